import type { Matrix } from '../../../src/geometry/matrix';
import type { Drawing } from '../../../src/model/drawing';
import { paintDrawing } from '../../../src/paint/paint-drawing';
import { loadResources } from '../../../src/paint/resources';
import { createSurface, type Context } from '../../../src/paint/surface';

export async function paint(drawing: Drawing, size: number, view: Matrix = [1, 0, 0, 1, 0, 0]): Promise<Context> {
  await loadResources(drawing);
  const surface = createSurface(size, size, view);
  paintDrawing(surface, drawing);
  return surface.context;
}

/** Red, green, blue and alpha. */
export function pixelAt(context: Context, x: number, y: number): number[] {
  return [...context.getImageData(x, y, 1, 1).data];
}
