/** The arithmetic of lining things up, shared by the Align commands and the snapping systems. */
import type { Box } from './box';
import type { Point } from './point';
import { isNegligible, nearestMultiple } from './rounding';

export type Axis = 'x' | 'y';
export const AXES: readonly Axis[] = ['x', 'y'];

export function otherAxis(axis: Axis): Axis {
  return axis === 'x' ? 'y' : 'x';
}

/** A place along one axis of a box: its start, middle or end. */
export type Side = 0 | 0.5 | 1;
export const SIDES: readonly Side[] = [0, 0.5, 1];

/** Unidraw's fifteen alignments, in its order. The last six name one axis only. */
export const ALIGNMENTS = {
  topLeft: { x: 0, y: 0 },
  topCenter: { x: 0.5, y: 0 },
  topRight: { x: 1, y: 0 },
  centerLeft: { x: 0, y: 0.5 },
  center: { x: 0.5, y: 0.5 },
  centerRight: { x: 1, y: 0.5 },
  bottomLeft: { x: 0, y: 1 },
  bottomCenter: { x: 0.5, y: 1 },
  bottomRight: { x: 1, y: 1 },
  left: { x: 0 },
  right: { x: 1 },
  top: { y: 0 },
  bottom: { y: 1 },
  horizCenter: { x: 0.5 },
  vertCenter: { y: 0.5 },
} as const satisfies Record<string, Sides>;

export type Alignment = keyof typeof ALIGNMENTS;
export type Sides = { readonly [axis in Axis]?: Side };
export const ALIGNMENT_NAMES = Object.keys(ALIGNMENTS) as Alignment[];

export function sideOf(box: Box, axis: Axis, side: Side): number {
  const start = axis === 'x' ? box.left : box.top;
  const end = axis === 'x' ? box.right : box.bottom;
  if (side === 0) return start;
  if (side === 1) return end;
  return (start + end) / 2;
}

export function sizeOf(box: Box, axis: Axis): number {
  return sideOf(box, axis, 1) - sideOf(box, axis, 0);
}

/** How far to move `box` along `axis` so that its `side` lies at `target`. */
export function offsetTo(target: number, box: Box, axis: Axis, side: Side): number {
  const offset = target - sideOf(box, axis, side);
  return isNegligible(offset, target) ? 0 : offset;
}

/**
 * The move that brings the `affected` point of `box` to the `reference` point of `fixed`, along the axes that both
 * name. Where the two name different sides, `gap` pushes the boxes apart.
 */
export function alignmentOffset(fixed: Box, reference: Sides, box: Box, affected: Sides, gap = 0): Point {
  const along = (axis: Axis): number => {
    const to = reference[axis];
    const from = affected[axis];
    if (to === undefined || from === undefined) return 0;
    return offsetTo(sideOf(fixed, axis, to) + gap * Math.sign(to - from), box, axis, from);
  };
  return { x: along('x'), y: along('y') };
}

/** The move that takes `point`, once moved by `delta`, to the nearest crossing of a grid with this spacing. */
export function gridOffset(point: Point, grid: Point, delta: Point = { x: 0, y: 0 }): Point {
  const along = (axis: Axis): number => {
    const offset = nearestMultiple(point[axis] + delta[axis], grid[axis]) - point[axis];
    return isNegligible(offset, point[axis]) ? 0 : offset;
  };
  return { x: along('x'), y: along('y') };
}
