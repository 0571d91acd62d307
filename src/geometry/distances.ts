/** The lines that show how far one box is from another. */
import { AXES, otherAxis, sideOf, type Axis } from './alignment';
import { intersection, type Box } from './box';
import type { Point } from './point';
import { clamp, isNegligible } from './rounding';
import type { Segment } from './vector';

/** The segment from `start` to `end` along `axis`, at `level` across it. */
export function segmentAlong(axis: Axis, start: number, end: number, level: number): Segment {
  const pointAt = (place: number): Point => (axis === 'x' ? { x: place, y: level } : { x: level, y: place });
  return [pointAt(start), pointAt(end)];
}

/** The gaps between two boxes that lie apart, or else the distances between their corresponding edges. */
export function distancesBetween(from: Box, to: Box): Segment[] {
  const shared = intersection(from, to);
  const apart = AXES.filter((axis) => sideOf(shared, axis, 0) > sideOf(shared, axis, 1));
  const segments: Segment[] = [];
  const add = (axis: Axis, start: number, end: number): void => {
    if (isNegligible(end - start, start)) return;
    const across = otherAxis(axis);
    const level = clamp(sideOf(shared, across, 0.5), sideOf(from, across, 0), sideOf(from, across, 1));
    segments.push(segmentAlong(axis, start, end, level));
  };
  // Along an axis on which the boxes lie apart, their intersection is inside out, and spans the gap.
  for (const axis of apart) add(axis, sideOf(shared, axis, 1), sideOf(shared, axis, 0));
  if (apart.length > 0) return segments;
  for (const axis of AXES) {
    add(axis, sideOf(from, axis, 0), sideOf(to, axis, 0));
    add(axis, sideOf(from, axis, 1), sideOf(to, axis, 1));
  }
  return segments;
}
