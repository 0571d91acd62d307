import { boxAt, grow, transformBox, type Box } from '../geometry/box';
import { invert, multiply, translation, type Matrix } from '../geometry/matrix';
import { graphics, type Context } from '../drawing/graphics';

export type { Context };

/** Pixels to paint on, and which part of the page they show. */
export interface Surface {
  readonly context: Context;
  readonly width: number;
  readonly height: number;
  /** From the page to the pixels. */
  readonly view: Matrix;
}

/** Antialiasing and hairlines reach this many pixels beyond what the drawing calls a shape's ink. */
export const FRINGE = 2;

export function createContext(width: number, height: number): Context {
  const context = graphics().createContext(width, height);
  if (!context) throw new Error(`There is no memory for a picture of ${width} × ${height} pixels.`);
  return context;
}

export function createSurface(width: number, height: number, view: Matrix): Surface {
  return { context: createContext(width, height), width, height, view };
}

/** A blank surface that lies over the whole pixels `area` of `surface`. */
export function layerOver(surface: Surface, area: Box): Surface {
  const view = multiply(translation(-area.left, -area.top), surface.view);
  return createSurface(area.right - area.left, area.bottom - area.top, view);
}

export function pixelsOf({ width, height }: Surface): Box {
  return boxAt(0, 0, width, height);
}

/** The part of the page from which paint can land on `surface`. */
export function pageAreaOf(surface: Surface): Box {
  return transformBox(invert(surface.view)!, grow(pixelsOf(surface), FRINGE));
}
