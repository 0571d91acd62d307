import { EMPTY_BOX } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { roundCoordinate } from '../../geometry/rounding';
import { geometryAt, HIDDEN } from '../ecs/columns';
import type { Tables } from '../ecs/tables';
import { NONE, type Columns, type Row } from '../ecs/world';
import { geometryBounds, KINDS } from '../kinds';
import type { Style } from '../style';
import { filteredOverflow, paintOverflow } from './paint-overflow';

/**
 * Works out one row of the `bounds`, `overflow` and `clipped` columns. Each method says whether the row changed.
 * An edit may bring a million rows, so an upright shape is measured from its columns alone, with nothing allocated.
 */
export class BoundsCalculator {
  /** Overflows by style and kind, for shapes whose overflow depends on nothing else but their scale. */
  private readonly overflows = new Map<number, { squaredScale: number; overflow: number }>();
  /** The row being worked out: left, top, right, bottom, overflow. */
  private readonly result = new Float64Array(5);

  constructor(
    private readonly columns: Columns,
    private readonly tables: Tables,
  ) {}

  /** `outer` takes the coordinates of the shape's parent to the page. */
  measureShape(row: Row, outer: Matrix): boolean {
    const { columns, tables, result } = this;
    const { transform: own, frame } = columns;
    const kind = KINDS[columns.kind[row]];
    const { framing } = kind;
    // This is `multiply(outer, own)`, without the two arrays.
    const i = row * 6;
    const a = outer[0] * own[i] + outer[2] * own[i + 1];
    const b = outer[1] * own[i] + outer[3] * own[i + 1];
    const c = outer[0] * own[i + 2] + outer[2] * own[i + 3];
    const d = outer[1] * own[i + 2] + outer[3] * own[i + 3];
    const e = outer[0] * own[i + 4] + outer[2] * own[i + 5] + outer[4];
    const f = outer[1] * own[i + 4] + outer[3] * own[i + 5] + outer[5];

    if (framing && ((b === 0 && c === 0) || (a === 0 && d === 0))) {
      const at = row * 4;
      const x1 = framing === 'centerAndRadii' ? frame[at] - frame[at + 2] : frame[at];
      const y1 = framing === 'centerAndRadii' ? frame[at + 1] - frame[at + 3] : frame[at + 1];
      const x2 = framing === 'corners' ? frame[at + 2] : frame[at] + frame[at + 2];
      const y2 = framing === 'corners' ? frame[at + 3] : frame[at + 1] + frame[at + 3];
      result[0] = Math.min(a * x1 + c * y1, a * x2 + c * y2) + e;
      result[1] = Math.min(b * x1 + d * y1, b * x2 + d * y2) + f;
      result[2] = Math.max(a * x1 + c * y1, a * x2 + c * y2) + e;
      result[3] = Math.max(b * x1 + d * y1, b * x2 + d * y2) + f;
    } else {
      const { left, top, right, bottom } = geometryBounds(geometryAt(columns, row, tables), [a, b, c, d, e, f]);
      result.set([left, top, right, bottom]);
    }

    const cacheKey = columns.style[row] * KINDS.length + columns.kind[row];
    const squaredScale = Math.max(a * a + c * c, b * b + d * d);
    const known = this.overflows.get(cacheKey);
    if (known?.squaredScale === squaredScale) {
      result[4] = known.overflow;
    } else {
      const style = this.styleOf(row);
      result[4] = paintOverflow(geometryAt(columns, row, tables), style, [a, b, c, d, e, f]);
      if (!kind.overhang && !style.filter) this.overflows.set(cacheKey, { squaredScale, overflow: result[4] });
    }
    return this.store(row);
  }

  /** A group's bounds enclose its visible members. */
  measureGroup(group: Row, pageMatrix: () => Matrix): boolean {
    const { bounds, overflow, clipped, flags, firstChild, next } = this.columns;
    let { left, top, right, bottom } = EMPTY_BOX;
    let maxOverflow = 0;
    let holdsClip = 0;
    for (let row = firstChild[group]; row !== NONE; row = next[row]) {
      if (flags[row] & HIDDEN) continue;
      left = Math.min(left, bounds[row * 4]);
      top = Math.min(top, bounds[row * 4 + 1]);
      right = Math.max(right, bounds[row * 4 + 2]);
      bottom = Math.max(bottom, bounds[row * 4 + 3]);
      maxOverflow = Math.max(maxOverflow, overflow[row]);
      holdsClip |= clipped[row];
    }
    const { filter } = this.styleOf(group);
    if (filter) maxOverflow = filteredOverflow(filter, { left, top, right, bottom }, maxOverflow, pageMatrix());
    this.result.set([left, top, right, bottom, maxOverflow]);
    return this.store(group, holdsClip);
  }

  private styleOf(row: Row): Style {
    return this.tables.values.get<Style>(this.columns.style[row]);
  }

  private store(row: Row, holdsClip = 0): boolean {
    const { result } = this;
    const { bounds, overflow, clipped } = this.columns;
    const { clip, mask } = this.styleOf(row);
    clipped[row] = (clip ?? mask) ? 1 : holdsClip;
    let hasChanged = overflow[row] !== Math.fround(result[4]);
    overflow[row] = result[4];
    for (let side = 0; side < 4; side++) {
      const edge = roundCoordinate(result[side]);
      hasChanged ||= bounds[row * 4 + side] !== edge;
      bounds[row * 4 + side] = edge;
    }
    return hasChanged;
  }
}
