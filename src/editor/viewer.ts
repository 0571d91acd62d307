import { boxAt, centerOf, heightOf, isEmpty, transformBox, widthOf, type Box } from '../geometry/box';
import { invert, transformPoint, type Matrix } from '../geometry/matrix';
import type { Point } from '../geometry/point';
import { clamp } from '../geometry/rounding';

/** `center` is the point of the page in the middle of the viewer; `zoom` is screen pixels to a page pixel. */
export interface Camera {
  readonly center: Point;
  readonly zoom: number;
}

/** A coarse image of a whole drawing. Its boxes are on the page. */
export interface Overview {
  readonly extent: Box;
  readonly pieces: readonly { readonly image: ImageBitmap; readonly box: Box }[];
}

const MIN_ZOOM = 1e-6;
const MAX_ZOOM = 1e4;
export const DEFAULT_GRID: Point = { x: 8, y: 8 };
/** The space that `fit` leaves on each side, in screen pixels. */
const FIT_MARGIN = 32;

/** One view of a drawing, with a camera and a grid of its own. Screen coordinates are the window's, in CSS pixels. */
export class Viewer {
  camera: Camera = { center: { x: 0, y: 0 }, zoom: 1 };
  /** The grid's spacing, in page pixels. */
  grid?: Point = DEFAULT_GRID;
  gridVisible = false;
  /** Where the viewer is on the screen. The window's layout sets it. */
  viewport: Box = boxAt(0, 0, 800, 600);
  /** How much of the viewport's bottom the toolbar hides, beyond the margin that fitting leaves anyway. */
  bottomInset = 0;

  /** The transform from the page to the screen. */
  get matrix(): Matrix {
    const { center, zoom } = this.camera;
    const middle = centerOf(this.viewport);
    return [zoom, 0, 0, zoom, middle.x - center.x * zoom, middle.y - center.y * zoom];
  }

  /** The part of the page that the viewer shows. */
  get visible(): Box {
    return transformBox(invert(this.matrix)!, this.viewport);
  }

  toScreen(point: Point): Point {
    return transformPoint(this.matrix, point);
  }

  toPage(point: Point): Point {
    const { center, zoom } = this.camera;
    const middle = centerOf(this.viewport);
    return { x: center.x + (point.x - middle.x) / zoom, y: center.y + (point.y - middle.y) / zoom };
  }

  /** Moves the view by screen pixels. */
  pan(x: number, y: number): void {
    const { center, zoom } = this.camera;
    this.camera = { center: { x: center.x - x / zoom, y: center.y - y / zoom }, zoom };
  }

  /** What lies at the screen point `fixed` stays there. */
  zoomTo(wanted: number, fixed: Point = centerOf(this.viewport)): void {
    const zoom = clamp(wanted, MIN_ZOOM, MAX_ZOOM);
    const pivot = this.toPage(fixed);
    const middle = centerOf(this.viewport);
    this.camera = {
      center: { x: pivot.x - (fixed.x - middle.x) / zoom, y: pivot.y - (fixed.y - middle.y) / zoom },
      zoom,
    };
  }

  /** Centres `box` in the viewer, as large as fits. */
  fit(box: Box): void {
    if (isEmpty(box)) return;
    const room = (length: number): number => Math.max(length / 2, length - 2 * FIT_MARGIN);
    const zoom = Math.min(
      room(widthOf(this.viewport)) / widthOf(box),
      room(heightOf(this.viewport) - this.bottomInset) / heightOf(box),
    );
    // A box with no size would need an infinite zoom.
    this.camera = {
      center: centerOf(box),
      zoom: Number.isFinite(zoom) ? clamp(zoom, MIN_ZOOM, MAX_ZOOM) : this.camera.zoom,
    };
    this.pan(0, -this.bottomInset / 2);
  }

  clone(): Viewer {
    return Object.assign(new Viewer(), this);
  }
}
