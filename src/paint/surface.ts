import { boxAt, EMPTY_BOX, grow, intersection, roundOut, transformBox, type Box } from '../geometry/box';
import { invert, multiply, translation, type Matrix } from '../geometry/matrix';
import { graphics, type CanvasContext } from '../model/graphics';
import type { ShapeTree } from '../model/shape';

/** A canvas to paint on, and which part of the page it shows. */
export interface Surface {
  readonly context: CanvasContext;
  readonly width: number;
  readonly height: number;
  /** The matrix from the page to the pixels. */
  readonly view: Matrix;
}

/**
 * The type of `paintTrees`. Markers, patterns, clips and masks hold shapes of their own, so the code that paints them is
 * handed this function: importing it would make a cycle.
 */
export type TreePainter = (surface: Surface, shapeTrees: readonly ShapeTree[], outer: Matrix) => void;

/** Antialiasing and hairlines may paint this many pixels beyond a shape's visual bounds. */
export const FRINGE = 2;

export function createContext(width: number, height: number): CanvasContext {
  const context = graphics().createContext(width, height);
  if (!context) throw new Error(`There is no memory for a picture of ${width} × ${height} pixels.`);
  return context;
}

export function createSurface(width: number, height: number, view: Matrix): Surface {
  return { context: createContext(width, height), width, height, view };
}

/** Creates a blank surface that lies over `area`, a box of whole pixels of `surface`. */
export function layerOver(surface: Surface, area: Box = pixelsOf(surface)): Surface {
  const { width, height, view } = areaOver(surface, area);
  return createSurface(width, height, view);
}

/** The size and view of a surface, without a canvas. */
export type SurfaceArea = Omit<Surface, 'context'>;

export function areaOver(surface: Surface, area: Box): SurfaceArea {
  const view = multiply(translation(-area.left, -area.top), surface.view);
  return { width: area.right - area.left, height: area.bottom - area.top, view };
}

export function pixelsOf({ width, height }: Surface): Box {
  return boxAt(0, 0, width, height);
}

/** The part of the page from which paint can land on `surface`. */
export function pageAreaOf(surface: Surface): Box {
  return transformBox(invert(surface.view)!, grow(pixelsOf(surface), FRINGE));
}

/** The whole pixels of `surface` that a shape with these visual bounds on the page can paint. The box may be empty. */
export function pixelsUnder(surface: Surface, visualBounds: Box): Box {
  const area = intersection(roundOut(grow(transformBox(surface.view, visualBounds), FRINGE)), pixelsOf(surface));
  return area.left < area.right && area.top < area.bottom ? area : EMPTY_BOX;
}

export interface Compositing {
  readonly x?: number;
  readonly y?: number;
  readonly opacity?: number;
  /** A canvas's composite operation. */
  readonly mode?: string;
}

/** Paints `layer` onto `surface`, pixel for pixel. */
export function composite(
  { context }: Surface,
  layer: Surface,
  { x = 0, y = 0, opacity = 1, mode }: Compositing = {},
): void {
  context.resetTransform();
  context.globalAlpha = opacity;
  if (mode) context.globalCompositeOperation = mode as GlobalCompositeOperation;
  context.drawImage(layer.context.canvas, x, y);
  if (mode) context.globalCompositeOperation = 'source-over';
}
