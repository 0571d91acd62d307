import { copyArraysIn, gather, scatter, withRoom } from '../base/arrays';
import { InputError, quote } from '../base/errors';
import { boxAt, boxBetween, EMPTY_BOX, isEmpty, type Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import type { Batch, DrawingData } from './ecs/batch';
import {
  boxIn,
  COLUMN_WIDTH,
  gatherColumns,
  geometryAt,
  readShape,
  SHAPE_COLUMNS,
  type ReadonlyColumns,
} from './ecs/columns';
import { Tables, type TableState } from './ecs/tables';
import { Tree, type ReadonlyTree } from './ecs/tree';
import { NONE, ROOT, World, type Columns, type ReadonlyWorld, type Row, type WorldState } from './ecs/world';
import { KIND_CODE, KIND_NAMES, type Geometry, type KindName } from './kinds';
import { DEFAULT_PAGE, ROOT_ID, type ShapeTree, type Page, type Shape, type ShapeId, type ShapeInfo } from './shape';
import { BoundsCache } from './spatial/bounds-cache';
import { SpatialIndex, type IndexState } from './spatial/spatial-index';
import type { Style } from './style';

/** A drawing's own buffers, its bounds and index included. This is how it passes between threads, and it is never stored. */
export interface Snapshot {
  readonly page: Page;
  readonly count: number;
  readonly nextId: number;
  readonly tables: TableState;
  readonly rowOfId: Uint32Array;
  readonly world: WorldState;
  readonly index: IndexState;
}

/**
 * A page and a tree of shapes. Methods that take a `ShapeId` are for everyone. Those that take a `Row` are for loops that
 * cannot afford a look-up. Its columns and tree are read-only: only steps change them (see `history/step.ts`).
 */
export class Drawing {
  /** Write access, for the steps. The linter keeps all other code from it. */
  readonly mutable = createStorage();
  readonly world: ReadonlyWorld = this.mutable.world;
  readonly columns: ReadonlyColumns<Columns> = this.mutable.columns;
  readonly tree: ReadonlyTree = this.mutable.tree;
  readonly tables = new Tables();
  private readonly index = new SpatialIndex(this.mutable.world);
  readonly boundsCache = new BoundsCache(this.mutable.columns, this.tables, this.mutable.tree, this.index);

  page: Page = DEFAULT_PAGE;
  /** How many shapes there are, not counting groups. */
  count = 0;
  nextId = 1;
  /** Goes up with every step, so that whatever was worked out from the drawing can tell that it is out of date. */
  version = 0;
  private rowOfId: Uint32Array = Uint32Array.of(ROOT);

  /** Builds a drawing. A snapshot's buffers are taken over, not copied. */
  static from(source: DrawingData | Snapshot): Drawing {
    const drawing = new Drawing();
    drawing.page = source.page;
    drawing.nextId = source.nextId;
    if ('shapes' in source) {
      drawing.tables.append(source.tables);
      drawing.insert(source.shapes);
    } else {
      drawing.tables.state = source.tables;
      drawing.count = source.count;
      drawing.rowOfId = source.rowOfId;
      drawing.mutable.world.state = source.world;
      drawing.index.state = source.index;
    }
    return drawing;
  }

  /** Returns a copy that shares no buffer with the drawing. */
  snapshot(): Snapshot {
    return copyArraysIn(this.transfer());
  }

  /** Returns the drawing's own buffers, not copies. The drawing must not be used again. */
  transfer(): Snapshot {
    this.boundsCache.refresh();
    const { page, count, nextId, rowOfId } = this;
    return {
      page,
      count,
      nextId,
      rowOfId,
      tables: this.tables.state,
      world: this.mutable.world.state,
      index: this.index.state,
    };
  }

  toData(): DrawingData {
    const shapes = this.extract(this.tree.children(ROOT));
    return { page: this.page, shapes, tables: this.tables.since(), nextId: this.nextId };
  }

  has(id: ShapeId): boolean {
    return Number.isInteger(id) && this.rowOfId[id] > NONE;
  }

  /** Returns a group's members from back to front. Without a parent, it returns the top level. */
  children(parent: ShapeId = ROOT_ID): ShapeId[] {
    return this.tree.children(this.rowOf(parent)).map((row) => this.idOf(row));
  }

  /** The tight box on the page. A group with nothing to show is a point at its origin. */
  bounds(id: ShapeId): Box {
    const row = this.rowOf(id);
    const box = this.boundsAt(row);
    if (!isEmpty(box)) return box;
    const [, , , , x, y] = this.pageMatrix(row);
    return boxBetween({ x, y }, { x, y });
  }

  /** A shape with everything in it, as plain data. */
  shapeTree(id: ShapeId): ShapeTree {
    const row = this.rowOf(id);
    const shape = this.shapeAt(row);
    return this.isGroup(row) ? { ...shape, children: this.children(id).map((child) => this.shapeTree(child)) } : shape;
  }

  get pageBox(): Box {
    return boxAt(0, 0, this.page.width, this.page.height);
  }

  rowOf(id: ShapeId): Row {
    if (!this.has(id)) throw new InputError(`The drawing has no shape with the id ${quote(id)}.`);
    return this.rowOfId[id];
  }

  rowsOf(ids: ArrayLike<number>): Uint32Array {
    const rows = new Uint32Array(ids.length);
    for (let i = 0; i < rows.length; i++) rows[i] = this.rowOf(ids[i] as ShapeId);
    return rows;
  }

  idOf(row: Row): ShapeId {
    return this.columns.id[row] as ShapeId;
  }

  idsOf(rows: ArrayLike<Row>): Uint32Array {
    const { id } = this.columns;
    const ids = new Uint32Array(rows.length);
    for (let i = 0; i < ids.length; i++) ids[i] = id[rows[i]];
    return ids;
  }

  kindAt(row: Row): KindName {
    return KIND_NAMES[this.columns.kind[row]];
  }

  isGroup(row: Row): boolean {
    return this.columns.kind[row] === KIND_CODE.group;
  }

  shapeAt(row: Row): Required<Shape> {
    return readShape(this.columns, row, this.tables);
  }

  geometryAt(row: Row): Geometry {
    return geometryAt(this.columns, row, this.tables);
  }

  styleAt(row: Row): Style {
    return this.tables.values.get<Style>(this.columns.style[row]);
  }

  infoAt(row: Row): ShapeInfo {
    return this.tables.values.get<ShapeInfo>(this.columns.info[row]);
  }

  /** The tight box on the page, which is empty for a group with nothing to show. */
  boundsAt(row: Row): Box {
    this.refreshFor(row);
    return boxIn(this.columns.bounds, row);
  }

  /** A box that holds all the paint of `row`. */
  visualBoundsAt(row: Row): Box {
    this.refreshFor(row);
    return this.boundsCache.visualBounds(row);
  }

  /** The box around all the bounds of `rows`, or `withOverflow` around all their paint. */
  boundsAround(rows: Uint32Array, withOverflow = false): Box {
    this.refreshFor(rows[0]);
    const { bounds, overflow } = this.columns;
    let { left, top, right, bottom } = EMPTY_BOX;
    for (let i = 0; i < rows.length; i++) {
      const at = rows[i] * 4;
      const margin = withOverflow ? overflow[rows[i]] : 0;
      left = Math.min(left, bounds[at] - margin);
      top = Math.min(top, bounds[at + 1] - margin);
      right = Math.max(right, bounds[at + 2] + margin);
      bottom = Math.max(bottom, bounds[at + 3] + margin);
    }
    return { left, top, right, bottom };
  }

  /** The matrix from the coordinates of `row` to the page's. */
  pageMatrix(row: Row): Matrix {
    return this.boundsCache.pageMatrix(row);
  }

  /** Visits each shape and group whose paint may touch `box`, hidden ones too, in no special order. */
  search(box: Box, visit: (row: Row) => void, maxHits?: number): void {
    this.boundsCache.refresh();
    this.index.search(box, visit, maxHits);
  }

  /** Returns what `search` finds, in painting order. */
  rowsIn(box: Box): Row[] {
    return this.tree.inPaintingOrder((add) => this.search(box, add));
  }

  /** A copy of the subtrees at `tops`, which are in painting order and not inside one another. */
  extract(tops: Iterable<Row>): Batch {
    const rows: Row[] = [];
    for (const top of tops) for (let row = top; row !== NONE; row = this.tree.after(row, top)) rows.push(row);
    return this.copyRows(rows);
  }

  /** A copy of just these rows, each with the place that it has in the tree. */
  copyRows(rows: Row[]): Batch {
    const { columns } = this;
    return {
      ...gatherColumns(columns, rows),
      id: this.idsOf(rows),
      parent: this.idsOf(gather(columns.parent, rows)),
      behind: this.idsOf(gather(columns.previous, rows)),
    };
  }

  /** Only steps call this and `remove`. */
  insert(batch: Batch): void {
    const rows = this.mutable.world.allocate(batch.id.length);
    const { columns, tree } = this.mutable;
    for (const name of SHAPE_COLUMNS) scatter(batch[name], columns[name], rows, COLUMN_WIDTH[name]);
    for (let i = 0; i < rows.length; i++) this.nextId = Math.max(this.nextId, batch.id[i] + 1);
    this.rowOfId = withRoom(this.rowOfId, this.nextId);
    const { rowOfId } = this;
    /** The batch's own groups around the current shape. */
    const open: Row[] = [];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const parent = rowOfId[batch.parent[i]];
      rowOfId[batch.id[i]] = row;
      columns.id[row] = batch.id[i];
      columns.firstChild[row] = NONE;
      columns.lastChild[row] = NONE;
      tree.link(row, parent, batch.behind[i] === 0 ? NONE : rowOfId[batch.behind[i]]);
      while (open.length > 0 && open[open.length - 1] !== parent) open.pop();
      if (open.length === 0) this.boundsCache.afterChange(row);
      if (this.isGroup(row)) open.push(row);
      else this.count++;
    }
  }

  remove({ id: ids }: Pick<Batch, 'id'>): void {
    const { parent, id } = this.columns;
    // Measuring now records the damage under these shapes, which is not possible once they are gone.
    this.boundsCache.refresh();
    const rows = this.rowsOf(ids);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const isTop = parent[row] === ROOT || this.rowOfId[id[parent[row]]] !== NONE;
      if (isTop) {
        this.boundsCache.beforeChange(row);
        this.mutable.tree.unlink(row);
      }
      if (!this.isGroup(row)) this.count--;
      this.rowOfId[ids[i]] = NONE;
      this.index.remove(row);
    }
    this.mutable.world.release(rows);
  }

  private refreshFor(row: Row): void {
    if (row === ROOT) this.boundsCache.refreshRoot();
    else this.boundsCache.refresh();
  }
}

function createStorage(): { readonly world: World; readonly columns: Columns; readonly tree: Tree } {
  const world = new World();
  return { world, columns: world.columns, tree: new Tree(world) };
}
