import type { Path } from '../../../../geometry/paths/path';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import { direction, distance, moved, ORIGIN, times, unit } from '../../../../geometry/vector';
import { DamagedValue, type Tags } from '../../tags';
import { curved, type Converter } from './piece';

interface Nurbs {
  readonly degree: number;
  readonly controls: readonly Point[];
  readonly knots: readonly number[];
  readonly weights: readonly number[];
}

const CLOSED = 1;
const MAX_DEGREE = 25;
/** A spline that no single cubic follows exactly gets this many cubics for each knot span. */
const PIECES_PER_SPAN = 8;
/**
 * A closed spline is solved as an open one, with this many points repeated beyond each end. That is enough, since a
 * point's influence fades about fourfold with each further point.
 */
const WRAPPED_POINTS = 10;

export const spline: Converter = (tags, { matrix }) => {
  // A helix is a spline, followed by its own axis under the same codes.
  const own = tags.split(100).find((subclass) => subclass.key(100) === 'ACDBSPLINE') ?? tags;
  const path = splinePath(own, own.number(71, 3), own.numbers(41), (own.number(70) & CLOSED) !== 0);
  return path.length > 0 ? [curved(matrix, path)] : [];
};

/** Entities and hatch edges use the same codes for knots, control points, fit points and end tangents. */
export function splinePath(tags: Tags, degree: number, weights: readonly number[], closed: boolean): Path {
  const controls = tags.points(10);
  if (controls.length < 2) return pathThrough(tags.points(11), closed, tags.points(12)[0], tags.points(13)[0]);
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) {
    throw new DamagedValue(`The spline at line ${tags.line} has the degree ${degree}.`);
  }
  degree = Math.min(degree, controls.length - 1);
  let knots = tags.numbers(40);
  if (knots.length !== controls.length + degree + 1 || knots.some((knot, i) => knot < knots[i - 1])) {
    const clamped = (i: number): number => Math.min(Math.max(0, i - degree), controls.length - degree);
    knots = Array.from({ length: controls.length + degree + 1 }, (_, i) => clamped(i));
  }
  const weighted = weights.length === controls.length && weights.every((weight) => weight > 0);
  return nurbsPath({ degree, controls, knots, weights: weighted ? weights : controls.map(() => 1) });
}

function nurbsPath(nurbs: Nurbs): Path {
  const { degree, controls, knots, weights } = nurbs;
  const pieces = degree <= 3 && weights.every((weight) => weight === weights[0]) ? 1 : PIECES_PER_SPAN;
  const path = new PathBuilder();
  let started = false;
  for (let span = degree; span < controls.length; span++) {
    const length = knots[span + 1] - knots[span];
    for (let piece = 0; piece < pieces && length > 0; piece++) {
      const at = (third: number): Point => pointAt(nurbs, span, knots[span] + (length * (piece + third / 3)) / pieces);
      const [a, b, c, d] = [0, 1, 2, 3].map(at);
      if (!started) path.moveTo(a.x, a.y);
      started = true;
      if (degree === 1) path.lineTo(d.x, d.y);
      else path.bezierCurveTo(...controlPoint(a, b, c, d), ...controlPoint(d, c, b, a), d.x, d.y);
    }
  }
  return path.build();
}

/** The control point next to `a`, of the cubic that passes these four points at even steps. */
function controlPoint(a: Point, b: Point, c: Point, d: Point): [number, number] {
  const along = (axis: 'x' | 'y'): number =>
    a[axis] + 3 * (b[axis] - a[axis]) - 1.5 * (c[axis] - a[axis]) + (d[axis] - a[axis]) / 3;
  return [along('x'), along('y')];
}

/** De Boor's algorithm, on weighted points. */
function pointAt({ degree, controls, knots, weights }: Nurbs, span: number, t: number): Point {
  const first = span - degree;
  const w = weights.slice(first, span + 1);
  const x = w.map((weight, i) => weight * controls[first + i].x);
  const y = w.map((weight, i) => weight * controls[first + i].y);
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const share = (t - knots[first + i]) / (knots[span + 1 + i - level] - knots[first + i]);
      x[i] = x[i - 1] + share * (x[i] - x[i - 1]);
      y[i] = y[i - 1] + share * (y[i] - y[i - 1]);
      w[i] = w[i - 1] + share * (w[i] - w[i - 1]);
    }
  }
  return { x: x[degree] / w[degree], y: y[degree] / w[degree] };
}

/** The smooth cubic spline through `fit`, paced by the distances between the points, as CAD programs draw it. */
export function pathThrough(fit: readonly Point[], closed = false, startTangent?: Point, endTangent?: Point): Path {
  const distinct = fit.filter((point, i) => (i === 0 && !closed) || distance(fit.at(i - 1)!, point) > 0);
  const count = distinct.length;
  const path = new PathBuilder();
  if (count < 2) return path.build();
  const lead = closed ? WRAPPED_POINTS : 0;
  const wrapped = (_: unknown, i: number): Point => distinct[(i + lead * (count - 1)) % count];
  const points = closed ? Array.from({ length: count + 2 * lead + 1 }, wrapped) : distinct;
  const slopes = slopesAt(points, startTangent, endTangent);
  path.moveTo(points[lead].x, points[lead].y);
  for (let i = lead; i < points.length - 1 - lead; i++) {
    const third = distance(points[i], points[i + 1]) / 3;
    const near = moved(points[i], slopes[i], third);
    const far = moved(points[i + 1], slopes[i + 1], -third);
    path.bezierCurveTo(near.x, near.y, far.x, far.y, points[i + 1].x, points[i + 1].y);
  }
  if (closed) path.closePath();
  return path.build();
}

/** Solves the tridiagonal system that makes the curvature continuous. An end without a tangent is left unbent. */
function slopesAt(points: readonly Point[], startTangent?: Point, endTangent?: Point): Point[] {
  const last = points.length - 1;
  const inverseLengths = points.map((point, i) => (i < last ? 1 / distance(point, points[i + 1]) : 0));
  const slopes: Point[] = [];
  const upperDiagonal: number[] = [];
  for (let i = 0; i <= last; i++) {
    const point = points[i];
    let given: Point | undefined;
    if (i === 0) given = startTangent;
    else if (i === last) given = endTangent;
    if (given && (given.x || given.y)) {
      slopes.push(unit(given));
      upperDiagonal.push(0);
      continue;
    }
    const before = inverseLengths[i - 1] ?? 0;
    const after = inverseLengths[i];
    const pivot = 2 * (before + after) - before * (upperDiagonal[i - 1] ?? 0);
    let slope = times(direction(points[i - 1] ?? point, point), (3 * before) / pivot);
    slope = moved(slope, direction(point, points[i + 1] ?? point), (3 * after) / pivot);
    slopes.push(moved(slope, slopes[i - 1] ?? ORIGIN, -before / pivot));
    upperDiagonal.push(after / pivot);
  }
  for (let i = last - 1; i >= 0; i--) slopes[i] = moved(slopes[i], slopes[i + 1], -upperDiagonal[i]);
  return slopes;
}
