import type { Frame } from './frame';

/** Turns a gesture that was let go into one command. */
export function commandSystem(frame: Frame): void {
  if (!frame.released) return;
  frame.released = false;
  const { editor } = frame;
  const command = editor.endGesture()?.finish();
  if (!command) return;
  editor.doc.queue.seal();
  editor.execute(command);
}
