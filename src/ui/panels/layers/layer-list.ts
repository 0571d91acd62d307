import { withRoom } from '../../../base/arrays';
import type { TreePlace } from '../../../commands/structure/layers';
import type { Drawing } from '../../../model/drawing';
import { NONE, type Row } from '../../../model/ecs/world';
import type { ShapeId } from '../../../model/shape';
import { nameMatcher } from './names';

/** Where a drop on a line would put shapes: in front of its shape, inside it or behind it. */
export type DropPosition = 'above' | 'inside' | 'below';

/**
 * A drawing's tree as the lines of the layers panel, front first. The lines are only a list of ids, which is made again
 * when the tree changes; names and flags are looked up for the few lines in view.
 */
export class LayerList {
  length = 0;
  /** With a query, the lines are the shapes whose names match, wherever they are in the tree. */
  query = '';
  private ids = new Uint32Array(0);
  /** Each line's place among its siblings, from 1. */
  private places = new Uint32Array(0);
  private readonly memberCounts = new Map<Row, number>();
  private readonly opened = new Set<ShapeId>();
  /** The version of the drawing, and the query, that the lines were made for. */
  private listed?: string;

  constructor(
    readonly drawing: Drawing,
    readonly root: ShapeId,
  ) {}

  /** Call before reading the lines. */
  refresh(): void {
    const { drawing, query } = this;
    const state = query ? `${drawing.version} ${query}` : String(drawing.tree.version);
    if (state === this.listed) return;
    this.listed = state;
    this.length = 0;
    this.ids = withRoom(this.ids, drawing.world.size);
    this.places = withRoom(this.places, drawing.world.size);
    this.memberCounts.clear();
    if (drawing.has(this.root)) this.list(drawing.rowOf(this.root), query ? nameMatcher(drawing, query) : undefined);
  }

  idAt(line: number): ShapeId | undefined {
    return line >= 0 && line < this.length ? (this.ids[line] as ShapeId) : undefined;
  }

  /** Returns a shape's line, or -1 if it has none. `near` is where to look first. */
  lineOf(id: ShapeId, near = 0): number {
    return this.idAt(near) === id ? near : this.ids.subarray(0, this.length).indexOf(id);
  }

  /** The shapes from one line to another, in that order. */
  between(from: number, to: number): ShapeId[] {
    const ids = Array.from(this.ids.subarray(Math.min(from, to), Math.max(from, to) + 1)) as ShapeId[];
    return from > to ? ids.reverse() : ids;
  }

  /** Returns the ARIA attributes that say where a line is in the tree. All three count from 1. */
  treePosition(line: number): { level: number; posinset: number; setsize: number } {
    if (this.query) return { level: 1, posinset: line + 1, setsize: this.length };
    const { tree, columns } = this.drawing;
    const row = this.drawing.rowOf(this.idAt(line)!);
    const level = tree.depth(row) - tree.depth(this.drawing.rowOf(this.root));
    return { level, posinset: this.places[line], setsize: this.memberCounts.get(columns.parent[row]) ?? 1 };
  }

  /** Returns `undefined` for a shape that cannot be opened. */
  isOpen(id: ShapeId): boolean | undefined {
    const row = this.drawing.rowOf(id);
    return this.query || this.drawing.columns.firstChild[row] === NONE ? undefined : this.opened.has(id);
  }

  setOpen(id: ShapeId, open: boolean): void {
    if (open === this.opened.has(id)) return;
    if (open) this.opened.add(id);
    else this.opened.delete(id);
    this.listed = undefined;
  }

  /** The group around a shape, unless that is the root. */
  groupOf(id: ShapeId): ShapeId | undefined {
    const { drawing } = this;
    const parent = drawing.columns.parent[drawing.rowOf(id)];
    if (parent === NONE || drawing.columns.parent[parent] === NONE) return undefined;
    const group = drawing.idOf(parent);
    return group === this.root ? undefined : group;
  }

  /** Opens all the groups that hold a shape. */
  openAncestors(id: ShapeId): void {
    for (let group = this.groupOf(id); group; group = this.groupOf(group)) this.setOpen(group, true);
  }

  placeAt(id: ShapeId, dropPosition: DropPosition): TreePlace {
    const { drawing } = this;
    const { parent, previous, lastChild } = drawing.columns;
    const row = drawing.rowOf(id);
    const behind = { above: row, inside: lastChild[row], below: previous[row] }[dropPosition];
    return {
      parent: dropPosition === 'inside' ? id : drawing.idOf(parent[row]),
      behind: behind === NONE ? undefined : drawing.idOf(behind),
    };
  }

  private list(group: Row, matches?: (row: Row) => boolean): void {
    const { lastChild, previous, id } = this.drawing.columns;
    const { ids, places } = this;
    let place = 0;
    for (let row = lastChild[group]; row !== NONE; row = previous[row]) {
      if (!matches || matches(row)) {
        place++;
        ids[this.length] = id[row];
        places[this.length] = place;
        this.length++;
      }
      if (lastChild[row] !== NONE && (matches || this.opened.has(id[row] as ShapeId))) this.list(row, matches);
    }
    if (!matches) this.memberCounts.set(group, place);
  }
}
