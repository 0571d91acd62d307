import { AXES, otherAxis, sideOf, type Axis } from './alignment';
import { intersection, type Box } from './box';
import { clamp, isNegligible } from './rounding';
import type { Segment } from './vector';

/** From `start` to `end` along `axis`, at `level` across it. */
export function segmentAlong(axis: Axis, start: number, end: number, level: number): Segment {
  return axis === 'x'
    ? [
        { x: start, y: level },
        { x: end, y: level },
      ]
    : [
        { x: level, y: start },
        { x: level, y: end },
      ];
}

/** The gaps between two boxes that lie apart, or else the distances between their like edges. */
export function distancesBetween(from: Box, to: Box): Segment[] {
  const shared = intersection(from, to);
  const apart = AXES.filter((axis) => sideOf(shared, axis, 0) > sideOf(shared, axis, 1));
  return (apart.length > 0 ? apart : AXES).flatMap((axis) => {
    const across = otherAxis(axis);
    const level = clamp(sideOf(shared, across, 0.5), sideOf(from, across, 0), sideOf(from, across, 1));
    const spans =
      apart.length > 0
        ? [[sideOf(shared, axis, 1), sideOf(shared, axis, 0)]]
        : ([0, 1] as const).map((side) => [sideOf(from, axis, side), sideOf(to, axis, side)]);
    return spans.filter(([a, b]) => !isNegligible(b - a, a)).map(([a, b]) => segmentAlong(axis, a, b, level));
  });
}
