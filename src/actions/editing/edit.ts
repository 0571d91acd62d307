import { deleteShapes, duplicate } from '../../commands/add-remove';
import { moveBy } from '../../commands/transform';
import type { Action } from '../../editor/action';
import { duplicateOffset } from '../../editor/placing/duplicate-offset';
import { rootOf, scopeOf, selectableIn } from '../../editor/selection/scope';
import { shapesWithSame, type Trait } from '../../editor/selection/select-same';
import type { Point } from '../../geometry/point';
import { selectionFrame } from '../../tools/select/selection-frame';
import { isOneTextSelected, startTyping } from '../../tools/text/text';
import { ARROW_DIRECTIONS, hasSelection, isGroupSelected, nudgeStep, onSelection } from '../common';
import { section } from '../menus';

const FAR_NUDGE_STEPS = 10;

function nudgeAction(id: string, label: string, key: string, steps: Point): Action {
  return onSelection({ id, label, keys: [key], repeats: true }, (_, editor) => {
    const step = nudgeStep(editor);
    return moveBy({ x: steps.x * step.x, y: steps.y * step.y });
  });
}

const nudges = ARROW_DIRECTIONS.flatMap(({ name, x, y }) => {
  const key = name.toLowerCase();
  const far = { x: x * FAR_NUDGE_STEPS, y: y * FAR_NUDGE_STEPS };
  return [
    nudgeAction(`edit.nudge${name}`, `Nudge ${name}`, key, { x, y }),
    nudgeAction(`edit.nudge${name}Far`, `Nudge ${name} Far`, `shift+${key}`, far),
  ];
});

function selectSameAction(trait: Trait, name: string): Action {
  return {
    id: `edit.selectSame${name}`,
    label: `Same ${name}`,
    menu: 'Edit/Select All With',
    enabled: hasSelection,
    run: (editor) => editor.selection.set(shapesWithSame(editor, trait)),
  };
}

export const editActions: Action[] = [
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
        // With all of an entered group selected already, the selection widens to the whole drawing.
        const widens = selection.size >= inScope.length && scopeOf(editor) !== rootOf(editor);
        selection.set(widens ? selectableIn(drawing, rootOf(editor)) : inScope);
      },
    },
    selectSameAction('fill', 'Fill'),
    selectSameAction('stroke', 'Stroke'),
    selectSameAction('kind', 'Kind'),
    {
      id: 'edit.selectNone',
      label: 'Select None',
      keys: ['mod+shift+a'],
      enabled: hasSelection,
      run: ({ selection }) => selection.set([]),
    },
    {
      id: 'edit.enterGroup',
      label: 'Select Members or Edit Text',
      keys: ['enter'],
      enabled: (editor) =>
        isGroupSelected(editor) || (isOneTextSelected(editor) && selectionFrame(editor) !== undefined),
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
