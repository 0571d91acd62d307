import { invert, multiply } from '../geometry/matrix';
import { GROUP } from '../drawing/kinds/group';
import { InputError } from '../drawing/limits';
import { NONE } from '../drawing/world';
import { command, type Command } from './command';

/** Gathers two or more shapes in a new group, which takes the place of the frontmost. Nothing moves on the page. */
export function group(): Command {
  return command('Group', (edit, ids) => {
    if (ids.length < 2) return;
    const { drawing } = edit;
    const rows = drawing.tree.sorted(drawing.rowsOf(ids));
    const front = rows[rows.length - 1];
    const home = drawing.columns.parent[front];
    const strangers = rows.filter((row) => drawing.columns.parent[row] !== home);
    const fromPage = invert(drawing.pageMatrix(home));
    if (!fromPage) throw new InputError('These shapes cannot be grouped: the group around them is scaled to nothing.');
    edit.setTransforms(
      strangers.map((row) => drawing.idOf(row)),
      (i) => multiply(fromPage, drawing.pageMatrix(strangers[i])),
    );
    const [id] = edit.add([{ geometry: GROUP }], { parent: drawing.idOf(home), behind: drawing.idOf(front) });
    const parent = drawing.rowOf(id);
    edit.place((put) => rows.forEach((row, i) => put(row, parent, rows[i - 1] ?? NONE)));
    edit.checkNesting([id]);
    return [id];
  });
}
