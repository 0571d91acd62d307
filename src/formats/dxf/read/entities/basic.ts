/** The entities that need only a few lines each: lines, circles, arcs, ellipses, points, solids, faces and wipeouts. */
import { multiply, type Matrix } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import { moved } from '../../../../geometry/vector';
import { FULL_TURN, radians, sweepBetween } from '../../angles';
import { unitArc } from '../../bulges';
import type { Tags } from '../../tags';
import { cross, normalOf, planeOf } from './coordinates';
import { AREA, cornersOf, curved, DOT, LINE, PAPER, straight, UNBROKEN } from './piece';
import type { Converter, Primitive } from './piece';

export const line: Converter = (tags, { matrix }) => [straight(matrix, [tags.point(10), tags.point(11)])];

export const circle: Converter = (tags, space) => [wholeEllipse(multiply(planeOf(tags, space), circleMatrix(tags)))];

export const arc: Converter = (tags, space) => {
  const start = radians(tags.number(50));
  const sweep = sweepBetween(start, radians(tags.number(51, 360)));
  return sweep ? [curved(multiply(planeOf(tags, space), circleMatrix(tags)), unitArc(start, sweep))] : [];
};

export const ellipse: Converter = (tags, space) => {
  const center = tags.point(10);
  const major = tags.point(11);
  const ratio = tags.number(40, 1);
  const minor = cross(normalOf(tags), major);
  const matrix = multiply(space.matrix, [major.x, major.y, minor.x * ratio, minor.y * ratio, center.x, center.y]);
  const sweep = sweepBetween(tags.number(41), tags.number(42, FULL_TURN)) || FULL_TURN;
  return [sweep === FULL_TURN ? wholeEllipse(matrix) : curved(matrix, unitArc(tags.number(41), sweep))];
};

export function circleMatrix(tags: Tags): Matrix {
  const radius = Math.abs(tags.number(40));
  return [radius, 0, 0, radius, tags.number(10), tags.number(20)];
}

/** Returns the ellipse that `matrix` makes of the unit circle. */
function wholeEllipse(matrix: Matrix, pickStyle = LINE): Primitive {
  const [a, b, c, d, x, y] = matrix;
  const rx = Math.hypot(a, b);
  const ry = Math.hypot(c, d);
  if (b === 0 && c === 0) return { geometry: { kind: 'ellipse', cx: x, cy: y, rx, ry }, pickStyle };
  const hasPerpendicularAxes = Math.abs(a * c + b * d) < 1e-9 * rx * ry;
  if (!hasPerpendicularAxes) return curved(matrix, unitArc(0, FULL_TURN), pickStyle);
  const transform: Matrix = [a / rx, b / rx, -b / rx, a / rx, x, y];
  return { geometry: { kind: 'ellipse', cx: 0, cy: 0, rx, ry }, transform, pickStyle };
}

/** `$PDMODE` holds the symbol of points in its low bits, and flags for a ring or a square around it. */
const SYMBOL_MASK = 7;
const RING = 32;
const SQUARE = 64;

/** The strokes of a point's symbol, by the low bits of `$PDMODE`, in radii. */
// prettier-ignore
const SYMBOL_STROKES: Readonly<Record<number, number[][]>> = {
  2: [[-2, 0, 2, 0], [0, -2, 0, 2]],
  3: [[-Math.SQRT2, -Math.SQRT2, Math.SQRT2, Math.SQRT2], [-Math.SQRT2, Math.SQRT2, Math.SQRT2, -Math.SQRT2]],
  4: [[0, 0, 0, 1]],
};

export const point: Converter = (tags, { document, matrix }) => {
  // Dimensions keep their anchors on this layer. They are never printed.
  if (tags.key(8) === 'DEFPOINTS') return [];
  const at = tags.point(10);
  const mode = document.variable('$PDMODE', 0);
  const size = document.variable('$PDSIZE', 0);
  const dot = straight(matrix, [at, at], false, DOT);
  // A size of 0 or less is a share of the screen, which a drawing cannot hold.
  if (size <= 0) return mode === 1 ? [] : [dot];
  const symbol = multiply(matrix, [size / 2, 0, 0, size / 2, at.x, at.y]);
  const strokes = (numbers: number[], closed = false): Primitive => straight(symbol, pairs(numbers), closed, UNBROKEN);
  const shape = mode & SYMBOL_MASK;
  const primitives = shape === 0 ? [dot] : (SYMBOL_STROKES[shape] ?? []).map((numbers) => strokes(numbers));
  if (mode & RING) primitives.push(wholeEllipse(symbol, UNBROKEN));
  if (mode & SQUARE) primitives.push(strokes([-1, -1, 1, -1, 1, 1, -1, 1], true));
  return primitives;
};

function pairs(numbers: readonly number[]): Point[] {
  return Array.from({ length: numbers.length / 2 }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1] }));
}

/** SOLID and TRACE list their corners in a zigzag. */
export const solid: Converter = (tags, space) => {
  const corners = (tags.has(13) ? [10, 11, 13, 12] : [10, 11, 12]).map((code) => tags.point(code));
  return [straight(planeOf(tags, space), corners, true, AREA)];
};

export const face: Converter = (tags, { matrix }) => {
  const corners = [10, 11, 12, tags.has(13) ? 13 : 12].map((code) => tags.point(code));
  const hiddenEdges = tags.number(70);
  if (hiddenEdges === 0) return [straight(matrix, corners, true)];
  return corners.flatMap((from, i) => (hiddenEdges & (1 << i) ? [] : straight(matrix, [from, corners[(i + 1) % 4]])));
};

/** A WIPEOUT blanks what is behind it. Its outline is in the pixels of an image, with the first centred on 0, 0. */
export const wipeout: Converter = (tags, { matrix }) => {
  const across = tags.point(11);
  const up = tags.point(12);
  const outline = cornersOf(tags.points(14));
  const height = tags.number(23, 1);
  const corners = outline.map(({ x, y }) => moved(moved(tags.point(10), across, x + 0.5), up, height - y - 0.5));
  return corners.length < 3 ? [] : [straight(matrix, corners, true, PAPER)];
};
