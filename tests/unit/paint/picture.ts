import type { Matrix } from '../../../src/geometry/matrix';
import type { Drawing } from '../../../src/model/drawing';
import type { CanvasContext } from '../../../src/model/graphics';
import { paintDrawing } from '../../../src/paint/paint-drawing';
import { loadResources } from '../../../src/paint/resources';
import { createSurface } from '../../../src/paint/surface';

export async function paint(drawing: Drawing, size: number, view: Matrix = [1, 0, 0, 1, 0, 0]): Promise<CanvasContext> {
  await loadResources(drawing);
  const surface = createSurface(size, size, view);
  paintDrawing(surface, drawing);
  return surface.context;
}

/** Red, green, blue and alpha. */
export function pixelAt(context: CanvasContext, x: number, y: number): number[] {
  return [...context.getImageData(x, y, 1, 1).data];
}
