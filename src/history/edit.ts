import { cut, gather, type NumberArray } from '../base/arrays';
import { limitError, requireFinite } from '../base/errors';
import { IDENTITY, invert, multiply, transformVector, type Matrix } from '../geometry/matrix';
import type { Point } from '../geometry/point';
import type { Drawing } from '../model/drawing';
import { BatchBuilder, type Batch, type Place } from '../model/ecs/batch';
import {
  COLUMN_WIDTH,
  matrixAt,
  SHAPE_COLUMNS,
  gatherColumns,
  writeParts,
  type ShapeColumn,
} from '../model/ecs/columns';
import { NONE, ROOT, type Row } from '../model/ecs/world';
import { LIMITS } from '../model/limits';
import type { ShapeTree, Page, Shape, ShapeId } from '../model/shape';
import { Protection } from './protection';
import type { Step } from './step';

/**
 * A command changes a drawing through an `Edit`. Each method works out one step, checks it and applies it.
 * A change that changes nothing makes no step. Locked shapes are left out of a step, or refuse one that cannot be
 * made in part.
 */
export class Edit {
  readonly protection: Protection;

  constructor(
    readonly drawing: Drawing,
    private readonly apply: (step: Step) => void,
  ) {
    this.protection = new Protection(drawing);
  }

