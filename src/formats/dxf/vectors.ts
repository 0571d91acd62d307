import type { Point } from '../../geometry/matrix';
import { degrees } from './bulges';

export function between(from: Point, to: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** Of length 1; along x where the points coincide. */
export function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return length ? { x: (to.x - from.x) / length, y: (to.y - from.y) / length } : { x: 1, y: 0 };
}

export function moved({ x, y }: Point, along: Point, times = 1): Point {
  return { x: x + along.x * times, y: y + along.y * times };
}

export function midpoint(a: Point, b: Point): Point {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

export function leftOf({ x, y }: Point): Point {
  return { x: -y, y: x };
}

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

/** In degrees. */
export function angleOf({ x, y }: Point): number {
  return degrees(Math.atan2(y, x));
}
