import { deleteShapes, duplicate } from '../../commands/add-remove';
import { moveBy } from '../../commands/transform';
import type { Action } from '../../editor/action';
import { whole } from '../../editor/arguments';
import { duplicateOffset } from '../../editor/placing/duplicate-offset';
import { rootOf, scopeOf, selectableIn } from '../../editor/selection/scope';
import { shapesWithSame, type Trait } from '../../editor/selection/select-same';
import { selectionFrame } from '../../tools/select/selection-frame';
import { isOneTextSelected, startTyping } from '../../tools/text/text';
import { hasGroup, onSelection, section } from '../common';

const DIRECTIONS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] };

/** One pixel, or ten with Shift. With gravity on, as many grid steps, so that shapes stay on the grid. */
const nudges = Object.entries(DIRECTIONS).flatMap(([key, [x, y]]) =>
  [1, 10].map((steps) => {
    const way = key[0].toUpperCase() + key.slice(1);
    const id = `edit.nudge${way}${steps > 1 ? 'Far' : ''}`;
    return onSelection(
      { id, label: `Nudge ${way}${steps > 1 ? ' Far' : ''}`, keys: [steps > 1 ? `shift+${key}` : key], repeats: true },
      (_, editor) => {
        const step = (editor.settings.gravity && editor.grid) || { x: 1, y: 1 };
        return moveBy({ x: x * steps * step.x, y: y * steps * step.y });
      },
    );
  }),
);

function selectingSame(trait: Trait, name: string): Action {
  return {
    id: `edit.selectSame${name}`,
    label: `Same ${name}`,
    menu: 'Edit/Select All With',
    enabled: ({ selection }) => selection.size > 0,
    run: (editor) => editor.selection.set(shapesWithSame(editor, trait)),
  };
}

export const editActions: Action[] = [
  ...section(
    'Edit',
    {
      id: 'edit.undo',
      label: 'Undo',
      keys: ['mod+z'],
      takes: ['count'],
      repeats: true,
      gesture: 'cancels',
      enabled: ({ doc }) => doc.queue.canUndo,
      run: (editor, { count = 1 }) => editor.doc.queue.undo(editor, whole(count, 'count', 0)),
    },
    {
      id: 'edit.redo',
      label: 'Redo',
      keys: ['mod+shift+z', 'mod+y'],
      takes: ['count'],
      repeats: true,
      gesture: 'cancels',
      enabled: ({ doc }) => doc.history.nextRedo !== undefined,
      run: (editor, { count = 1 }) => editor.doc.queue.redo(editor, whole(count, 'count', 0)),
    },
  ),
  ...section(
    'Edit',
    onSelection({ id: 'edit.duplicate', label: 'Duplicate', keys: ['mod+d'] }, (_, editor) =>
      duplicate(duplicateOffset(editor)),
    ),
    onSelection({ id: 'edit.delete', label: 'Delete', keys: ['delete', 'backspace'] }, () => deleteShapes()),
  ),
  ...section(
    'Edit',
    {
      id: 'edit.selectAll',
      label: 'Select All',
      keys: ['mod+a'],
      run(editor) {
        const { drawing, selection } = editor;
        const inScope = selectableIn(drawing, scopeOf(editor));
        // With all of an entered group selected already, it goes on to the whole drawing.
        const widens = selection.size >= inScope.length && scopeOf(editor) !== rootOf(editor);
        selection.set(widens ? selectableIn(drawing, rootOf(editor)) : inScope);
      },
    },
    selectingSame('fill', 'Fill'),
    selectingSame('stroke', 'Stroke'),
    selectingSame('kind', 'Kind'),
    {
      id: 'edit.selectNone',
      label: 'Select None',
      keys: ['mod+shift+a'],
      enabled: ({ selection }) => selection.size > 0,
      run: ({ selection }) => selection.set([]),
    },
    {
      id: 'edit.enterGroup',
      label: 'Select Members or Edit Text',
      keys: ['enter'],
      enabled: (editor) => hasGroup(editor) || (isOneTextSelected(editor) && selectionFrame(editor) !== undefined),
      run(editor) {
        if (isOneTextSelected(editor)) return startTyping(editor);
        const { drawing, selection } = editor;
        const rows = Array.from(drawing.rowsOf(selection.ids()));
        selection.set(rows.flatMap((row) => (drawing.isGroup(row) ? selectableIn(drawing, row) : drawing.idOf(row))));
      },
    },
  ),
  ...nudges,
];
