/** What the layers panel does to shapes: naming, hiding, locking, and moving them in the tree. */
import { InputError } from '../../base/errors';
import { command, type Command } from '../../history/command';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import { HIDDEN, LOCKED } from '../../model/ecs/columns';
import { NONE, ROOT, type Row } from '../../model/ecs/world';
import { ROOT_ID, type ShapeId } from '../../model/shape';
import { movableRows, prepareToMove } from './regroup';

export type Flag = typeof HIDDEN | typeof LOCKED;

/** A place in `parent`: just in front of its member `behind`, or without one at the very back. */
export interface TreePlace {
  readonly parent: ShapeId;
  readonly behind?: ShapeId;
}

/** An empty name gives each shape back the one that it had from its file or kind. */
export function rename(name: string, targets?: readonly ShapeId[]): Command {
  const label = name.trim() || undefined;
  return command('Rename', (edit, ids) => edit.alter(ids, ({ info }) => ({ info: { ...info, label } })), targets);
}

export function flagVerb(flag: Flag, on: boolean): string {
  if (flag === LOCKED) return on ? 'Lock' : 'Unlock';
  return on ? 'Hide' : 'Show';
}

export function setFlag(flag: Flag, on: boolean, targets?: readonly ShapeId[]): Command {
  return command(
    flagVerb(flag, on),
    (edit, ids) => {
      const rows = Array.from(edit.drawing.rowsOf(ids));
      writeFlag(edit, flag === HIDDEN ? rows.concat(blockParts(edit.drawing, rows, on)) : rows, flag, on);
    },
    targets,
  );
}

/** Shows or unlocks all that is in `group`. */
export function clearFlag(flag: Flag, group: ShapeId = ROOT_ID): Command {
  return command(`${flagVerb(flag, false)} All`, (edit) => {
    const { drawing } = edit;
    const rows: Row[] = [];
    drawing.tree.walk(drawing.rowOf(group), (row) => {
      if (drawing.columns.flags[row] & flag) rows.push(row);
    });
    writeFlag(edit, rows, flag, false);
  });
}

/** Restacks or regroups shapes, which keep their order among themselves. Each looks as it did, where it was. */
export function moveInTree(place: TreePlace): Command {
  return command('Reorder', (edit, ids) => {
    const { drawing } = edit;
    const { columns } = drawing;
    const destination = drawing.rowOf(place.parent);
    const rows = movableRows(edit, ids, destination);
    const moved = new Set(rows);
    for (let row = destination; row !== NONE; row = columns.parent[row]) {
      if (moved.has(row)) throw new InputError('A group cannot be put inside itself.');
    }
    prepareToMove(edit, rows, () => destination);
    let behind = place.behind ? drawing.rowOf(place.behind) : NONE;
    while (moved.has(behind)) behind = columns.previous[behind];
    edit.place((put) => rows.forEach((row, i) => put(row, destination, rows[i - 1] ?? behind)));
    edit.checkNesting(ids);
  });
}

function writeFlag(edit: Edit, rows: readonly Row[], flag: Flag, on: boolean): void {
  const { drawing } = edit;
  const { flags } = drawing.columns;
  const changing = [...new Set(rows)].filter((row) => !!(flags[row] & flag) !== on);
  const ids = changing.map((row) => drawing.idOf(row));
  const toggled = Uint8Array.from(changing, (row) => flags[row] ^ flag);
  edit.patch(ids, 'flags', toggled);
}

/** The parts of CAD blocks that belong to the layers among `rows`, but lie in other layers' groups. */
function blockParts(drawing: Drawing, rows: readonly Row[], hiding: boolean): Row[] {
  const layers = rows.filter((row) => drawing.isGroup(row) && drawing.infoAt(row).layer);
  const names = new Set(layers.flatMap((row) => drawing.infoAt(row).label ?? []));
  const parts: Row[] = [];
  if (!drawing.page.cad || names.size === 0) return parts;
  drawing.tree.walk(ROOT, (row) => {
    const { cadLayer } = drawing.infoAt(row);
    if (cadLayer === undefined || !names.has(cadLayer)) return;
    parts.push(row);
    // A part on a layer that the file had switched off is hidden piece by piece.
    if (hiding) return;
    for (const piece of drawing.tree.children(row)) {
      if (!drawing.infoAt(piece).cadLayer) parts.push(piece);
    }
  });
  return parts;
}
