import { heightOf, widthOf } from '../../geometry/box';
import { IDENTITY } from '../../geometry/matrix';
import { flatten } from '../../geometry/paths/flatten';
import { pathBounds, type Path } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';

/** Curves are flattened to within the path's size divided by this. */
const FLATNESS_DIVISOR = 1e5;
const MIN_SIZE = 1e-9;

/** A straight piece of the flattened path. */
interface Piece extends Point {
  readonly dx: number;
  readonly dy: number;
  /** `start` and `end` are distances along the path. */
  readonly start: number;
  readonly end: number;
}

/** Finds points by their distance along a path. The jumps between subpaths do not count. */
export class PathRuler {
  readonly length: number = 0;
  private readonly pieces: Piece[] = [];

  constructor(path: Path) {
    const box = pathBounds(path);
    const tolerance = Math.max(widthOf(box), heightOf(box), MIN_SIZE) / FLATNESS_DIVISOR;
    for (const line of flatten(path, IDENTITY, tolerance)) {
      for (let i = 0; i + 3 < line.length; i += 2) {
        const dx = line[i + 2] - line[i];
        const dy = line[i + 3] - line[i + 1];
        const start = this.length;
        this.length += Math.hypot(dx, dy);
        if (this.length > start) this.pieces.push({ x: line[i], y: line[i + 1], dx, dy, start, end: this.length });
      }
    }
  }

  /** Returns the point at `distance` with the path's direction there, in degrees, or `undefined` beyond the path's ends. */
  at(distance: number): (Point & { readonly angle: number }) | undefined {
    const { pieces } = this;
    if (!(distance >= 0 && distance <= this.length) || pieces.length === 0) return undefined;
    let low = 0;
    let high = pieces.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pieces[middle].end < distance) low = middle + 1;
      else high = middle;
    }
    const { x, y, dx, dy, start, end } = pieces[low];
    const fraction = (distance - start) / (end - start);
    return { x: x + dx * fraction, y: y + dy * fraction, angle: (Math.atan2(dy, dx) * 180) / Math.PI };
  }
}
