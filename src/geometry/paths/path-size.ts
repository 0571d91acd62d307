import { CLOSE, CUBIC, MOVE, VERB_LENGTH, type Path } from './path';

/** The length of `path`, within a few percent for ordinary curves. It allocates nothing, so it can be asked of a million paths. */
export function roughLength(path: Path): number {
  let length = 0;
  let start = 0;
  let from = 0;
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    const to = path[i] === CLOSE ? start : i + VERB_LENGTH[path[i]] - 2;
    if (path[i] === MOVE) {
      start = to;
    } else if (path[i] !== CUBIC) {
      length += distance(path, from, to);
    } else {
      // A curve is about halfway in length between its chord and the lines through its control points.
      const around = distance(path, from, i + 1) + distance(path, i + 1, i + 3) + distance(path, i + 3, to);
      length += (distance(path, from, to) + around) / 2;
    }
    from = to;
  }
  return length;
}

/** The area inside `path`, where holes are wound against their outlines. */
export function pathArea(path: Path): number {
  let twiceArea = 0;
  let start = 0;
  let from = 0;
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    const to = path[i] === CLOSE ? start : i + VERB_LENGTH[path[i]] - 2;
    if (path[i] === MOVE) {
      start = to;
    } else if (path[i] !== CUBIC) {
      twiceArea += cross(path, start, from, to);
    } else {
      // These weights give the exact area between a cubic curve and the subpath's start.
      const first = i + 1;
      const second = i + 3;
      twiceArea +=
        0.6 * (cross(path, start, from, first) + cross(path, start, second, to)) +
        0.3 * (cross(path, start, from, second) + cross(path, start, first, second) + cross(path, start, first, to)) +
        0.1 * cross(path, start, from, to);
    }
    from = to;
  }
  return Math.abs(twiceArea) / 2;
}

/** `from` and `to` are the indices of points in `path`. */
function distance(path: Path, from: number, to: number): number {
  const x = path[to] - path[from];
  const y = path[to + 1] - path[from + 1];
  return Math.sqrt(x * x + y * y);
}

/** Twice the signed area of the triangle. */
function cross(path: Path, origin: number, a: number, b: number): number {
  const x = path[origin];
  const y = path[origin + 1];
  return (path[a] - x) * (path[b + 1] - y) - (path[b] - x) * (path[a + 1] - y);
}
