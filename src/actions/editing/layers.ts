import { described, fields, text } from '../../base/schemas';
import { clearFlag, flagVerb, rename, setFlag, type Flag } from '../../commands/structure/layers';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { HIDDEN, LOCKED } from '../../model/ecs/columns';
import { NameDialog } from '../../ui/dialogs/name-dialog';
import { nameOf } from '../../ui/panels/layers/names';
import { onSelection } from '../common';
import { section } from '../menus';

const RENAME = fields({ name: described(text(), 'The new name') });

/** The shape that was selected first decides whether the flag is set or cleared on all. */
function toggleFlagAction(id: string, flag: Flag, key: string): Action {
  const isOn = ({ drawing, selection }: Editor): boolean =>
    selection.size > 0 && !!(drawing.columns.flags[drawing.rowOf(selection.ids()[0])] & flag);
  return onSelection(
    {
      id,
      label: flagVerb(flag, true),
      keys: [key],
      checked: isOn,
      undoLabel: (editor) => flagVerb(flag, !isOn(editor)),
    },
    (_, editor) => setFlag(flag, !isOn(editor)),
  );
}

function clearFlagAction(id: string, label: string, flag: Flag): Action {
  return { id, label, run: (editor) => editor.execute(clearFlag(flag, editor.target.root)) };
}

async function askName(editor: Editor): Promise<{ name: string } | undefined> {
  const { drawing, selection } = editor;
  const name = await new NameDialog('Rename', nameOf(drawing, drawing.rowOf(selection.ids()[0]))).show(editor);
  return name === undefined ? undefined : { name };
}

export const layerActions: Action[] = section(
  'Arrange',
  onSelection({ id: 'layer.rename', label: 'Rename…', schema: RENAME, ask: askName }, ({ name }) => rename(name)),
  toggleFlagAction('layer.hide', HIDDEN, 'mod+shift+h'),
  toggleFlagAction('layer.lock', LOCKED, 'mod+shift+l'),
  clearFlagAction('layer.showAll', 'Unhide All', HIDDEN),
  clearFlagAction('layer.unlockAll', 'Unlock All', LOCKED),
);
