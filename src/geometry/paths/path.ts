import { EMPTY_BOX, type Box } from '../box';
import { IDENTITY, type Matrix } from '../matrix';

/**
 * Verbs, each followed by its coordinates: `MOVE x y`, `LINE x y`, `CUBIC x1 y1 x2 y2 x y`, `CLOSE`.
 * Every subpath starts with `MOVE`. One flat array, so that a million paths can share a buffer.
 */
export type Path = Float64Array;

export const MOVE = 0;
export const LINE = 1;
export const CUBIC = 2;
export const CLOSE = 3;

/** How many numbers each verb takes up, itself included. */
export const VERB_LENGTH: readonly number[] = [3, 3, 7, 1];

/** What a path is traced into. A canvas context is one. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  closePath(): void;
}

/** Sends `path`, taken through `matrix`, to `sink`. */
export function tracePath(path: Path, sink: PathSink, matrix: Matrix = IDENTITY): void {
  const [a, b, c, d, e, f] = matrix;
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    const verb = path[i];
    if (verb === CLOSE) {
      sink.closePath();
      continue;
    }
    const x = a * path[i + 1] + c * path[i + 2] + e;
    const y = b * path[i + 1] + d * path[i + 2] + f;
    if (verb === MOVE) {
      sink.moveTo(x, y);
    } else if (verb === LINE) {
      sink.lineTo(x, y);
    } else {
      const x2 = a * path[i + 3] + c * path[i + 4] + e;
      const y2 = b * path[i + 3] + d * path[i + 4] + f;
      sink.bezierCurveTo(x, y, x2, y2, a * path[i + 5] + c * path[i + 6] + e, b * path[i + 5] + d * path[i + 6] + f);
    }
  }
}

/** Whether `numbers` keeps to the layout of a path, so that it is safe to trace. */
export function isPath(numbers: Float64Array): boolean {
  let at = 0;
  while (at < numbers.length) at += VERB_LENGTH[numbers[at]] ?? Infinity;
  return at === numbers.length && (at === 0 || numbers[0] === MOVE);
}

/** The tight box of `path` taken through `matrix`: curves count, their control points and stray moves do not. */
export function pathBounds(path: Path, matrix: Matrix = IDENTITY): Box {
  const [left, right] = extent(path, matrix[0], matrix[2], matrix[4]);
  const [top, bottom] = extent(path, matrix[1], matrix[3], matrix[5]);
  return left <= right ? { left, top, right, bottom } : EMPTY_BOX;
}

/** The range of `ax + by + offset` along the path. */
function extent(path: Path, a: number, b: number, offset: number): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  let from = 0;
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    const verb = path[i];
    const end = i + VERB_LENGTH[verb] - 2;
    const to: number = verb === CLOSE ? from : a * path[end] + b * path[end + 1];
    if (verb !== MOVE) {
      min = Math.min(min, from, to);
      max = Math.max(max, from, to);
    }
    if (verb === CUBIC) {
      const first = a * path[i + 1] + b * path[i + 2];
      const second = a * path[i + 3] + b * path[i + 4];
      if (first < min || first > max || second < min || second > max) {
        const one = turningValue(from, first, second, to, 1);
        const other = turningValue(from, first, second, to, -1);
        min = Math.min(min, one, other);
        max = Math.max(max, one, other);
      }
    }
    from = to;
  }
  return [min + offset, max + offset];
}

/** A cubic turns back twice at most: this is its value at one `root` or the other, or `p0` if that is not between its ends. */
function turningValue(p0: number, p1: number, p2: number, p3: number, root: 1 | -1): number {
  const a = p3 - p0 + 3 * (p1 - p2);
  const b = p0 - 2 * p1 + p2;
  const c = p1 - p0;
  // This form of the quadratic formula stays accurate as `a` nears zero.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  const t = root === 1 ? q / a : c / q;
  return t > 0 && t < 1 ? cubicAt(p0, p1, p2, p3, t) : p0;
}

/** A third of the derivative of one coordinate of a cubic curve. */
export function cubicSlopeAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  return (1 - t) ** 2 * (p1 - p0) + 2 * t * (1 - t) * (p2 - p1) + t ** 2 * (p3 - p2);
}

/** One coordinate of a cubic Bézier curve at the parameter `t`. */
export function cubicAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const s = 1 - t;
  return s * s * s * p0 + 3 * s * t * (s * p1 + t * p2) + t * t * t * p3;
}
