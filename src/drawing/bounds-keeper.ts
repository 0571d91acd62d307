import { EMPTY_BOX, grow, transformBox, type Box } from '../geometry/box';
import { IDENTITY, keepsAxes, multiply, type Matrix } from '../geometry/matrix';
import { tidy } from '../geometry/rounding';
import { Bitset } from './bitset';
import { boxIn, geometryAt, HIDDEN, matrixAt } from './columns';
import { Damage } from './damage';
import { filterSpread } from './filter';
import { geometryBounds, KIND_CODE, KINDS } from './kinds';
import { filteredReach, reachOf } from './reach';
import type { SpatialIndex } from './spatial-index';
import type { Style } from './style';
import type { Tables } from './tables';
import type { Tree } from './tree';
import { NONE, ROOT, type Columns, type Row } from './world';

/**
 * Keeps the bounds columns and the index true. Edits only say what they touched; `refresh` does the sums once.
 * Bounds are always worked out afresh from geometry and transforms, so no error builds up over edits and undos.
 */
export class BoundsKeeper {
  readonly damage = new Damage();
  private touched: Row[] = [];
  private readonly isTouched = new Bitset();
  /** Groups whose members changed. */
  private readonly outgrown = new Set<Row>();
  private rootIsOutgrown = true;

  constructor(
    private readonly columns: Columns,
    private readonly tables: Tables,
    private readonly tree: Tree,
    private readonly index: SpatialIndex,
  ) {}

  /** Call before `row` is changed, moved in the tree or removed. */
  leave(row: Row): void {
    if (!this.isTouched.has(row)) this.damage.add(this.ink(row));
    this.outgrow(this.columns.parent[row]);
  }

  /** Call after `row` was changed, moved in the tree or added. */
  arrive(row: Row): void {
    if (this.isTouched.has(row)) return;
    this.isTouched.add(row);
    this.touched.push(row);
  }

  refresh(): void {
    if (this.touched.length === 0 && this.outgrown.size === 0) return;
    const { parent, transform } = this.columns;
    let group = NONE;
    let groupMatrix = IDENTITY;
    for (const row of this.touched) {
      this.isTouched.delete(row);
      if (parent[row] === NONE) continue;
      if (parent[row] !== group) {
        group = parent[row];
        groupMatrix = this.pageMatrix(group);
        this.outgrow(group);
      }
      this.measure(row, multiply(groupMatrix, matrixAt(transform, row)));
      this.damage.add(this.ink(row));
    }
    this.touched = [];
    const groups = [...this.outgrown].filter((row) => parent[row] !== NONE && this.isGroup(row));
    const depths = new Map(groups.map((row) => [row, this.tree.depth(row)]));
    for (const row of groups.sort((a, b) => depths.get(b)! - depths.get(a)!)) {
      // A blur or a shadow carries a member's change to other parts of the group.
      const { filter } = this.styleOf(row);
      const spreads = filter !== undefined && filterSpread(filter) > 0;
      if (spreads) this.damage.add(this.ink(row));
      this.enclose(row);
      if (spreads) this.damage.add(this.ink(row));
    }
    this.outgrown.clear();
  }

  /** The root can have a million members and is rarely asked about, so it is measured only on request. */
  refreshRoot(): void {
    this.refresh();
    if (this.rootIsOutgrown) this.enclose(ROOT);
    this.rootIsOutgrown = false;
  }

  /** From the coordinates of `row` to the page's. */
  pageMatrix(row: Row): Matrix {
    if (row === ROOT) return IDENTITY;
    return multiply(this.pageMatrix(this.columns.parent[row]), matrixAt(this.columns.transform, row));
  }

  ink(row: Row): Box {
    return grow(boxIn(this.columns.bounds, row), this.columns.reach[row]);
  }

  private isGroup(row: Row): boolean {
    return this.columns.kind[row] === KIND_CODE.group;
  }

  private styleOf(row: Row): Style {
    return this.tables.values.get<Style>(this.columns.style[row]);
  }

  private outgrow(group: Row): void {
    this.rootIsOutgrown = true;
    for (; group > ROOT && !this.outgrown.has(group); group = this.columns.parent[group]) this.outgrown.add(group);
  }

  private measure(row: Row, matrix: Matrix): void {
    const { columns, tables } = this;
    if (this.isGroup(row)) {
      for (let child = columns.firstChild[row]; child !== NONE; child = columns.next[child]) {
        this.measure(child, multiply(matrix, matrixAt(columns.transform, child)));
      }
      return this.enclose(row);
    }
    const geometry = geometryAt(columns, row, tables);
    const framed = KINDS[columns.kind[row]].framedByBox && keepsAxes(matrix);
    const box = framed ? transformBox(matrix, boxIn(columns.frame, row)) : geometryBounds(geometry, matrix);
    this.store(row, box, reachOf(geometry, this.styleOf(row), matrix));
  }

  /** Sets a group's bounds to those of its visible members. */
  private enclose(group: Row): void {
    const { bounds, reach, flags, firstChild, next } = this.columns;
    let { left, top, right, bottom } = EMPTY_BOX;
    let spill = 0;
    for (let row = firstChild[group]; row !== NONE; row = next[row]) {
      if (flags[row] & HIDDEN) continue;
      left = Math.min(left, bounds[row * 4]);
      top = Math.min(top, bounds[row * 4 + 1]);
      right = Math.max(right, bounds[row * 4 + 2]);
      bottom = Math.max(bottom, bounds[row * 4 + 3]);
      spill = Math.max(spill, reach[row]);
    }
    const box = { left, top, right, bottom };
    const { filter } = this.styleOf(group);
    this.store(group, box, filter ? filteredReach(filter, box, spill, this.pageMatrix(group)) : spill);
  }

  private store(row: Row, box: Box, reach: number): void {
    const { bounds } = this.columns;
    bounds[row * 4] = tidy(box.left);
    bounds[row * 4 + 1] = tidy(box.top);
    bounds[row * 4 + 2] = tidy(box.right);
    bounds[row * 4 + 3] = tidy(box.bottom);
    this.columns.reach[row] = reach;
    if (row !== ROOT) this.index.update(row);
  }
}
