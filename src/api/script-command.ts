import * as v from 'valibot';
import { InputError } from '../base/errors';
import { fields, mustBe, parse, text } from '../base/schemas';
import type { Action } from '../editor/action';
import type { Editor } from '../editor/editor';
import type * as Public from '../plumbdraw';

const COMMAND = fields({
  enabled: v.nullish(v.function(mustBe('a function'))),
  label: text(),
  id: text(),
  keys: v.array(text('A key')),
  menu: v.nullish(text(), 'Scripts'),
});

/** Makes the action for a command that a script registers. */
export function scriptAction(command: Public.Command, apiOf: (editor: Editor) => Public.Editor): Action {
  if (typeof command?.run !== 'function') throw new InputError('A command needs a run function.');
  // The fields are copied because `command` may be a class, and one key may stand for a list of them.
  const { enabled, label, id, keys, menu } = command as Record<keyof Public.Command, unknown>;
  const parsed = parse(COMMAND, { enabled, label, id, keys: [keys ?? []].flat(), menu });
  return {
    ...parsed,
    takesAnyArguments: true,
    enabled: (editor) => command.enabled?.(apiOf(editor)) ?? true,
    run: (editor, args) =>
      editor.doc.queue.asyncTransaction(parsed.label, editor, () => command.run(apiOf(editor), args)),
  };
}
