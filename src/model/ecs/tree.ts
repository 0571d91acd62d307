import { withRoom } from '../../base/arrays';
import { Bitset } from '../../base/bitset';
import { HIDDEN } from './columns';
import { NONE, ROOT, type Columns, type Row, type World } from './world';

export type ReadonlyTree = Omit<Tree, 'link' | 'unlink'>;

/** Holds the groups and the stacking order. Siblings form a linked list, so that restacking costs the same in any drawing. */
export class Tree {
  /** Goes up whenever a shape joins, leaves or changes its place. */
  version = 0;
  private readonly columns: Columns;
  /** A row's rank is its place in the painting order. Ranks are worked out again only when needed. */
  private rankOfRow = new Uint32Array(0);
  private rowOfRank = new Uint32Array(0);
  private isRanked = false;
  private readonly sorter = new Bitset();

  constructor(private readonly world: World) {
    this.columns = world.columns;
  }

  /** Puts an unlinked row into `parent`, just in front of `behind` (`NONE` for the very back). */
  link(row: Row, parent: Row, behind: Row): void {
    const { firstChild, lastChild, previous, next } = this.columns;
    const inFront = behind === NONE ? firstChild[parent] : next[behind];
    this.columns.parent[row] = parent;
    previous[row] = behind;
    next[row] = inFront;
    if (behind === NONE) firstChild[parent] = row;
    else next[behind] = row;
    if (inFront === NONE) lastChild[parent] = row;
    else previous[inFront] = row;
    this.isRanked = false;
    this.version++;
  }

  unlink(row: Row): void {
    const { parent, firstChild, lastChild, previous, next } = this.columns;
    if (previous[row] === NONE) firstChild[parent[row]] = next[row];
    else next[previous[row]] = next[row];
    if (next[row] === NONE) lastChild[parent[row]] = previous[row];
    else previous[next[row]] = previous[row];
    this.version++;
  }

  /** Returns the members from back to front. */
  children(group: Row): Row[] {
    const { firstChild, next } = this.columns;
    const rows: Row[] = [];
    for (let row = firstChild[group]; row !== NONE; row = next[row]) rows.push(row);
    return rows;
  }

  /** Visits `top` and everything in it, in painting order. */
  walk(top: Row, visit: (row: Row) => void): void {
    for (let row = top; row !== NONE; row = this.after(row, top)) visit(row);
  }

  /** What a walk of `top` visits after `row`: `NONE` at its end. */
  after(row: Row, top: Row): Row {
    const { firstChild } = this.columns;
    return firstChild[row] === NONE ? this.beyond(row, top) : firstChild[row];
  }

  /** `after`, for a walk that passes over hidden members and all that is in them. */
  shownAfter(row: Row, top: Row): Row {
    row = this.after(row, top);
    while (row !== NONE && this.columns.flags[row] & HIDDEN) row = this.beyond(row, top);
    return row;
  }

  /** What a walk of `top` visits once it is done with `row` and its members. */
  private beyond(row: Row, top: Row): Row {
    const { parent, next } = this.columns;
    while (row !== top && next[row] === NONE) row = parent[row];
    return row === top ? NONE : next[row];
  }

  /** Whether `row` is `group` or lies anywhere inside it. */
  isWithin(row: Row, group: Row): boolean {
    const { parent } = this.columns;
    while (row !== group && row !== NONE) row = parent[row];
    return row === group;
  }

  /** Whether `row` or a group around it has one of `flags`. */
  inherits(row: Row, flags: number): boolean {
    const { columns } = this;
    for (; row !== NONE; row = columns.parent[row]) if (columns.flags[row] & flags) return true;
    return false;
  }

  /** How many groups lie around `row`, the root included. */
  depth(row: Row): number {
    let depth = 0;
    for (; row !== ROOT; row = this.columns.parent[row]) depth++;
    return depth;
  }

  /** The rows that `collect` adds, each once, in painting order: a group, then its members, back to front. */
  inPaintingOrder(collect: (add: (row: Row) => void) => void): Row[] {
    this.rank();
    const { sorter, rankOfRow, rowOfRank } = this;
    sorter.clear();
    collect((row) => sorter.add(rankOfRow[row]));
    return sorter.pick(rowOfRank);
  }

  sorted(rows: Iterable<Row>): Row[] {
    return this.inPaintingOrder((add) => {
      for (const row of rows) add(row);
    });
  }

  private rank(): void {
    if (this.isRanked) return;
    this.rankOfRow = withRoom(this.rankOfRow, this.world.size);
    this.rowOfRank = withRoom(this.rowOfRank, this.world.size);
    const { rankOfRow, rowOfRank } = this;
    for (let row = ROOT, rank = 0; row !== NONE; row = this.after(row, ROOT)) {
      rankOfRow[row] = rank;
      rowOfRank[rank++] = row;
    }
    this.isRanked = true;
  }
}
