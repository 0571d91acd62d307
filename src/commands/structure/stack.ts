import { Bitset } from '../../base/bitset';
import { command, type Command } from '../../history/command';
import { NONE } from '../../model/ecs/world';

export type Restacking = 'front' | 'forward' | 'backward' | 'back';

/** Restacks each shape among its siblings. The shapes keep their order among themselves. */
export function restack(label: string, direction: Restacking): Command {
  return command(label, (edit, ids) => {
    const { drawing } = edit;
    const { parent, lastChild, previous, next } = drawing.columns;
    const rows = drawing.tree.sorted(drawing.rowsOf(edit.protection.unlocked(ids)));
    const moving = new Bitset();
    for (const row of rows) moving.add(row);
    const raising = direction === 'front' || direction === 'forward';
    // The shape nearest the goal goes first, and the others close up to it.
    if (raising) rows.reverse();
    // This holds, for each group, the member that was handled last.
    const lastPlaced = new Map<number, number>();
    edit.place((put) => {
      for (const row of rows) {
        const group = parent[row];
        const placed = lastPlaced.get(group);
        const neighbor = raising ? next[row] : previous[row];
        lastPlaced.set(group, row);
        if (direction === 'front') {
          put(row, group, placed ? previous[placed] : lastChild[group]);
        } else if (direction === 'back') {
          put(row, group, placed ?? NONE);
        } else if (neighbor !== NONE && !moving.has(neighbor)) {
          put(row, group, raising ? neighbor : previous[neighbor]);
        }
      }
    });
  });
}
