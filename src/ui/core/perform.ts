import type { Editor } from '../../editor/editor';
import type { Undoable } from '../../history/macro-command';

/** Executes what the user asked for in a panel, as an undo step of its own. A refusal is shown to them. */
export function perform(editor: Editor, command: Undoable): void {
  editor.cancelGesture();
  editor.doc.queue.closeUndoGroup();
  try {
    editor.execute(command);
  } catch (error) {
    editor.window?.report(error);
  }
}
