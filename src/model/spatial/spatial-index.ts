import Flatbush from 'flatbush';
import { withRoom } from '../../base/arrays';
import type { Box } from '../../geometry/box';
import type { Row, World } from '../ecs/world';

/** A packed R-tree, and the row that each of its items stands for. */
interface Tier<Tree = Flatbush> {
  readonly tree: Tree;
  readonly rows: Uint32Array;
}

/** The index as plain buffers, which can be transferred to another thread. */
export interface IndexState {
  /** The tier of each row. */
  readonly home: Uint8Array;
  readonly settled?: Tier<Uint8Array>;
  readonly changed?: Tier<Uint8Array>;
  readonly loose: Uint32Array;
}

/** The codes for the tier that holds a row's current box. The row's older entries in other tiers are skipped. */
const ABSENT = 0;
const SETTLED = 1;
const CHANGED = 2;
const LOOSE = 3;

const MAX_LOOSE = 1024;

/**
 * Finds shapes and groups by the box that their paint covers.
 *
 * Packed trees cannot be edited, so there are three tiers: a large tree of settled rows, a smaller one of rows that
 * changed since, and a short list of the latest changes. Each is merged into the next larger one when it grows too big.
 */
export class SpatialIndex {
  private tierOf: Uint8Array = new Uint8Array(0);
  private settled?: Tier;
  private changed?: Tier;
  private loose: Row[] = [];

  constructor(private readonly world: World) {}

  has(row: Row): boolean {
    return row < this.tierOf.length && this.tierOf[row] !== ABSENT;
  }

  /** Call when the bounds of `row` have changed. */
  update(row: Row): void {
    if (row >= this.tierOf.length) this.tierOf = withRoom(this.tierOf, this.world.columns.id.length);
    if (this.tierOf[row] === LOOSE) return;
    this.tierOf[row] = LOOSE;
    this.loose.push(row);
  }

  remove(row: Row): void {
    // A loose row stays listed, and is passed over while it is free.
    if (this.tierOf[row] !== LOOSE) this.tierOf[row] = ABSENT;
  }

  /** Visits each row whose paint may touch `box`, once, in no special order, but no more than `maxCount` of them. */
  search(box: Box, visit: (row: Row) => void, maxCount = Infinity): void {
    if (this.loose.length > MAX_LOOSE) this.merge();
    let remaining = this.searchTier(this.settled, SETTLED, box, visit, maxCount);
    remaining = this.searchTier(this.changed, CHANGED, box, visit, remaining);
    const { bounds, overflow, parent } = this.world.columns;
    for (const row of this.loose) {
      const i = row * 4;
      const margin = overflow[row];
      if (bounds[i] - margin > box.right || bounds[i + 2] + margin < box.left) continue;
      if (bounds[i + 1] - margin > box.bottom || bounds[i + 3] + margin < box.top) continue;
      if (!parent[row] || remaining <= 0) continue;
      remaining--;
      visit(row);
    }
  }

  get state(): IndexState {
    if (this.loose.length > MAX_LOOSE) this.merge();
    return {
      home: this.tierOf,
      settled: tierAsBytes(this.settled),
      changed: tierAsBytes(this.changed),
      loose: new Uint32Array(this.loose),
    };
  }

  set state({ home, settled, changed, loose }: IndexState) {
    this.tierOf = home;
    this.settled = tierFromBytes(settled);
    this.changed = tierFromBytes(changed);
    this.loose = Array.from(loose);
  }

  /** Searches one packed tree, and returns how many more rows may be visited. */
  private searchTier(
    tier: Tier | undefined,
    tierCode: number,
    box: Box,
    visit: (row: Row) => void,
    maxCount: number,
  ): number {
    if (!tier || maxCount === 0) return maxCount;
    const { tierOf } = this;
    const { tree, rows } = tier;
    let remaining = maxCount;
    const visitItem = (item: number): boolean => {
      if (tierOf[rows[item]] !== tierCode) return false;
      visit(rows[item]);
      remaining--;
      return remaining === 0;
    };
    // Only `collides` can stop early, and only `search` takes whole branches at a time.
    if (maxCount < Infinity) tree.collides(box.left, box.top, box.right, box.bottom, visitItem);
    else tree.search(box.left, box.top, box.right, box.bottom, visitItem);
    return remaining;
  }

  /** Packs the loose rows into the changed tier, or everything into the settled one if that many have changed. */
  private merge(): void {
    const rows = this.loose;
    const keep = (tier: Tier | undefined, tierCode: number): void => {
      for (const row of tier?.rows ?? []) {
        if (this.tierOf[row] === tierCode) rows.push(row);
      }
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

  private build(candidates: Row[], tierCode: number): Tier | undefined {
    const { bounds, overflow, parent } = this.world.columns;
    const rows = new Uint32Array(candidates.length);
    let count = 0;
    for (const row of candidates) {
      const present = parent[row] && bounds[row * 4] <= bounds[row * 4 + 2];
      this.tierOf[row] = present ? tierCode : ABSENT;
      if (present) rows[count++] = row;
    }
    if (count === 0) return undefined;
    const tree = new Flatbush(count);
    for (let item = 0; item < count; item++) {
      const i = rows[item] * 4;
      const margin = overflow[rows[item]];
      tree.add(bounds[i] - margin, bounds[i + 1] - margin, bounds[i + 2] + margin, bounds[i + 3] + margin);
    }
    tree.finish();
    return { tree, rows: rows.subarray(0, count) };
  }
}

function tierAsBytes(tier: Tier | undefined): Tier<Uint8Array> | undefined {
  return tier && { rows: tier.rows, tree: new Uint8Array(tier.tree.data) };
}

function tierFromBytes(tier: Tier<Uint8Array> | undefined): Tier | undefined {
  return tier && { rows: tier.rows, tree: Flatbush.from(tier.tree.buffer) };
}
