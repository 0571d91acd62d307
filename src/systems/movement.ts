import { ANGLE_STEP } from '../editor/tool';
import { AXES, type Axis } from '../geometry/alignment';
import type { Point } from '../geometry/point';
import { nearestMultiple } from '../geometry/rounding';
import { angleOf, directionAt, dot, minus, ORIGIN, plus, times, unit } from '../geometry/vector';
import {
  SnapsToShapes,
  unsnappedResult,
  type ConstraintLine,
  type Motion,
  type MotionConstraint,
  type MotionInput,
} from '../model/ecs/motion';
import type { FrameContext } from './frame-context';

/** Turns each motion's input into its constraint, and into a result that the snapping systems can then correct. */
export function movementSystem({ editor }: FrameContext): void {
  const { world } = editor.drawing;
  const snapping = world.moving(SnapsToShapes);
  for (const motion of world.moving()) {
    const snapsToShapes = snapping.includes(motion);
    const line = constraintLineOf(motion.input, snapsToShapes && editor.settings.snapToAngles);
    motion.constraint = constrain(motion, line, snapsToShapes);
    motion.result = unsnappedResult(motion.constraint.delta);
  }
}

/** The line through `pivot`, at a multiple of `step` degrees, that passes nearest to `offset`. */
export function nearestRay(pivot: Point, offset: Point, step = ANGLE_STEP): ConstraintLine {
  const angle = nearestMultiple(angleOf(minus(offset, pivot)), step);
  return { from: pivot, direction: directionAt(angle) };
}

/** The point of the line that is nearest to `offset`. */
export function projectOnto({ from, direction }: ConstraintLine, offset: Point): Point {
  return plus(from, times(direction, dot(minus(offset, from), direction)));
}

function constraintLineOf(input: MotionInput, snapsToAngles: boolean): ConstraintLine | undefined {
  const { fixedLine, isStraight, pivot, pointerDelta, typedDistance } = input;
  if (fixedLine) return fixedLine;
  if (isStraight) return pivot ? nearestRay(pivot, pointerDelta) : nearestRay(ORIGIN, pointerDelta, 90);
  if (typedDistance === undefined) return undefined;
  const from = pivot ?? ORIGIN;
  return snapsToAngles ? nearestRay(from, pointerDelta) : { from, direction: unit(minus(pointerDelta, from)) };
}

/** The motion still holds the last frame's constraint and result. */
function constrain(motion: Motion, line: ConstraintLine | undefined, snapsToShapes: boolean): MotionConstraint {
  const { input, constraint: last } = motion;
  const delta = line ? deltaAlong(line, input) : input.pointerDelta;
  const freeAxes = freeAxesOf(line, input);
  const hasSameDirection = last.line?.direction.x === line?.direction.x && last.line?.direction.y === line?.direction.y;
  const continues = last.snapsToShapes && hasSameDirection && input.typedDistance === undefined;
  if (!continues) return { line, delta, freeAxes, snapsToShapes, heading: ORIGIN };
  const step = minus(delta, last.delta);
  const heading = { x: Math.sign(step.x) || last.heading.x, y: Math.sign(step.y) || last.heading.y };
  return { line, delta, freeAxes, snapsToShapes, heading, previousOffset: motion.result.offset };
}

/** A typed distance goes along the line on the pointer's side. */
function deltaAlong(line: ConstraintLine, { pointerDelta, typedDistance }: MotionInput): Point {
  if (typedDistance === undefined) return projectOnto(line, pointerDelta);
  const { from, direction } = line;
  const isBackwards = dot(minus(pointerDelta, from), direction) < 0;
  return plus(from, times(direction, isBackwards ? -typedDistance : typedDistance));
}

/** On a line, snapping sets the axis that the line mostly runs along, and the other follows from it. */
function freeAxesOf(line: ConstraintLine | undefined, { typedDistance }: MotionInput): readonly Axis[] {
  if (typedDistance !== undefined) return [];
  if (!line) return AXES;
  return Math.abs(line.direction.x) >= Math.abs(line.direction.y) ? ['x'] : ['y'];
}
