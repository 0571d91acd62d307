import { heightOf, widthOf } from '../../geometry/box';
import { IDENTITY } from '../../geometry/matrix';
import { flatten } from '../../geometry/paths/flatten';
import { pathBounds, type Path } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';

interface Stretch extends Point {
  readonly dx: number;
  readonly dy: number;
  /** Distances along the path. */
  readonly start: number;
  readonly end: number;
}

/** Finds places by their distance along a path. The jumps between subpaths do not count. */
export class PathRuler {
  readonly length: number = 0;
  private readonly stretches: Stretch[] = [];

  constructor(path: Path) {
    const box = pathBounds(path);
    for (const line of flatten(path, IDENTITY, Math.max(widthOf(box), heightOf(box), 1e-9) / 1e5)) {
      for (let i = 0; i + 3 < line.length; i += 2) {
        const dx = line[i + 2] - line[i];
        const dy = line[i + 3] - line[i + 1];
        const start = this.length;
        this.length += Math.hypot(dx, dy);
        if (this.length > start) this.stretches.push({ x: line[i], y: line[i + 1], dx, dy, start, end: this.length });
      }
    }
  }

  /** With the path's direction there, in degrees. Nothing is returned beyond its ends. */
  at(distance: number): (Point & { readonly angle: number }) | undefined {
    const { stretches } = this;
    if (!(distance >= 0 && distance <= this.length) || stretches.length === 0) return undefined;
    let low = 0;
    let high = stretches.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (stretches[middle].end < distance) low = middle + 1;
      else high = middle;
    }
    const { x, y, dx, dy, start, end } = stretches[low];
    const share = (distance - start) / (end - start);
    return { x: x + dx * share, y: y + dy * share, angle: (Math.atan2(dy, dx) * 180) / Math.PI };
  }
}
