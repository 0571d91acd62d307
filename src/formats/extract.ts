import { EMPTY_BOX, isEmpty, union, type Box } from '../geometry/box';
import { Bitset } from '../drawing/bitset';
import type { Drawing } from '../drawing/drawing';
import { InputError } from '../drawing/limits';
import { ROOT } from '../drawing/world';

/** The part of a drawing that an export shows. */
export interface Extract {
  readonly area: Box;
  /** Left out, with all that is in them. The groups around a chosen shape stay, and so do their clips. */
  readonly without?: Bitset;
}

/** The page, or the shapes that the `ids` option names, in a box that holds all their paint. */
export function extractOf(drawing: Drawing, ids: unknown): Extract {
  if (ids === undefined) return { area: drawing.pageBox };
  if (typeof ids !== 'object' || ids === null || !(Symbol.iterator in ids)) {
    throw new InputError('The "ids" option must be a list of shape ids.');
  }
  const { parent } = drawing.columns;
  const chosen = new Bitset();
  const holders = new Set<number>();
  let area = EMPTY_BOX;
  for (const row of drawing.rowsOf([...(ids as Iterable<number>)])) {
    chosen.add(row);
    area = union(area, drawing.inkAt(row));
    for (let at = row; at !== ROOT && !holders.has(parent[at]); at = parent[at]) holders.add(parent[at]);
  }
  if (isEmpty(area) || area.left === area.right || area.top === area.bottom) {
    throw new InputError('The selection has nothing to export.');
  }
  const without = new Bitset();
  for (const holder of holders) {
    let above = holder;
    while (above !== ROOT && !chosen.has(above)) above = parent[above];
    if (chosen.has(above)) continue;
    for (const row of drawing.tree.children(holder)) if (!chosen.has(row) && !holders.has(row)) without.add(row);
  }
  return { area, without };
}
