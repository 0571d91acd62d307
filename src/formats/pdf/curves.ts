/** Finds the places where a cubic curve turns so sharply that PDF readers would stroke it unlike a canvas. */
import { cubicSlopeAt } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import { between, distance, dot, minus, unit } from '../../geometry/vector';
import { MAX_NUMBER, MIN_SEGMENT } from './syntax';

/** A cubic curve's start, two control points and end. */
export type Curve = readonly [Point, Point, Point, Point];

/** A curve has a cusp where its speed is less than this share of its size. */
const MAX_CUSP_SPEED = 1e-6;
/** A stop so near an end of a curve is only a control point that lies on the end. */
const END_MARGIN = 1e-4;
/** In radians. A mitre on a turn this small is within 4% of a round join. */
const MAX_TURN_PER_PIECE = Math.PI / 6;
/** A turn is tight if its radius is less than this share of the stroke's width. */
const TIGHT_RADIUS = 0.25;

/** The parameter of the first place where the curve stops and turns back on itself. */
export function firstCusp(curve: Curve): number | undefined {
  const [a, b, c, d] = curve;
  const xs = [a.x, b.x, c.x, d.x] as const;
  const ys = [a.y, b.y, c.y, d.y] as const;
  const width = Math.max(...xs) - Math.min(...xs);
  const height = Math.max(...ys) - Math.min(...ys);
  const maxSpeed = MAX_CUSP_SPEED * (width + height);
  const speedAt = (t: number): number => Math.abs(cubicSlopeAt(...xs, t)) + Math.abs(cubicSlopeAt(...ys, t));
  const isCusp = (t: number): boolean => t > END_MARGIN && t < 1 - END_MARGIN && speedAt(t) < maxSpeed;
  const cusps = [...reversalsOf(xs), ...reversalsOf(ys)].filter(isCusp);
  return cusps.length > 0 ? Math.min(...cusps) : undefined;
}

/** The two parts of the curve on either side of the parameter `t`. */
export function splitCurve([start, first, second, end]: Curve, t: number): [Curve, Curve] {
  const a = between(start, first, t);
  const b = between(first, second, t);
  const c = between(second, end, t);
  const before = between(a, b, t);
  const after = between(b, c, t);
  const middle = between(before, after, t);
  return [
    [start, a, before, middle],
    [middle, after, c, end],
  ];
}

/**
 * PDFium replaces a curve with a few lines and mitres their corners, so a turn that is tighter than the stroke is wide
 * grows a spike. This cuts such a turn into pieces that each turn only a little. Other curves are returned whole.
 */
export function splitTightTurns(curve: Curve, lineWidth: number): Curve[] {
  const legs = legsOf(curve);
  const turn = cornersBetween(legs).reduce((sum, angle) => sum + angle, 0);
  if (!(turn > MAX_TURN_PER_PIECE)) return [curve];
  const [before, after] = splitCurve(curve, 0.5);
  const pieces = [...splitTightTurns(before, lineWidth), ...splitTightTurns(after, lineWidth)];
  const length = legs.reduce((sum, leg) => sum + distance(leg), 0);
  const isTight = length / turn < TIGHT_RADIUS * lineWidth;
  const hasTightPart = pieces.length > 2;
  return isTight || hasTightPart ? pieces : [curve];
}

/** Whether consecutive pieces turn back within a length that is too small to write, which makes a cusp in the file. */
export function turnsBack(pieces: readonly Curve[]): boolean {
  return cornersBetween(pieces.flatMap(legsOf)).some((angle) => angle > Math.PI / 2);
}

/** The sides of the control polygon, as vectors, without those that are too short or too long to write. */
function legsOf([start, first, second, end]: Curve): Point[] {
  const legs = [minus(first, start), minus(second, first), minus(end, second)];
  return legs.filter((leg) => distance(leg) >= MIN_SEGMENT && distance(leg) <= MAX_NUMBER);
}

/** The angle, in radians, between each vector and the next. */
function cornersBetween(legs: readonly Point[]): number[] {
  return legs.slice(1).map((leg, i) => Math.acos(clamp(dot(unit(legs[i]), unit(leg)), -1, 1)));
}

/** The parameters at which one coordinate changes direction. They may be infinite. */
function reversalsOf([p0, p1, p2, p3]: readonly number[]): number[] {
  const a = p3 - p0 + 3 * (p1 - p2);
  const b = p0 - 2 * p1 + p2;
  const c = p1 - p0;
  const discriminant = b * b - a * c;
  if (discriminant <= MAX_CUSP_SPEED * b * b) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant));
  return [q / a, c / q];
}
