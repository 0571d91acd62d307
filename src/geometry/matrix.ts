import type { Point } from './point';

/** `[a, b, c, d, e, f]` as in SVG: x' = ax + cy + e, y' = bx + dy + f. */
export type Matrix = readonly [number, number, number, number, number, number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function scaling(x: number, y: number = x): Matrix {
  return [x, 0, 0, y, 0, 0];
}

/** A positive angle turns clockwise on screen. Quarter turns are exact. */
export function rotation(degrees: number): Matrix {
  const exact = degrees % 90 === 0 ? Math.round : (value: number) => value;
  // Adding to 0, or subtracting from it, avoids a negative zero.
  const cos = exact(Math.cos((degrees * Math.PI) / 180)) + 0;
  const sin = exact(Math.sin((degrees * Math.PI) / 180)) + 0;
  return [cos, sin, 0 - sin, cos, 0, 0];
}

/** The matrix that applies `inner` first, then `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ];
}

/** `matrix`, acting about `center` instead of the origin. */
export function about(center: Point, matrix: Matrix): Matrix {
  return multiply(translation(center.x, center.y), multiply(matrix, translation(-center.x, -center.y)));
}

export function determinant(m: Matrix): number {
  return m[0] * m[3] - m[1] * m[2];
}

/** Returns `undefined` for a matrix that flattens the plane. */
export function invert(m: Matrix): Matrix | undefined {
  const det = determinant(m);
  if (!Number.isFinite(1 / det)) return undefined;
  const [a, b, c, d, e, f] = m;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

export function transformPoint(m: Matrix, { x, y }: Point): Point {
  return { x: m[0] * x + m[2] * y + m[4], y: m[1] * x + m[3] * y + m[5] };
}

export function transformVector(m: Matrix, { x, y }: Point): Point {
  return { x: m[0] * x + m[2] * y, y: m[1] * x + m[3] * y };
}

/** By how much lengths grow on average. */
export function meanScale(m: Matrix): number {
  return Math.sqrt(Math.abs(determinant(m)));
}

/** The farthest that a unit circle reaches along x or y. */
export function axisScale(m: Matrix): number {
  return Math.sqrt(Math.max(m[0] * m[0] + m[2] * m[2], m[1] * m[1] + m[3] * m[3]));
}

/** Whether upright boxes stay upright. */
export function keepsAxes(m: Matrix): boolean {
  return (m[1] === 0 && m[2] === 0) || (m[0] === 0 && m[3] === 0);
}

export function isIdentity(m: Matrix): boolean {
  return m[0] === 1 && m[1] === 0 && m[2] === 0 && m[3] === 1 && m[4] === 0 && m[5] === 0;
}

/** Whether circles stay round. */
export function isSimilarity(m: Matrix): boolean {
  const xLengthSquared = m[0] * m[0] + m[1] * m[1];
  const yLengthSquared = m[2] * m[2] + m[3] * m[3];
  return Math.abs(xLengthSquared - yLengthSquared) + Math.abs(m[0] * m[2] + m[1] * m[3]) <= xLengthSquared * 1e-6;
}
