import { ANGLE_STEP } from '../editor/tool';
import { AXES } from '../geometry/alignment';
import type { Point } from '../geometry/point';
import { nearestMultiple } from '../geometry/rounding';
import { angleOf, directionAt, dot, minus, ORIGIN, plus, times, unit } from '../geometry/vector';
import { SnapsToShapes, type Motion, type ConstraintLine } from '../model/ecs/motion';
import type { FrameContext } from './frame-context';

/** Moves what is dragged as far as the pointer pulls it, along a line only if it must go straight. */
export function movementSystem({ editor }: FrameContext): void {
  const { world } = editor.drawing;
  const snapping = editor.settings.snapToAngles ? world.moving(SnapsToShapes) : [];
  for (const motion of world.moving()) {
    const rail = railOf(motion, snapping.includes(motion));
    const aim = rail ? placeOn(rail, motion) : motion.pointerDelta;
    const before = motion.constraintLine?.direction;
    const now = rail?.direction;
    if (before?.x !== now?.x || before?.y !== now?.y || motion.typedDistance !== undefined) {
      motion.previousOffset = undefined;
    }
    const { heading } = motion;
    const way = minus(aim, motion.constrainedDelta);
    motion.heading = motion.previousOffset
      ? { x: Math.sign(way.x) || heading.x, y: Math.sign(way.y) || heading.y }
      : ORIGIN;
    motion.axes =
      motion.typedDistance !== undefined ? [] : now ? [Math.abs(now.x) >= Math.abs(now.y) ? 'x' : 'y'] : AXES;
    Object.assign(motion, {
      constraintLine: rail,
      constrainedDelta: aim,
      offset: aim,
      snapCosts: {},
      snapLines: [],
      gaps: [],
      snapPoint: undefined,
    });
  }
}

/** The line through `pivot` at the step of `step` degrees that passes nearest to `offset`. */
export function nearestRay(pivot: Point, offset: Point, step = ANGLE_STEP): ConstraintLine {
  return { from: pivot, direction: directionAt(nearestMultiple(angleOf(minus(offset, pivot)), step)) };
}

export function nearestOn({ from, direction }: ConstraintLine, offset: Point): Point {
  return plus(from, times(direction, dot(minus(offset, from), direction)));
}

function railOf(
  { fixedLine: track, isStraight: straight, pivot, pointerDelta: pull, typedDistance: distance }: Motion,
  snapsToAngles: boolean,
): ConstraintLine | undefined {
  if (track) return track;
  if (straight) return pivot ? nearestRay(pivot, pull) : nearestRay(ORIGIN, pull, 90);
  if (distance === undefined) return undefined;
  const from = pivot ?? ORIGIN;
  return snapsToAngles ? nearestRay(from, pull) : { from, direction: unit(minus(pull, from)) };
}

function placeOn(rail: ConstraintLine, { pointerDelta: pull, typedDistance: distance }: Motion): Point {
  if (distance === undefined) return nearestOn(rail, pull);
  const { from, direction } = rail;
  return plus(from, times(direction, dot(minus(pull, from), direction) < 0 ? -distance : distance));
}
