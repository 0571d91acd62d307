/** Removes nodes from an outline so that it keeps its shape as well as it can. */
import type { Point } from '../point';
import { clamp } from '../rounding';
import { direction, distance, dot, minus, moved, roundPoint, times } from '../vector';
import { coincide, segmentsOf, type Contour, type PathNode } from './nodes';
import { cubicAt, cubicSlopeAt } from './path';

type Cubic = readonly [Point, Point, Point, Point];

const SAMPLES_PER_CURVE = 16;
const MAX_SAMPLES = 512;
const FIT_ROUNDS = 40;

/** One curve replaces each run of curves that loses its inner nodes. A run of straight lines becomes one line. */
export function withoutNodes({ nodes, closed }: Contour, isRemoved: (index: number) => boolean): Contour {
  const kept = [...nodes.keys()].filter((index) => !isRemoved(index));
  const rest = kept.map((index) => nodes[index]);
  const gaps = closed && kept.length > 1 ? kept.length : kept.length - 1;
  for (let i = 0; i < gaps; i++) {
    const next = (i + 1) % kept.length;
    const run =
      next > i ? nodes.slice(kept[i], kept[next] + 1) : [...nodes.slice(kept[i]), ...nodes.slice(0, kept[next] + 1)];
    const segments = segmentsOf({ nodes: run, closed: false });
    if (segments.length === 1 || !segments.some(([from, to]) => from.after ?? to.before)) continue;
    const [start, after, before, end] = fit(segments.map(cubicOf));
    rest[i] = { ...rest[i], after: coincide(after, start) ? undefined : roundPoint(after) };
    rest[next] = { ...rest[next], before: coincide(before, end) ? undefined : roundPoint(before) };
  }
  return { nodes: rest, closed };
}

function cubicOf([from, to]: [PathNode, PathNode]): Cubic {
  return [from.at, from.after ?? from.at, to.before ?? to.at, to.at];
}

function pointOn([a, b, c, d]: Cubic, t: number): Point {
  return { x: cubicAt(a.x, b.x, c.x, d.x, t), y: cubicAt(a.y, b.y, c.y, d.y, t) };
}

/** Returns the better of two fits. The one by handles is exact if the curves were cut from a single curve. */
function fit(curves: readonly Cubic[]): Cubic {
  // Where a curve was cut, the two new handles are as long as the pieces' shares of its parameter.
  const byHandles = [1];
  for (let i = 1; i < curves.length; i++) {
    const ratio = distance(curves[i][0], curves[i][1]) / distance(curves[i - 1][2], curves[i - 1][3]);
    byHandles.push(byHandles[i - 1] * ratio);
  }
  const byLength = curves.map(([a, b, c, d]) => distance(a, b) + distance(b, c) + distance(c, d) + distance(a, d));
  const general = fitWithShares(curves, byLength);
  if (!byHandles.every((share) => share > 0 && share < Infinity)) return general.curve;
  const rejoined = fitWithShares(curves, byHandles);
  return general.error < rejoined.error ? general.curve : rejoined.curve;
}

/**
 * Fits the lengths of the two handles by least squares; they keep their directions. `shares` is the first guess at how
 * much of the new curve's parameter each old curve takes, and each round moves the samples to their nearest places.
 */
function fitWithShares(curves: readonly Cubic[], shares: readonly number[]): { curve: Cubic; error: number } {
  const total = shares.reduce((sum, share) => sum + share, 0) || 1;
  const count = clamp(Math.floor(MAX_SAMPLES / curves.length), 1, SAMPLES_PER_CURVE);
  const samples: Sample[] = [];
  let done = 0;
  curves.forEach((curve, i) => {
    for (let step = 0.5; step < count; step++) {
      samples.push({ at: pointOn(curve, step / count), t: (done + (shares[i] * step) / count) / total });
    }
    done += shares[i];
  });

  const points = curves.flat();
  const start = endOf(points);
  const end = endOf(points.toReversed());
  let best = { curve: curves[0], error: Infinity };
  for (let round = 0; round < FIT_ROUNDS; round++) {
    const curve = solve(start, end, samples);
    const error = samples.reduce((sum, { at, t }) => sum + distance(at, pointOn(curve, t)) ** 2, 0);
    if (error < best.error) best = { curve, error };
    for (const sample of samples) sample.t = refinedParameter(curve, sample);
  }
  return best;
}

interface Sample {
  readonly at: Point;
  t: number;
}

interface End {
  readonly at: Point;
  /** The direction of its handle. */
  readonly tangent: Point;
}

function endOf(points: readonly Point[]): End {
  const [at] = points;
  return { at, tangent: direction(at, points.find((point) => !coincide(point, at)) ?? at) };
}

/** Solves the normal equations for the two handles' lengths, with the samples' parameters held fixed. */
function solve(start: End, end: End, samples: readonly Sample[]): Cubic {
  const withoutHandles: Cubic = [start.at, start.at, end.at, end.at];
  const sums = { aa: 0, ab: 0, bb: 0, aResidual: 0, bResidual: 0 };
  for (const { at, t } of samples) {
    const a = times(start.tangent, 3 * t * (1 - t) ** 2);
    const b = times(end.tangent, 3 * t ** 2 * (1 - t));
    const residual = minus(at, pointOn(withoutHandles, t));
    sums.aa += dot(a, a);
    sums.ab += dot(a, b);
    sums.bb += dot(b, b);
    sums.aResidual += dot(a, residual);
    sums.bResidual += dot(b, residual);
  }
  const { aa, ab, bb, aResidual, bResidual } = sums;
  const determinant = aa * bb - ab * ab;
  if (!(determinant > 0)) return withoutHandles;
  // A handle of less than no length would turn the curve back on itself.
  const first = Math.max(0, (aResidual * bb - bResidual * ab) / determinant);
  const second = Math.max(0, (bResidual * aa - aResidual * ab) / determinant);
  return [start.at, moved(start.at, start.tangent, first), moved(end.at, end.tangent, second), end.at];
}

/** Returns the sample's parameter after one step along the tangent, towards its nearest place on the curve. */
function refinedParameter(curve: Cubic, { at, t }: Sample): number {
  const [a, b, c, d] = curve;
  const tangent = { x: 3 * cubicSlopeAt(a.x, b.x, c.x, d.x, t), y: 3 * cubicSlopeAt(a.y, b.y, c.y, d.y, t) };
  const step = dot(minus(at, pointOn(curve, t)), tangent) / dot(tangent, tangent) || 0;
  return clamp(t + step, 0, 1);
}
