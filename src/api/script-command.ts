import { InputError } from '../base/errors';
import type { Action } from '../editor/action';
import { refuse, text } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import type * as Public from '../plumbdraw';

/** The record for a command that a script registers. */
export function scriptAction(command: Public.Command, apiOf: (editor: Editor) => Public.Editor): Action {
  if (typeof command?.run !== 'function') throw new InputError('A command needs a run function.');
  const enabled = command.enabled ?? undefined;
  if (enabled !== undefined && typeof enabled !== 'function') refuse('enabled', 'a function', enabled);
  const label = text(command.label, 'label');
  return {
    id: text(command.id, 'id'),
    label,
    takes: 'any',
    keys: [command.keys ?? []].flat().map((chord) => text(chord, 'A key')),
    menu: text(command.menu ?? 'Scripts', 'menu'),
    enabled: (editor) => command.enabled?.(apiOf(editor)) ?? true,
    run: (editor, args) => editor.doc.queue.asyncTransaction(label, editor, () => command.run(apiOf(editor), args)),
  };
}
