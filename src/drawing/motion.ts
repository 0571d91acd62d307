import type { Axis } from '../geometry/alignment';
import type { Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import type { ShapeId } from './shape';

/** A line on which the moving box has met another: at `at` on `axis`, and from `from` to `to` across it. */
export interface Guide {
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

/**
 * The component of something that follows the pointer: dragged shapes, or the corner of a shape being drawn.
 * The drawing stays as it is meanwhile. A tool says where the pointer pulls, and the systems work out `offset`
 * afresh from the start each frame.
 */
export interface Motion {
  /** The shapes that are carried along. */
  readonly ids: readonly ShapeId[];
  /** What snaps to other shapes, as it was at the start. */
  readonly box: Box;
  /** What snaps to the grid, as it was at the start. */
  readonly anchor: Point;

  /** How far the pointer has gone. */
  pull: Point;
  /** Keep to the axis along which the pull is stronger. */
  straight: boolean;

  /** The axes along which snapping may move it. */
  axes: readonly Axis[];
  offset: Point;
  guides: readonly Guide[];
  /** The pull and offset of the last frame in which shapes attracted it. */
  previous?: { readonly pull: Point; readonly offset: Point };
}

/** Tags for an entity with a `Motion`. */
export const SnapsToGrid = {};
export const SnapsToShapes = {};
