import { InputError } from '../../base/errors';
import { command, type Command } from '../../history/command';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import { NONE, type Row } from '../../model/ecs/world';
import { INHERITED_INFO, appearanceError } from './inherit';
import { prepareToMove } from './regroup';

/** Puts the members of each selected group in its place, and selects them. They take on what it gave them. */
export function ungroup(): Command {
  return command('Ungroup', (edit, ids) => {
    const { drawing, protection } = edit;
    const { parent } = drawing.columns;
    const selected = Array.from(drawing.rowsOf(ids));
    // An empty group may stand for something in the file that cannot be drawn.
    const groups = selected.filter(
      (row) => drawing.isGroup(row) && !drawing.infoAt(row).foreign && !protection.isPinned(row),
    );
    for (const group of groups) requireInfoSurvives(drawing, group);
    const dissolved = new Set(groups);
    const afterwards = selected.flatMap((row) => (dissolved.has(row) ? drawing.tree.children(row) : row));
    const selection = afterwards.map((row) => drawing.idOf(row));

    const members = groups.flatMap((row) => drawing.tree.children(row));
    prepareToMove(edit, members, (row) => parent[parent[row]]);
    passOnIds(edit, groups);
    edit.place((put) => {
      for (const group of groups) {
        for (const row of drawing.tree.children(group).reverse()) put(row, parent[group], group);
      }
    });
    edit.remove(groups.map((row) => drawing.idOf(row)));
    return selection;
  });
}

/** A group's id in its file goes to a sole member that has none, so that what refers to it still finds it. */
function passOnIds(edit: Edit, groups: readonly Row[]): void {
  const { drawing } = edit;
  const { firstChild, lastChild } = drawing.columns;
  const wrappers = groups.filter((row) => {
    const member = firstChild[row];
    return member !== NONE && member === lastChild[row] && drawing.infoAt(row).name && !drawing.infoAt(member).name;
  });
  const soleMembers = wrappers.map((row) => drawing.idOf(firstChild[row]));
  edit.alter(soleMembers, ({ info }, i) => ({ info: { ...info, name: drawing.infoAt(wrappers[i]).name } }));
}

/** A member keeps a link or title of its own, so the group's would go if all had one. */
function requireInfoSurvives(drawing: Drawing, group: Row): void {
  const members = drawing.tree.children(group);
  if (members.length === 0 && drawing.styleAt(group).filter) {
    throw appearanceError('the group is empty, but its filter may paint.');
  }
  const info = drawing.infoAt(group);
  for (const name of INHERITED_INFO) {
    const inherits = (row: Row): boolean => (drawing.infoAt(row)[name] ?? info[name]) === info[name];
    if (info[name] !== undefined && members.length > 0 && !members.some(inherits)) {
      throw new InputError(`Ungrouping would lose the group's ${name}, as each member has one of its own.`);
    }
  }
}
