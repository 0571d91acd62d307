import type { Graphics } from 'pixi.js';
import {
  containsPoint,
  grow,
  heightOf,
  intersection,
  isEmpty,
  transformBox,
  widthOf,
  type Box,
} from '../../geometry/box';
import { multiply, transformPoint, type Matrix } from '../../geometry/matrix';
import { flatten } from '../../geometry/paths/flatten';
import type { Path } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';
import type { Segment } from '../../geometry/vector';
import type { Projection } from '../tiles/tile-bitmap';

/** Outlines with more points than this would cost a frame, and are shown as boxes. */
const MAX_POINTS = 4000;
/** Lines with a point farther than this many pixels from the origin are left out. */
const MAX_COORDINATE = 1e6;

/** Draws marks that are given on the page as crisp lines over a viewer. Widths are in CSS pixels. */
export class OverlayPen {
  private readonly view: Matrix;
  /** Marks are cut to this, since at deep zoom they can be millions of pixels long. */
  private readonly limits: Box;

  constructor(
    private readonly graphics: Graphics,
    { scale, origin }: Projection,
    viewport: Box,
    private readonly pixelRatio: number,
  ) {
    this.view = [scale, 0, 0, scale, origin.x, origin.y];
    this.limits = grow(viewport, 8);
    graphics.clear();
  }

  /** Fills a box. One that has no width or no height comes out as a line. */
  fill(box: Box, color: string, alpha = 1): void {
    const { left, top, right, bottom } = transformBox(this.view, box);
    const thinnest = Math.round(this.pixelRatio);
    const width = Math.max(thinnest, right - left);
    const height = Math.max(thinnest, bottom - top);
    const x = Math.round((left + right - width) / 2);
    const y = Math.round((top + bottom - height) / 2);
    this.bar({ left: x, top: y, right: x + Math.round(width), bottom: y + Math.round(height) });
    this.graphics.fill({ color, alpha });
  }

  frames(boxes: readonly Box[], color: string, width = 1, alpha = 1): void {
    const thickness = Math.round(width * this.pixelRatio);
    for (const box of boxes) {
      const outer = grow(transformBox(this.view, box), thickness / 2);
      const [left, top, right, bottom] = [outer.left, outer.top, outer.right, outer.bottom].map(Math.round);
      this.bar({ left, top, right, bottom: top + thickness });
      this.bar({ left, top: bottom - thickness, right, bottom });
      this.bar({ left, top: top + thickness, right: left + thickness, bottom: bottom - thickness });
      this.bar({ left: right - thickness, top: top + thickness, right, bottom: bottom - thickness });
    }
    this.graphics.fill({ color, alpha });
  }

  /** `matrix` takes the path to the page. Says whether the path was simple enough to draw. */
  outline(path: Path, matrix: Matrix, color: string, width: number): boolean {
    if (path.length > MAX_POINTS * 3) return false;
    const lines = flatten(path, multiply(this.view, matrix), 0.25);
    const points = lines.reduce((sum, line) => sum + line.length / 2, 0);
    if (points > MAX_POINTS || lines.some((line) => line.some((value) => Math.abs(value) > MAX_COORDINATE))) {
      return false;
    }
    for (const line of lines) if (line.length >= 4) this.graphics.poly(line, false);
    this.graphics.stroke({ color, width: width * this.pixelRatio, join: 'bevel', cap: 'square' });
    return true;
  }

  /** Fills each subpath of `path`, which `matrix` takes to the page. */
  fillPath(path: Path, matrix: Matrix, color: string, alpha: number): void {
    for (const line of flatten(path, multiply(this.view, matrix), 0.25)) this.graphics.poly(line.slice(0, -2));
    this.graphics.fill({ color, alpha });
  }

  lines(segments: readonly Segment[], color: string, width = 1): void {
    for (const ends of segments) {
      const [from, to] = ends.map((end) => transformPoint(this.view, end));
      if ([from.x, from.y, to.x, to.y].every((value) => Math.abs(value) < MAX_COORDINATE)) {
        this.graphics.moveTo(from.x, from.y).lineTo(to.x, to.y);
      }
    }
    if (segments.length > 0) this.graphics.stroke({ color, width: width * this.pixelRatio });
  }

  /** Draws squares or discs of a fixed size on the screen. */
  dots(places: readonly Point[], size: number, color: string, round = false): void {
    // An odd number of pixels sits evenly on a line one pixel wide.
    const side = 2 * Math.round((size * this.pixelRatio - 1) / 2) + 1;
    const shown = places.map((at) => transformPoint(this.view, at)).filter((at) => containsPoint(this.limits, at));
    for (const { x, y } of shown) {
      const left = Math.round(x - side / 2);
      const top = Math.round(y - side / 2);
      if (round) this.graphics.circle(left + side / 2, top + side / 2, side / 2);
      else this.graphics.rect(left, top, side, side);
    }
    if (shown.length > 0) this.graphics.fill({ color });
  }

  /** The page's length for one CSS pixel. */
  get pixel(): number {
    return this.pixelRatio / this.view[0];
  }

  private bar(box: Box): void {
    const part = intersection(box, this.limits);
    if (!isEmpty(part)) this.graphics.rect(part.left, part.top, widthOf(part), heightOf(part));
  }
}
