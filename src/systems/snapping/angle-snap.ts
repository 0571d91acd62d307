import { ANGLE_SNAP_TOLERANCE } from '../../editor/tool';
import { AXES, type Axis } from '../../geometry/alignment';
import type { Point } from '../../geometry/point';
import { distance, plus, times } from '../../geometry/vector';
import type { ConstraintLine } from '../../model/ecs/motion';
import type { FrameContext } from '../frame-context';
import { nearestRay, projectOnto } from '../movement';
import { Snapping } from './snap-rules';

/**
 * The last kind of snapping. It puts a motion back on its constraint line, which the others may have left, and snaps a
 * free motion to steps of 15° about its pivot.
 */
export function angleSnapSystem({ editor }: FrameContext): void {
  for (const { constraint, result } of editor.drawing.world.moving()) {
    const [axis] = constraint.freeAxes;
    if (constraint.line && axis) result.offset = pointOnLine(constraint.line, axis, result.offset[axis]);
  }
  if (!editor.settings.snapToAngles) return;
  for (const snapping of Snapping.allIn(editor)) snapToRay(snapping);
}

function snapToRay(snapping: Snapping): void {
  const { input, constraint, result } = snapping.motion;
  const { pivot } = input;
  const snappedAxes = AXES.filter((axis) => result.snapCosts[axis] !== undefined);
  if (!pivot || constraint.line || result.snapPoint || snappedAxes.length === 2) return;

  const ray = nearestRay(pivot, constraint.delta);
  const projected = projectOnto(ray, constraint.delta);
  const miss = distance(projected, constraint.delta);
  // Close to the pivot every point is near some ray, so the angle must be near as well.
  const maxMissByAngle = distance(constraint.delta, pivot) * Math.sin((ANGLE_SNAP_TOLERANCE * Math.PI) / 180);
  if (miss > maxMissByAngle || miss > snapping.snapDistance) return;

  const [snappedAxis] = snappedAxes;
  const offset = snappedAxis ? pointOnLine(ray, snappedAxis, result.offset[snappedAxis]) : projected;
  if (AXES.every((axis) => snapping.allows(axis, offset[axis]))) result.offset = offset;
}

/** The point of the line that has `value` on `axis`. It is not finite if the line runs across that axis. */
function pointOnLine({ from, direction }: ConstraintLine, axis: Axis, value: number): Point {
  const along = (value - from[axis]) / direction[axis];
  return { ...plus(from, times(direction, along)), [axis]: value };
}
