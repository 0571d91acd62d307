import { getOrCreate } from '../../../../base/maps';
import { heightOf, widthOf } from '../../../../geometry/box';
import { multiply, rotation, transformPoint, transformVector, translation } from '../../../../geometry/matrix';
import { flatten, type Polyline } from '../../../../geometry/paths/flatten';
import { pathBounds, type Path } from '../../../../geometry/paths/path';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import type { Tags } from '../../tags';
import type { Space } from './piece';

const MAX_LINES_PER_HATCH = 200_000;
/** How far a flattened boundary may stray, as a share of its size. */
const TOLERANCE = 1e-4;
/** Going through this many coordinates of a boundary costs as much of the budget as one line. */
const COORDINATES_PER_LINE = 64;

/** Returns the lines of a pattern, cut to `boundary`, or `undefined` if they would be too many. */
export function patternLines(boundary: Path, families: readonly Tags[], budget: Space['budget']): Path | undefined {
  const hatching = new Hatching(boundary, Math.min(MAX_LINES_PER_HATCH, budget.hatchLines));
  const complete = families.every((family) => hatching.addFamily(family));
  budget.hatchLines -= hatching.spent;
  return complete ? hatching.path.build() : undefined;
}

class Hatching {
  readonly path = new PathBuilder();
  spent = 0;
  private readonly tolerance: number;

  constructor(
    private readonly boundary: Path,
    private readonly allowance: number,
  ) {
    const box = pathBounds(boundary);
    this.tolerance = Math.max(widthOf(box), heightOf(box)) * TOLERANCE;
  }

  /**
   * Adds a family of parallel lines, each `offset` from the one before. The work is done in coordinates where they run
   * along x. Returns false if the budget has run out.
   */
  addFamily(family: Tags): boolean {
    const angle = family.number(53);
    const x = family.number(43);
    const y = family.number(44);
    const fromLocal = multiply(translation(x, y), rotation(angle));
    const toLocal = multiply(rotation(-angle), translation(-x, -y));
    const offset = transformVector(toLocal, { x: family.number(45), y: family.number(46) });
    if (offset.y === 0) return true;
    const crossings = this.crossings(flatten(this.boundary, toLocal, this.tolerance), offset.y);
    if (!crossings) return false;
    const dashes = family.numbers(49);
    for (const [line, xs] of crossings) {
      const draw = (from: number, to: number): void => {
        const start = transformPoint(fromLocal, { x: from, y: line * offset.y });
        const end = transformPoint(fromLocal, { x: to, y: line * offset.y });
        this.path.moveTo(start.x, start.y).lineTo(end.x, end.y);
      };
      xs.sort((a, b) => a - b);
      for (let i = 0; i + 1 < xs.length; i += 2) {
        if (!this.dash(xs[i], xs[i + 1], line * offset.x, dashes, draw)) return false;
      }
    }
    return true;
  }

  /** For each line, by its number, where it crosses the loops. */
  private crossings(loops: Polyline[], spacing: number): Map<number, number[]> | undefined {
    const crossings = new Map<number, number[]>();
    for (const loop of loops) {
      if (!this.trySpend(loop.length / COORDINATES_PER_LINE)) return undefined;
      for (let i = 0; i + 3 < loop.length; i += 2) {
        const from = loop[i + 1] / spacing;
        const to = loop[i + 3] / spacing;
        const first = Math.ceil(Math.min(from, to));
        const count = Math.ceil(Math.max(from, to)) - first;
        if (!this.trySpend(count / 2)) return undefined;
        for (let step = 0; step < count; step++) {
          const line = first + step;
          const xs = getOrCreate(crossings, line, () => []);
          xs.push(loop[i] + ((line - from) / (to - from)) * (loop[i + 2] - loop[i]));
        }
      }
    }
    return crossings;
  }

  /** Dashes are positive, gaps negative and dots 0. They repeat from `origin`. */
  private dash(
    from: number,
    to: number,
    origin: number,
    dashes: number[],
    draw: (a: number, b: number) => void,
  ): boolean {
    const period = dashes.reduce((sum, length) => sum + Math.abs(length), 0);
    if (period === 0) {
      draw(from, to);
      return true;
    }
    let at = origin + Math.floor((from - origin) / period) * period;
    const repeats = Math.ceil((to - at) / period);
    if (!this.trySpend((Math.max(1, repeats) * dashes.length) / 2)) return false;
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const length of dashes) {
        if (length >= 0 && at + length >= from && at <= to) draw(Math.max(from, at), Math.min(to, at + length));
        at += Math.abs(length);
      }
    }
    return true;
  }

  private trySpend(lines: number): boolean {
    const affordable = this.spent + lines <= this.allowance;
    if (affordable) this.spent += lines;
    return affordable;
  }
}
