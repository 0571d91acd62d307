import { boxAt, EMPTY_BOX, grow, intersection, roundOut, transformBox, type Box } from '../geometry/box';
import { invert, multiply, translation, type Matrix } from '../geometry/matrix';
import { graphics, type CanvasContext } from '../model/graphics';

export type { CanvasContext as Context };

/** Pixels to paint on, and which part of the page they show. */
export interface Surface {
  readonly context: CanvasContext;
  readonly width: number;
  readonly height: number;
  /** From the page to the pixels. */
  readonly view: Matrix;
}

/** Antialiasing and hairlines reach this many pixels beyond what the drawing calls a shape's ink. */
export const FRINGE = 2;

export function createContext(width: number, height: number): CanvasContext {
  const context = graphics().createContext(width, height);
  if (!context) throw new Error(`There is no memory for a picture of ${width} × ${height} pixels.`);
  return context;
}

export function createSurface(width: number, height: number, view: Matrix): Surface {
  return { context: createContext(width, height), width, height, view };
}

/** A blank surface that lies over the whole pixels `area` of `surface`. */
export function layerOver(surface: Surface, area: Box = pixelsOf(surface)): Surface {
  const { width, height, view } = areaOver(surface, area);
  return createSurface(width, height, view);
}

/** A surface without its pixels. */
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

/** The whole pixels of `surface` on which paint from `ink`, a box on the page, can land. Empty if there are none. */
export function pixelsUnder(surface: Surface, ink: Box): Box {
  const area = intersection(roundOut(grow(transformBox(surface.view, ink), FRINGE)), pixelsOf(surface));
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
export function layOver(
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
