import { command, type Command } from '../../history/command';
import { NONE } from '../../model/ecs/world';
import { GROUP } from '../../model/kinds/group';
import { movableRows, prepareToMove, sharedPlace } from './regroup';

/** Gathers two or more shapes in a new group, which takes the place of the frontmost. Each looks as it did, where it was. */
export function group(): Command {
  return command('Group', (edit, ids) => {
    const { drawing } = edit;
    const rows = movableRows(edit, ids);
    if (rows.length < 2) return;
    const behind = sharedPlace(drawing, rows, rows[rows.length - 1]);
    const destination = drawing.columns.parent[behind];
    prepareToMove(edit, rows, () => destination);
    const [id] = edit.add([{ geometry: GROUP }], { parent: drawing.idOf(destination), behind: drawing.idOf(behind) });
    const parent = drawing.rowOf(id);
    edit.place((put) => rows.forEach((row, i) => put(row, parent, rows[i - 1] ?? NONE)));
    edit.checkNesting([id]);
    return [id];
  });
}
