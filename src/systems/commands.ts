import { isSeries } from '../editor/tool';
import type { Frame } from './frame';

/** Turns a gesture that was let go into one command. */
export function commandSystem(frame: Frame): void {
  const { editor, released } = frame;
  frame.released = undefined;
  if (!released || (isSeries(editor.gesture) && !editor.gesture.advance(released))) return;
  const command = editor.endGesture()?.finish();
  if (!command) return;
  editor.doc.queue.seal();
  editor.execute(command);
}
