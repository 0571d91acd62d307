import { keepsAxes } from '../geometry/matrix';
import type { Bitset } from '../drawing/bitset';
import { HIDDEN, matrixAt } from '../drawing/columns';
import type { Drawing } from '../drawing/drawing';
import { KIND_CODE } from '../drawing/kinds';
import { hasEffects } from '../drawing/style';
import { ROOT, type Row } from '../drawing/world';
import { FRINGE, type Surface } from './surface';

/** Cover is tracked in square cells of this many pixels. */
const CELL = 2;
/** A shape narrower than this, in pixels, hides too little to be worth noting. */
const SMALLEST_COVER = 3 * CELL;
/** With fewer shapes, painting them all is as quick. */
const FEWEST_ROWS = 500;

/**
 * `rows`, which are in painting order, less the shapes that solid rectangles and ellipses in front of them hide.
 * The picture stays the same, but a deep pile of shapes costs only what shows of it. `rows` itself is used up.
 */
export function withoutHidden(rows: Row[], surface: Surface, drawing: Drawing, leftOut?: Bitset): Row[] {
  if (rows.length < FEWEST_ROWS) return rows;
  const { bounds, reach, parent, kind, flags } = drawing.columns;
  const [scale, , , , x, y] = surface.view;
  const cover = new Cover(surface);

  /** Whether what is in the group lands on the surface just as it is painted, and upright. */
  const plainGroups = new Map<Row, boolean>([[ROOT, true]]);
  const isPlain = (row: Row): boolean =>
    !(flags[row] & HIDDEN) &&
    !leftOut?.has(row) &&
    !hasEffects(drawing.styleAt(row)) &&
    keepsAxes(matrixAt(drawing.columns.transform, row)) &&
    isPlainGroup(parent[row]);
  const isPlainGroup = (group: Row): boolean =>
    plainGroups.get(group) ?? plainGroups.set(group, isPlain(group)).get(group)!;

  const shows = (row: Row): boolean => {
    const left = bounds[row * 4] * scale + x;
    const right = bounds[row * 4 + 2] * scale + x;
    if (cover.isEmpty && right - left < SMALLEST_COVER) return true;
    // A filter around a shape can carry its paint out from under the cover.
    if (kind[row] === KIND_CODE.group || !isPlainGroup(parent[row])) return true;
    const top = bounds[row * 4 + 1] * scale + y;
    const bottom = bounds[row * 4 + 3] * scale + y;
    const spill = reach[row] * scale + FRINGE;
    if (cover.hides(left - spill, top - spill, right + spill, bottom + spill)) return false;
    const isRound = kind[row] === KIND_CODE.ellipse;
    if (
      (isRound || kind[row] === KIND_CODE.rect) &&
      right - left >= SMALLEST_COVER &&
      isSolid(drawing, row) &&
      isPlain(row)
    ) {
      // An ellipse lies inside any rounded rectangle with the same box.
      cover.add(left, top, right, bottom, isRound || drawing.columns.detail[row] !== 0);
    }
    return true;
  };
  let first = rows.length;
  for (let i = rows.length - 1; i >= 0; i--) if (shows(rows[i])) rows[--first] = rows[i];
  return first === 0 ? rows : rows.slice(first);
}

function isSolid(drawing: Drawing, row: Row): boolean {
  const { fill, fillOpacity = 1 } = drawing.styleAt(row);
  return typeof fill === 'string' && fill.length === '#rrggbb'.length && fillOpacity === 1;
}

/** The cells of a surface that are wholly under solid paint. */
class Cover {
  isEmpty = true;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Uint8Array;
  private bare: number;

  constructor({ width, height }: Surface) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cells = new Uint8Array((this.bare = this.columns * this.rows));
  }

  hides(left: number, top: number, right: number, bottom: number): boolean {
    if (this.bare === 0) return true;
    const first = Math.max(0, Math.floor(left / CELL));
    const end = Math.min(this.columns, Math.ceil(right / CELL));
    for (let row = Math.max(0, Math.floor(top / CELL)); row < this.rows && row * CELL < bottom; row++) {
      for (let at = row * this.columns + first; at < row * this.columns + end; at++) if (!this.cells[at]) return false;
    }
    return true;
  }

  /** Half a pixel is given up all round, where the paint's edge is soft. */
  add(left: number, top: number, right: number, bottom: number, isRound: boolean): void {
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    // Curves stray from a true ellipse by a thousandth at most.
    const [rx, ry] = [(right - x) * 0.999 - 0.5, (bottom - y) * 0.999 - 0.5];
    for (let row = Math.max(0, Math.ceil((y - ry) / CELL)); row < this.rows && (row + 1) * CELL <= y + ry; row++) {
      const far = Math.max(Math.abs(row * CELL - y), Math.abs((row + 1) * CELL - y));
      const half = isRound ? rx * Math.sqrt(1 - (far / ry) ** 2) : rx;
      const end = Math.min(this.columns, Math.floor((x + half) / CELL));
      for (let column = Math.max(0, Math.ceil((x - half) / CELL)); column < end; column++) {
        this.bare -= 1 - this.cells[row * this.columns + column];
        this.cells[row * this.columns + column] = 1;
        this.isEmpty = false;
      }
    }
  }
}
