import { Bitset } from '../../base/bitset';
import { InputError, quote } from '../../base/errors';
import { Signal } from '../../base/signal';
import type { Drawing } from '../../model/drawing';
import { ROOT, type Row } from '../../model/ecs/world';
import { ROOT_ID, type ShapeId } from '../../model/shape';

/** Shapes in the order in which they were chosen. It never holds both a group and something inside that group. */
export class Selection {
  readonly changed = new Signal();
  private list: readonly ShapeId[] = [];
  private members = new Bitset();

  constructor(readonly drawing: Drawing) {}

  get size(): number {
    return this.list.length;
  }

  /** The list is replaced, never edited, so it can be kept and compared by identity. */
  ids(): readonly ShapeId[] {
    return this.list;
  }

  has(id: ShapeId): boolean {
    return this.members.has(id);
  }

  /** Whether `row` is selected or lies inside a selected group. */
  covers(row: Row): boolean {
    const { parent, id } = this.drawing.columns;
    for (let ancestor = row; ancestor > ROOT; ancestor = parent[ancestor]) {
      if (this.members.has(id[ancestor])) return true;
    }
    return false;
  }

  /** Throws, and changes nothing, if the drawing lacks one of the shapes. */
  set(ids: Iterable<ShapeId>): void {
    if (ids === this.list) return;
    const { drawing } = this;
    const members = new Bitset();
    const list: ShapeId[] = [];
    let hasGroups = false;
    for (const id of ids) {
      if (id === ROOT_ID || !drawing.has(id)) {
        throw new InputError(`The drawing has no shape with the id ${quote(id)}.`);
      }
      if (!members.has(id)) list.push(id);
      members.add(id);
      hasGroups ||= drawing.isGroup(drawing.rowOf(id));
    }
    this.members = members;
    const isOutermost = (id: ShapeId): boolean => !this.covers(drawing.columns.parent[drawing.rowOf(id)]);
    if (hasGroups && !list.every(isOutermost)) return this.set(list.filter(isOutermost));
    this.list = list;
    this.changed.emit();
  }

  /** Returns a selection of the same shapes, which changes independently of this one. */
  clone(): Selection {
    const copy = new Selection(this.drawing);
    copy.set(this.list);
    return copy;
  }

  toggle(id: ShapeId): void {
    this.set(this.has(id) ? this.list.filter((other) => other !== id) : [...this.list, id]);
  }

  /** Catches up with a change that removed or regrouped shapes. */
  prune(): void {
    this.set(this.list.filter((id) => this.drawing.has(id)));
  }
}
