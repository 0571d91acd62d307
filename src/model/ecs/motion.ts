/**
 * The component of something that follows the pointer: dragged shapes, a handle, or a point of a shape being drawn.
 * The drawing stays as it is meanwhile. A motion has three parts, each with its own writer:
 *
 *     the tool → `input` → the movement system → `constraint` → the snapping systems → `result`
 *
 * All offsets are on the page and measured from the start of the motion, so no error builds up from frame to frame.
 */
import { AXES, type Axis } from '../../geometry/alignment';
import type { Box } from '../../geometry/box';
import { translation, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { ORIGIN, type Segment } from '../../geometry/vector';
import type { ShapeId } from '../shape';

/** A line on which the moving box has met another. It lies at `at` on `axis`, and runs from `from` to `to` across it. */
export interface SnapLine {
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

/** The offsets that lie on a line: `from`, plus any multiple of the unit vector `direction`. */
export interface ConstraintLine {
  readonly from: Point;
  readonly direction: Point;
}

/** What a tool says about a motion when it starts one. Places are as they were at the start. */
export interface MotionStart {
  /** The shapes that are dragged along. */
  readonly ids: readonly ShapeId[];
  /** The box that snaps to other shapes. */
  readonly box: Box;
  /** The point that snaps to the grid. */
  readonly anchor: Point;
  /** The point that snaps to vertices, midpoints and intersections. */
  readonly snapSource: Point;
  /** The gesture is changing the selected shapes, so they are no targets for snapping. */
  readonly changesSelection?: boolean;
  /** Copies are dragged, and the shapes themselves stay where they are. */
  readonly copies?: boolean;
  /** Returns how the dragged shapes are shown, if they are not simply moved by the offset. */
  readonly previewTransform?: () => Matrix;
}

/** What the user asks for. The tool writes it at each move of the pointer. */
export interface MotionInput {
  pointerDelta: Point;
  /** The motion keeps to a step of 15° about the pivot. Without a pivot, it keeps to the nearer axis. */
  isStraight: boolean;
  /** The offset from which angles and typed distances are measured, such as a line's other end. */
  pivot?: Point;
  /** A line that the motion may not leave. */
  fixedLine?: ConstraintLine;
  /** A typed distance overrules all snapping. */
  typedDistance?: number;
  /** Points to snap to that are not shapes of the drawing, such as those clicked so far. */
  extraTargets?: readonly Point[];
}

/** Where the input leads before any snapping, and what snapping may do. The movement system replaces it each frame. */
export interface MotionConstraint {
  /** The line that the motion keeps to. */
  readonly line?: ConstraintLine;
  /** The pointer's delta, brought on to that line. */
  readonly delta: Point;
  /** The axes along which snapping may change the offset. */
  readonly freeAxes: readonly Axis[];
  readonly snapsToShapes: boolean;
  /** The last frame's offset, if that frame snapped to shapes under the same constraint. */
  readonly previousOffset?: Point;
  /** Which way `delta` last went along each axis: -1, 0 or 1. */
  readonly heading: Point;
}

/** Where the motion ends up in this frame, and why. It starts as the constraint's delta, and snapping corrects it. */
export interface MotionResult {
  offset: Point;
  /** The cost of the current snap on each axis, in screen pixels. Another target must cost less to replace it. */
  readonly snapCosts: { [axis in Axis]?: number };
  snapLines: readonly SnapLine[];
  /** The gaps that snapping has made equal. */
  gaps: readonly Segment[];
  /** The point that the snap source has met. */
  snapPoint?: Point;
}

export interface Motion extends MotionStart {
  readonly input: MotionInput;
  constraint: MotionConstraint;
  result: MotionResult;
}

export function createMotion(start: MotionStart): Motion {
  return {
    ...start,
    input: { pointerDelta: ORIGIN, isStraight: false },
    constraint: { delta: ORIGIN, freeAxes: AXES, snapsToShapes: false, heading: ORIGIN },
    result: unsnappedResult(ORIGIN),
  };
}

export function unsnappedResult(offset: Point): MotionResult {
  return { offset, snapCosts: {}, snapLines: [], gaps: [] };
}

/** The matrix that takes the dragged shapes from where they were to where they are shown. */
export function dragMatrix({ previewTransform, result }: Motion): Matrix {
  return previewTransform?.() ?? translation(result.offset.x, result.offset.y);
}

/** Tags for an entity with a `Motion`. */
export const SnapsToGrid = {};
export const SnapsToShapes = {};