  /** Moves each shape by an offset on the page, whatever groups it is in. The offsets are asked for in order. */
  move(ids: readonly ShapeId[], offsetOf: (index: number) => Point): void {
    const rows = this.drawing.rowsOf(ids);
    const { transform, parent } = this.drawing.columns;
    const fromPage = this.perGroup((group) => invert(this.drawing.pageMatrix(group)));
    const moved = new Uint32Array(ids.length);
    const deltas = new Float64Array(ids.length * 2);
    const from = new Float64Array(ids.length * 2);
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      const offset = offsetOf(i);
      const matrix = fromPage(parent[rows[i]]);
      if (!matrix) continue;
      const { x, y } = transformVector(matrix, offset);
      const at = rows[i] * 6 + 4;
      if (transform[at] + x === transform[at] && transform[at + 1] + y === transform[at + 1]) continue;
      if (this.protection.isPinned(rows[i])) continue;
      from[2 * count] = transform[at];
      from[2 * count + 1] = transform[at + 1];
      deltas[2 * count] = x;
      deltas[2 * count + 1] = y;
      moved[count++] = ids[i];
    }
    if (count === 0) return;
    requireFinite(deltas, 'A distance');
    const size = 2 * count;
    this.apply({ type: 'move', ids: cut(moved, count), deltas: cut(deltas, size), from: cut(from, size) });
    this.checkExtent(rows);
  }

  /** Transforms each shape by a matrix in the page's coordinates. */
  transform(ids: readonly ShapeId[], matrixOf: (index: number) => Matrix): void {
    const rows = this.drawing.rowsOf(ids);
    const { transform, parent } = this.drawing.columns;
    const toPage = this.perGroup((group) => this.drawing.pageMatrix(group));
    this.setTransforms(ids, (i) => {
      const own = matrixAt(transform, rows[i]);
      const outer = toPage(parent[rows[i]]);
      const back = outer === IDENTITY ? IDENTITY : invert(outer);
      return back ? multiply(back, multiply(matrixOf(i), multiply(outer, own))) : own;
    });
    this.checkExtent(rows);
  }

  setTransforms(ids: readonly ShapeId[], transformOf: (index: number) => Matrix): void {
    const transforms = new Float64Array(ids.length * 6);
    for (let i = 0; i < ids.length; i++) transforms.set(transformOf(i), i * 6);
    requireFinite(transforms, 'A transform');
    this.patch(ids, 'transform', transforms);
  }

  /** Replaces the shapes' values in one column. The step keeps `to`, so the caller must not use it again. */
  patch(ids: readonly ShapeId[], column: ShapeColumn, to: NumberArray): void {
    const rows = this.drawing.rowsOf(ids);
    const width = COLUMN_WIDTH[column];
    const from = gather<NumberArray>(this.drawing.columns[column], rows, width);
    let hasChanges = false;
    for (let i = 0; i < rows.length; i++) {
      let differs = false;
      for (let at = i * width; at < (i + 1) * width; at++) differs ||= from[at] !== to[at];
      if (!differs) continue;
      if (this.mayPatch(rows[i], column)) hasChanges = true;
      else to.set(from.subarray(i * width, (i + 1) * width), i * width);
    }
    if (hasChanges) this.apply({ type: 'patch', ids: Uint32Array.from(ids), column, from, to });
  }

  /** Replaces whichever parts of each shape `change` returns. A group must stay a group, and a shape a shape. */
  alter(ids: readonly ShapeId[], change: (shape: Required<Shape>, index: number) => Partial<Shape>): void {
    const { drawing } = this;
    const rows = drawing.rowsOf(ids);
    const altered = gatherColumns(drawing.columns, rows);
    rows.forEach((row, i) => {
      const parts = change(drawing.shapeAt(row), i);
      if (parts.geometry && (parts.geometry.kind === 'group') !== drawing.isGroup(row)) {
        throw new Error('A group cannot become a shape, nor a shape a group.');
      }
      writeParts(altered, i, drawing.tables, parts);
    });
    for (const name of SHAPE_COLUMNS) this.patch(ids, name, altered[name]);
    this.checkExtent(rows);
  }

  /** Adds new shapes, back to front, and returns their ids. */
  add(shapeTrees: readonly ShapeTree[], place: Place): ShapeId[] {
    const builder = new BatchBuilder(this.drawing.tables, this.drawing.nextId, place);
    builder.reserve(shapeTrees.length);
    const ids = shapeTrees.map((shapeTree) => builder.add(shapeTree));
    this.insert(builder.finish());
    this.checkExtent(this.drawing.rowsOf(ids));
    this.checkNesting(ids);
    return ids;
  }

  insert(batch: Batch): void {
    const total = this.drawing.world.population + batch.id.length;
    if (total > LIMITS.shapes) throw limitError('The number of shapes', LIMITS.shapes);
    const { drawing } = this;
    for (let i = 0; i < batch.id.length; i++) {
      const parent = batch.parent[i] as ShapeId;
      if (parent !== batch.parent[i - 1] && drawing.has(parent)) this.protection.requireUnlocked(drawing.rowOf(parent));
    }
    if (batch.id.length > 0) this.apply({ type: 'insert', batch });
  }

  /** Locked and hidden members stay, and so do the groups around them. */
  remove(ids: readonly ShapeId[]): void {
    const { drawing } = this;
    this.removeRows(this.protection.removable(drawing.tree.sorted(drawing.rowsOf(ids))));
  }

  /** Removes everything, locked or not, to make way for another version of the drawing. */
  clear(): void {
    this.removeRows(this.drawing.tree.children(ROOT));
  }

  /**
   * Moves shapes in the tree, leaving their transforms alone. `plan` calls `put` for each in turn, and sees the tree as
   * the moves so far have left it.
   */
  place(plan: (put: (row: Row, parent: Row, behind: Row) => void) => void): void {
    const { tree, columns } = this.drawing.mutable;
    const rows: Row[] = [];
    const from: Row[] = [];
    const to: Row[] = [];
    plan((row, parent, behind) => {
      if (row === behind || (columns.parent[row] === parent && columns.previous[row] === behind)) return;
      rows.push(row);
      from.push(columns.parent[row], columns.previous[row]);
      to.push(parent, behind);
      tree.unlink(row);
      tree.link(row, parent, behind);
    });
    // The moves so far were only for planning. The step must make them, so that every listener hears of it.
    for (let i = rows.length - 1; i >= 0; i--) {
      tree.unlink(rows[i]);
      tree.link(rows[i], from[2 * i], from[2 * i + 1]);
    }
    rows.forEach((row, i) => {
      this.protection.requireUnlocked(row);
      this.protection.requireUnlocked(to[2 * i]);
    });
    const idsOf = (list: Row[]): Uint32Array => this.drawing.idsOf(list);
    if (rows.length > 0) this.apply({ type: 'place', ids: idsOf(rows), from: idsOf(from), to: idsOf(to) });
  }

  setPage(to: Page): void {
    const from = this.drawing.page;
    if (JSON.stringify(from) !== JSON.stringify(to)) this.apply({ type: 'page', from, to });
  }

  /** Throws if the groups in and around these shapes nest too deeply. */
  checkNesting(ids: readonly ShapeId[]): void {
    const { drawing } = this;
    const check = (row: Row): void => {
      if (drawing.isGroup(row) && drawing.tree.depth(row) > LIMITS.nesting) {
        throw limitError('The depth of nested groups', LIMITS.nesting);
      }
    };
    for (const row of drawing.rowsOf(ids)) drawing.tree.walk(row, check);
  }

  /** A locked shape can still be unlocked, hidden and shown, and a group around one can be renamed. */
  private mayPatch(row: Row, column: ShapeColumn): boolean {
    if (column === 'flags') return true;
    return column === 'info' ? !this.protection.isLocked(row) : !this.protection.isPinned(row);
  }

  private removeRows(tops: readonly Row[]): void {
    if (tops.length > 0) this.apply({ type: 'remove', batch: this.drawing.extract(tops) });
  }

  private checkExtent(rows: Uint32Array): void {
    this.drawing.boundsCache.refresh();
    const { bounds } = this.drawing.columns;
    for (let i = 0; i < rows.length; i++) {
      const at = rows[i] * 4;
      // An empty box comes out at minus infinity.
      const farthest = Math.max(-bounds[at], -bounds[at + 1], bounds[at + 2], bounds[at + 3]);
      if (!(farthest <= LIMITS.coordinate)) throw limitError('The distance from the origin', LIMITS.coordinate);
    }
  }

  /** Wraps `compute` so that it remembers its last answer, since neighbours in a selection mostly share a parent. */
  private perGroup<T>(compute: (group: Row) => T): (group: Row) => T {
    let last = NONE;
    let answer: T;
    return (group) => {
      if (group !== last) answer = compute(group);
      last = group;
      return answer;
    };
  }
}
