import type { Axis } from '../../geometry/alignment';
import type { Box } from '../../geometry/box';
import { translation, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import type { Segment } from '../../geometry/vector';
import type { ShapeId } from '../shape';

/** A line on which the moving box has met another: at `at` on `axis`, and from `from` to `to` across it. */
export interface SnapLine {
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

/** The offsets that lie on a line: `from`, and any multiple of the unit vector `direction` beyond it. */
export interface ConstraintLine {
  readonly from: Point;
  readonly direction: Point;
}

/** What a tool says about a motion when it starts one. */
export interface MotionStart {
  /** The shapes that are carried along. */
  readonly ids: readonly ShapeId[];
  /** What snaps to other shapes, as it was at the start. */
  readonly box: Box;
  /** What snaps to the grid, as it was at the start. */
  readonly anchor: Point;
  /** What snaps to vertices, midpoints and intersections, as it was at the start. */
  readonly snapSource: Point;
  /** The gesture is changing the selected shapes, so they attract nothing. */
  readonly changesSelection?: boolean;
  /** What is carried are copies: the shapes also stay where they are. */
  readonly copies?: boolean;
  /** Where the carried shapes have got to, if they are not simply moved by the offset. */
  previewTransform?(): Matrix;
}

/**
 * The component of something that follows the pointer: dragged shapes, a handle, or a point of a shape being drawn.
 * The drawing stays as it is meanwhile. A tool says where the pointer pulls, and the systems work out `offset`
 * afresh from the start each frame.
 */
export interface Motion extends MotionStart {
  /** How far the pointer has gone. */
  pointerDelta: Point;
  /** Keep to a step of 15° about the pivot, or without one to the axis along which the pull is stronger. */
  isStraight: boolean;
  /** The offset from which angles and typed distances are measured, such as a line's other end. */
  pivot?: Point;
  /** A line that the tool allows no straying from. */
  fixedLine?: ConstraintLine;
  /** What the user typed. It overrules all snapping. */
  typedDistance?: number;
  /** Points that attract although they are not shapes of the drawing, such as those clicked so far. */
  extraTargets?: readonly Point[];

  /** The line that it keeps to in this frame. */
  constraintLine?: ConstraintLine;
  /** The pull, brought on to the rail. */
  constrainedDelta: Point;
  /** Which way the aim last went along each axis: -1, 0 or 1. */
  heading: Point;
  /** The axes along which snapping may move it. */
  axes: readonly Axis[];
  offset: Point;
  /** The offset in the last frame, if snapping has had its say since the rules last changed. */
  previousOffset?: Point;

  /** For each axis on which it has lined up, how far a rival must beat, in screen pixels. */
  snapCosts: { [axis in Axis]?: number };
  snapLines: readonly SnapLine[];
  /** The equal gaps that it has made. */
  gaps: readonly Segment[];
  /** The point that its tip has met. */
  snapPoint?: Point;
}

/** Takes the carried shapes from where they were to where they are shown. */
export function dragMatrix({ previewTransform: warp, offset }: Motion): Matrix {
  return warp?.() ?? translation(offset.x, offset.y);
}

/** Tags for an entity with a `Motion`. */
export const SnapsToGrid = {};
export const SnapsToShapes = {};
