/** Vector arithmetic on points. Angles are degrees, clockwise on screen from the x axis. */
import { rotation } from './matrix';
import type { Point } from './point';
import { clamp, roundCoordinate } from './rounding';

export const ORIGIN: Point = { x: 0, y: 0 };

/** Crossings within this share of a segment's length from its end count as being at the end. */
const END_TOLERANCE = 1e-9;

export type Segment = readonly [from: Point, to: Point];

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function times({ x, y }: Point, factor: number): Point {
  return { x: x * factor, y: y * factor };
}

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

export function distance(a: Point, b: Point = ORIGIN): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The vector of length 1 in the same direction. A zero vector counts as pointing right. */
export function unit(vector: Point): Point {
  const length = distance(vector);
  return length > 0 ? { x: vector.x / length, y: vector.y / length } : { x: 1, y: 0 };
}

export function direction(from: Point, to: Point): Point {
  return unit(minus(to, from));
}

export function moved({ x, y }: Point, along: Point, factor = 1): Point {
  return { x: x + along.x * factor, y: y + along.y * factor };
}

/** The vector rotated by 90°, from x towards y. */
export function perpendicular({ x, y }: Point): Point {
  return { x: -y, y: x };
}

export function angleOf({ x, y }: Point): number {
  return (Math.atan2(y, x) * 180) / Math.PI;
}

export function directionAt(degrees: number): Point {
  const [x, y] = rotation(degrees);
  return { x, y };
}

/** The point `share` of the way from `from` to `to`. */
export function between(from: Point, to: Point, share = 0.5): Point {
  return plus(from, times(minus(to, from), share));
}

export function nearestOnSegment([from, to]: Segment, point: Point): Point {
  const along = minus(to, from);
  const share = dot(minus(point, from), along) / dot(along, along) || 0;
  return between(from, to, clamp(share, 0, 1));
}

export function roundPoint({ x, y }: Point): Point {
  return { x: roundCoordinate(x), y: roundCoordinate(y) };
}

/** Where two segments cross or touch. Two that only share an end do not cross. */
export function crossing([a, b]: Segment, [c, d]: Segment): Point | undefined {
  const cross = (u: Point, v: Point): number => u.x * v.y - u.y * v.x;
  const first = minus(b, a);
  const second = minus(d, c);
  const apart = minus(c, a);
  const s = cross(apart, second) / cross(first, second);
  const t = cross(apart, first) / cross(first, second);
  const offFirst = Math.abs(s - 0.5);
  const offSecond = Math.abs(t - 0.5);
  const meets =
    Math.max(offFirst, offSecond) <= 0.5 + END_TOLERANCE && Math.min(offFirst, offSecond) < 0.5 - END_TOLERANCE;
  return meets ? between(a, b, s) : undefined;
}
