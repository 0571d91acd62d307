import type { Point } from '../../geometry/point';
import { nearestMultiple, roundCoordinate } from '../../geometry/rounding';
import type { Editor } from '../editor';

/** Rounds a point or an offset to the grid, or without gravity, to the power of ten that is nearest to a screen pixel. */
export function roundToStep({ activeViewer, settings, grid }: Editor, { x, y }: Point): Point {
  const pixel = 10 ** -Math.round(Math.log10(activeViewer.camera.zoom));
  const step = settings.gravity && grid ? grid : { x: pixel, y: pixel };
  return { x: roundCoordinate(nearestMultiple(x, step.x)), y: roundCoordinate(nearestMultiple(y, step.y)) };
}
