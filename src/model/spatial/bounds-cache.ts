import { Bitset } from '../../base/bitset';
import { grow, type Box } from '../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { boxIn, matrixAt } from '../ecs/columns';
import type { Tables } from '../ecs/tables';
import type { Tree } from '../ecs/tree';
import { NONE, ROOT, type Columns, type Row } from '../ecs/world';
import { filterSpread } from '../filter';
import { KIND_CODE } from '../kinds';
import type { Style } from '../style';
import { BoundsCalculator } from './bounds-calculator';
import { Damage } from './damage';
import type { SpatialIndex } from './spatial-index';

/**
 * Keeps the bounds columns and the index up to date. Steps only mark rows as dirty, and `refresh` measures each once.
 * Bounds are always worked out afresh from geometry and transforms, so no error builds up over edits and undos.
 */
export class BoundsCache {
  readonly damage = new Damage();
  private dirtyRows: Row[] = [];
  private readonly isDirty = new Bitset();
  /** Groups whose members changed. */
  private readonly dirtyGroups = new Set<Row>();
  private isRootDirty = true;
  private readonly calculator: BoundsCalculator;

  constructor(
    private readonly columns: Columns,
    private readonly tables: Tables,
    private readonly tree: Tree,
    private readonly index: SpatialIndex,
  ) {
    this.calculator = new BoundsCalculator(columns, tables);
  }

  /** Call this before `row` is changed, moved in the tree or removed. */
  beforeChange(row: Row): void {
    if (!this.isDirty.has(row)) this.addDamage(row);
    this.markAncestorsDirty(this.columns.parent[row]);
  }

  /** Call this after `row` was changed, moved in the tree or added. */
  afterChange(row: Row): void {
    if (this.isDirty.has(row)) return;
    this.isDirty.add(row);
    this.dirtyRows.push(row);
  }

  refresh(): void {
    if (this.dirtyRows.length === 0 && this.dirtyGroups.size === 0) return;
    this.measureDirtyRows();
    this.measureDirtyGroups();
  }

  /** The root can have a million members and is rarely asked about, so it is measured only on request. */
  refreshRoot(): void {
    this.refresh();
    if (this.isRootDirty) this.calculator.measureGroup(ROOT, () => IDENTITY);
    this.isRootDirty = false;
  }

  /** The matrix from the coordinates of `row` to the page's. */
  pageMatrix(row: Row): Matrix {
    if (row === ROOT) return IDENTITY;
    return multiply(this.pageMatrix(this.columns.parent[row]), matrixAt(this.columns.transform, row));
  }

  /** The box that holds all the paint of `row`. */
  visualBounds(row: Row): Box {
    return grow(boxIn(this.columns.bounds, row), this.columns.overflow[row]);
  }

  private measureDirtyRows(): void {
    const { parent } = this.columns;
    let group = NONE;
    let groupMatrix = IDENTITY;
    for (const row of this.dirtyRows) {
      this.isDirty.delete(row);
      if (parent[row] === NONE) continue;
      if (parent[row] !== group) {
        group = parent[row];
        groupMatrix = this.pageMatrix(group);
        this.markAncestorsDirty(group);
      }
      this.measure(row, groupMatrix);
      this.addDamage(row);
    }
    this.dirtyRows = [];
  }

  /** The deepest groups go first, since a group's bounds come from those of its members. */
  private measureDirtyGroups(): void {
    const { parent } = this.columns;
    const groups = [...this.dirtyGroups].filter((row) => parent[row] !== NONE && this.isGroup(row));
    const depths = new Map(groups.map((row) => [row, this.tree.depth(row)]));
    for (const row of groups.sort((a, b) => depths.get(b)! - depths.get(a)!)) {
      // A blur or a shadow carries a member's change to other parts of the group.
      const { filter } = this.tables.values.get<Style>(this.columns.style[row]);
      const spreads = filter !== undefined && filterSpread(filter) > 0;
      if (spreads) this.addDamage(row);
      this.indexIf(
        this.calculator.measureGroup(row, () => this.pageMatrix(row)),
        row,
      );
      if (spreads) this.addDamage(row);
    }
    this.dirtyGroups.clear();
  }

  private isGroup(row: Row): boolean {
    return this.columns.kind[row] === KIND_CODE.group;
  }

  private addDamage(row: Row): void {
    this.damage.add(this.columns.bounds, row * 4, this.columns.overflow[row]);
  }

  private markAncestorsDirty(group: Row): void {
    this.isRootDirty = true;
    for (let row = group; row > ROOT && !this.dirtyGroups.has(row); row = this.columns.parent[row]) {
      this.dirtyGroups.add(row);
    }
  }

  /** Measures `row` and all that is in it. `outer` takes its parent's coordinates to the page. */
  private measure(row: Row, outer: Matrix): void {
    if (!this.isGroup(row)) return this.indexIf(this.calculator.measureShape(row, outer), row);
    const { transform, firstChild, next } = this.columns;
    const matrix = multiply(outer, matrixAt(transform, row));
    for (let child = firstChild[row]; child !== NONE; child = next[child]) this.measure(child, matrix);
    this.indexIf(
      this.calculator.measureGroup(row, () => matrix),
      row,
    );
  }

  /** Grouping and restyling leave most boxes as they were, and the index is costly to rebuild. */
  private indexIf(hasChanged: boolean, row: Row): void {
    if (hasChanged || !this.index.has(row)) this.index.update(row);
  }
}
