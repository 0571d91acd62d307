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
    const chosen = new Bitset();
    for (const row of rows) chosen.add(row);
    const raising = direction === 'front' || direction === 'forward';
    // The shape nearest the goal goes first, and the others close up to it.
    if (raising) rows.reverse();
    const leaders = new Map<number, number>();
    edit.place((put) => {
      for (const row of rows) {
        const group = parent[row];
        const leader = leaders.get(group);
        const neighbor = raising ? next[row] : previous[row];
        leaders.set(group, row);
        if (direction === 'front') {
          put(row, group, leader ? previous[leader] : lastChild[group]);
        } else if (direction === 'back') {
          put(row, group, leader ?? NONE);
        } else if (neighbor !== NONE && !chosen.has(neighbor)) {
          put(row, group, raising ? neighbor : previous[neighbor]);
        }
      }
    });
  });
}
