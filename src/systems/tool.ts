import type { PointerInput } from '../editor/input';
import { scopeOf, selectableAround, shapeUnder } from '../editor/scope';
import type { Pointer } from '../editor/tool';
import type { Frame } from './frame';
import { viewerAt } from './input';

/** Steps the current tool's state machine with the pointer. */
export function toolSystem(frame: Frame): void {
  const { editor } = frame;
  const inputs = frame.forTool.splice(0);
  for (const input of inputs) {
    const pointer = pointerOf(frame, input);
    if (!pointer) continue;
    if (editor.gesture) {
      for (let next = editor.gesture.move(pointer); next; next = next.move(pointer)) editor.gesture = next;
      frame.released ||= input.type === 'release';
    } else if (input.type === 'press' && input.button !== 'right') {
      editor.activeViewer = pointer.viewer;
      editor.gesture = (input.button === 'middle' ? frame.panTool : frame.tool)?.press(editor, pointer);
      editor.update();
    }
  }
  highlight(frame, inputs.length > 0);
}

/** Picking can be slow in a dense drawing, so the highlight is worked out only when the pointer moves. */
function highlight(frame: Frame, moved: boolean): void {
  const { editor } = frame;
  const pointer = frame.pointer && pointerOf(frame, frame.pointer);
  if (!pointer || editor.gesture || !frame.tool?.highlights || frame.chrome.isModal) frame.hovered = undefined;
  else if (moved) {
    const leaf = shapeUnder(editor, pointer);
    const { drawing } = editor;
    const row = leaf === undefined || pointer.mod ? leaf : selectableAround(drawing, leaf, scopeOf(editor));
    frame.hovered = row === undefined ? undefined : { drawing, version: drawing.version, row };
  }
}

function pointerOf({ editor }: Frame, { at, shift, mod, alt, clicks }: PointerInput): Pointer | undefined {
  const viewer = viewerAt(editor, at);
  return viewer && { viewer, screen: at, page: viewer.toPage(at), shift, mod, alt, clicks };
}
