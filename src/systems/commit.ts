import { typedError } from '../editor/lengths/labels';
import { isMultiClick } from '../editor/tool';
import type { FrameContext } from './frame-context';

/** Turns a gesture that was released into one command. */
export function commitSystem(frame: FrameContext): void {
  const { editor, released } = frame;
  frame.released = undefined;
  if (!released || refuseTyped(frame, released)) return;
  if (isMultiClick(editor.gesture) && !editor.gesture.advance(released)) return;
  const command = editor.endGesture()?.finish();
  if (!command) return;
  editor.doc.queue.closeUndoGroup();
  editor.execute(command);
}

/** Says whether the gesture's typed text makes no sense. After Enter it can still be corrected. */
function refuseTyped({ editor }: FrameContext, released: 'release' | 'enter'): boolean {
  const { gesture } = editor;
  const error = gesture && typedError(editor.drawing, gesture);
  if (!error) return false;
  gesture.refusal = error.message;
  if (released === 'enter') return true;
  // A dialog would end a multi-click gesture, and cost the user the points so far.
  if (isMultiClick(gesture)) {
    gesture.forgetPress();
  } else {
    editor.cancelGesture();
    editor.window?.report(error);
  }
  return true;
}
