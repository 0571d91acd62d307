import { ANGLE_CATCH } from '../../editor/tool';
import { AXES, type Axis } from '../../geometry/alignment';
import type { Point } from '../../geometry/point';
import { distance, plus, times } from '../../geometry/vector';
import type { ConstraintLine } from '../../model/ecs/motion';
import type { FrameContext } from '../frame-context';
import { nearestOn, nearestRay } from '../movement';
import { Snapping } from './snap-rules';

/** The last kind of snapping. It keeps a motion on its rail, and draws a free one to steps of 15° about its pivot. */
export function angleSnapSystem({ editor }: FrameContext): void {
  for (const motion of editor.drawing.world.moving()) {
    const [axis] = motion.axes;
    if (motion.constraintLine && axis) motion.offset = meeting(motion.constraintLine, axis, motion.offset[axis]);
  }
  for (const snapping of Snapping.allIn(editor)) {
    if (editor.settings.snapToAngles) snapToRay(snapping);
    snapping.motion.previousOffset = snapping.motion.offset;
  }
}

function snapToRay(snapping: Snapping): void {
  const { motion } = snapping;
  const { pivot, constrainedDelta: aim, constraintLine: rail, snapPoint: spot } = motion;
  const held = AXES.filter((axis) => motion.snapCosts[axis] !== undefined);
  if (!pivot || rail || spot || held.length === 2) return;
  const ray = nearestRay(pivot, aim);
  const foot = nearestOn(ray, aim);
  // Close to the pivot every point is near some ray, so the angle must be near as well.
  if (distance(foot, aim) > distance(aim, pivot) * Math.sin((ANGLE_CATCH * Math.PI) / 180)) return;
  if (distance(foot, aim) > snapping.snapDistance) return;
  const offset = held.length > 0 ? meeting(ray, held[0], motion.offset[held[0]]) : foot;
  if (AXES.every((axis) => snapping.allows(axis, offset[axis]))) motion.offset = offset;
}

/** The offset on the rail that is `value` along `axis`. It is not finite if the rail runs across that axis. */
function meeting({ from, direction }: ConstraintLine, axis: Axis, value: number): Point {
  return { ...plus(from, times(direction, (value - from[axis]) / direction[axis])), [axis]: value };
}
