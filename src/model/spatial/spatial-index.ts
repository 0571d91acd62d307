import Flatbush from 'flatbush';
import { withRoom } from '../../base/arrays';
import type { Box } from '../../geometry/box';
import type { Row, World } from '../ecs/world';

/** A packed R-tree, and the row that each of its items stands for. */
interface Tier<Tree = Flatbush> {
  readonly tree: Tree;
  readonly rows: Uint32Array;
}

export interface IndexState {
  readonly home: Uint8Array;
  readonly settled?: Tier<Uint8Array>;
  readonly changed?: Tier<Uint8Array>;
  readonly loose: Uint32Array;
}

/** Where a row's current box is. Entries that it left behind in other tiers are passed over. */
const ABSENT = 0;
const SETTLED = 1;
const CHANGED = 2;
const LOOSE = 3;

const MAX_LOOSE = 1024;

/**
 * Finds shapes and groups by the box that their paint covers.
 *
 * Packed trees cannot be edited, so there are three tiers: a large tree of settled rows, a smaller one of rows that
 * changed since, and a short list of the latest changes. Each is folded into the next when it outgrows its purpose.
 */
export class SpatialIndex {
  private home: Uint8Array = new Uint8Array(0);
  private settled?: Tier;
  private changed?: Tier;
  private loose: Row[] = [];

  constructor(private readonly world: World) {}

  has(row: Row): boolean {
    return row < this.home.length && this.home[row] !== ABSENT;
  }

  /** Call when the bounds of `row` have changed. */
  update(row: Row): void {
    if (row >= this.home.length) this.home = withRoom(this.home, this.world.columns.id.length);
    if (this.home[row] === LOOSE) return;
    this.home[row] = LOOSE;
    this.loose.push(row);
  }

  remove(row: Row): void {
    // A loose row stays listed, and is passed over while it is free.
    if (this.home[row] !== LOOSE) this.home[row] = ABSENT;
  }

  /** Visits each row whose paint may touch `box`, once, in no special order, but no more than `most` of them. */
  search(box: Box, visit: (row: Row) => void, most = Infinity): void {
    if (this.loose.length > MAX_LOOSE) this.fold();
    const { home } = this;
    let left = most;
    for (const [tier, name] of [
      [this.settled, SETTLED],
      [this.changed, CHANGED],
    ] as const) {
      if (!tier || left === 0) continue;
      const { tree, rows } = tier;
      // Only `collides` can stop early, and only `search` takes whole branches at a time.
      tree[most < Infinity ? 'collides' : 'search'](box.left, box.top, box.right, box.bottom, (item) => {
        if (home[rows[item]] !== name) return false;
        visit(rows[item]);
        return --left === 0;
      });
    }
    const { bounds, overflow: reach, parent } = this.world.columns;
    for (const row of this.loose) {
      const i = row * 4;
      const spill = reach[row];
      if (bounds[i] - spill > box.right || bounds[i + 2] + spill < box.left) continue;
      if (bounds[i + 1] - spill > box.bottom || bounds[i + 3] + spill < box.top) continue;
      if (parent[row] && left-- > 0) visit(row);
    }
  }

  get state(): IndexState {
    if (this.loose.length > MAX_LOOSE) this.fold();
    const [settled, changed] = [this.settled, this.changed].map(
      (tier) => tier && { ...tier, tree: new Uint8Array(tier.tree.data) },
    );
    return { home: this.home, settled, changed, loose: new Uint32Array(this.loose) };
  }

  set state({ home, settled, changed, loose }: IndexState) {
    this.home = home;
    [this.settled, this.changed] = [settled, changed].map(
      (tier) => tier && { ...tier, tree: Flatbush.from(tier.tree.buffer) },
    );
    this.loose = Array.from(loose);
  }

  private fold(): void {
    const rows = this.loose;
    const keep = (tier: Tier | undefined, name: number): void => {
      for (const row of tier?.rows ?? []) if (this.home[row] === name) rows.push(row);
    };
    keep(this.changed, CHANGED);
    this.loose = [];
    if (rows.length * 2 > (this.settled?.rows.length ?? 0)) {
      keep(this.settled, SETTLED);
      this.settled = this.build(rows, SETTLED);
      this.changed = undefined;
    } else {
      this.changed = this.build(rows, CHANGED);
    }
  }

  private build(candidates: Row[], name: number): Tier | undefined {
    const { bounds, overflow: reach, parent } = this.world.columns;
    const rows = new Uint32Array(candidates.length);
    let count = 0;
    for (const row of candidates) {
      const present = parent[row] && bounds[row * 4] <= bounds[row * 4 + 2];
      this.home[row] = present ? name : ABSENT;
      if (present) rows[count++] = row;
    }
    if (count === 0) return undefined;
    const tree = new Flatbush(count);
    for (let item = 0; item < count; item++) {
      const i = rows[item] * 4;
      const spill = reach[rows[item]];
      tree.add(bounds[i] - spill, bounds[i + 1] - spill, bounds[i + 2] + spill, bounds[i + 3] + spill);
    }
    tree.finish();
    return { tree, rows: rows.subarray(0, count) };
  }
}
