import type { PointerInput } from '../editor/input';
import { scopeOf, selectableAround, shapeUnder } from '../editor/selection/scope';
import { isDragging, isMultiClick, type Pointer } from '../editor/tool';
import type { FrameContext } from './frame-context';
import { viewerAt } from './input';

/** Steps the current tool's state machine with the pointer. */
export function toolSystem(frame: FrameContext): void {
  const { editor } = frame;
  const inputs = frame.forTool.splice(0);
  if (!editor.gesture) {
    frame.panning = undefined;
    // A tool's `hover` may have started a motion in the last frame, to show where a press would snap.
    editor.drawing.world.stopMotion();
  }
  for (const input of inputs) {
    const pointer = pointerOf(frame, input);
    if (pointer) handlePointer(frame, input, pointer);
  }
  const pointer = freePointer(frame);
  frame.hoverCursor = (pointer && frame.tool?.hover?.(editor, pointer)) || undefined;
  highlight(frame, pointer, inputs.length > 0);
}

function handlePointer(frame: FrameContext, input: PointerInput, pointer: Pointer): void {
  const { editor } = frame;
  const { gesture } = editor;
  const { type, button } = input;
  if (type === 'press') {
    frame.pressedAt = pointer.screen;
    frame.touch = !!pointer.touch;
  }
  if (!gesture) {
    if (type === 'press' && button !== 'right') startGesture(frame, input, pointer);
  } else if (frame.panning) {
    frame.panning.move(pointer);
    if (type === 'release') frame.panning = undefined;
  } else if (type === 'press' && isMultiClick(gesture)) {
    if (button === 'right') gesture.removeLast();
    else if (isPan(frame, input)) frame.panning = frame.panTool.press(editor, pointer);
    else gesture.press(pointer);
  } else {
    // A state that hands over to another returns it, and the new state gets the same move.
    for (let next = gesture.move(pointer); next; next = next.move(pointer)) editor.gesture = next;
    if (type === 'release' && isDragging(editor.gesture)) frame.released = 'release';
  }
}

function startGesture(frame: FrameContext, input: PointerInput, pointer: Pointer): void {
  const { editor } = frame;
  editor.activeViewer = pointer.viewer;
  const tool = isPan(frame, input) ? frame.panTool : editor.tool;
  // A click that finished a shape is not the first half of a double click on it.
  const clicks = tool === (frame.pressedWith ?? tool) ? pointer.clicks : 1;
  frame.pressedWith = tool;
  editor.gesture = tool?.press(editor, { ...pointer, clicks });
  editor.update();
}

function isPan({ spaceHeld }: FrameContext, { button }: PointerInput): boolean {
  return button === 'middle' || spaceHeld;
}

/** The pointer, if it is over the drawing with no gesture or dialog to hold it. */
export function freePointer(frame: FrameContext): Pointer | undefined {
  const { pointer, editor, chrome } = frame;
  return pointer && !editor.gesture && !chrome.isModal ? pointerOf(frame, pointer) : undefined;
}

/** Hit testing can be slow in a dense drawing, so the highlight is worked out only when the pointer moves. */
function highlight(frame: FrameContext, pointer: Pointer | undefined, moved: boolean): void {
  const { editor } = frame;
  if (!pointer || !frame.tool?.highlights) {
    frame.hovered = undefined;
  } else if (moved) {
    const leaf = shapeUnder(editor, pointer);
    const { drawing } = editor;
    const row = leaf === undefined || pointer.mod ? leaf : selectableAround(drawing, leaf, scopeOf(editor));
    frame.hovered = row === undefined ? undefined : { drawing, version: drawing.version, row };
  }
}

function pointerOf(
  { editor }: FrameContext,
  { at, shift, mod, alt, clicks, touch }: PointerInput,
): Pointer | undefined {
  const viewer = viewerAt(editor, at);
  return viewer && { viewer, screen: at, page: viewer.toPage(at), shift, mod, alt, clicks, touch };
}
