import type { Point } from '../../geometry/point';
import { nearestMultiple, roundCoordinate } from '../../geometry/rounding';
import type { Editor } from '../editor';

/** A place or an offset in whole steps of the grid, or without gravity, of the power of ten nearest to a screen pixel. */
export function rounded({ activeViewer, settings, grid }: Editor, { x, y }: Point): Point {
  const pixel = 10 ** -Math.round(Math.log10(activeViewer.camera.zoom));
  const step = (settings.gravity && grid) || { x: pixel, y: pixel };
  return { x: roundCoordinate(nearestMultiple(x, step.x)), y: roundCoordinate(nearestMultiple(y, step.y)) };
}
