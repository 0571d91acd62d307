import type { Editor } from '../editor/editor';
import type { Input, KeyInput, WheelInput } from '../editor/input';
import { isDragging, isMultiClick, type Gesture } from '../editor/tool';
import type { Viewer } from '../editor/viewer';
import { containsPoint } from '../geometry/box';
import type { Point } from '../geometry/point';
import type { FrameContext } from './frame-context';

const MAX_TYPED_CHARACTERS = 40;

/** Gives each piece of input to the chrome, the key map, the camera or the tool. */
export function inputSystem(frame: FrameContext): void {
  let isContinuous = frame.queue.length > 0;
  for (const input of frame.queue.splice(0)) {
    // A drag keeps the pointer wherever it goes, even over a panel.
    const isCaptured = isDragging(frame.panning ?? frame.editor.gesture) && 'at' in input;
    if (input.type === 'keyup' && input.key === ' ') frame.spaceHeld = false;
    const isForDrawing = isCaptured || !frame.chrome.take(input);
    if (isForDrawing) route(frame, input);
    else if ('at' in input) frame.pointer = undefined;
    const movesView = input.type === 'wheel' && viewerAt(frame.editor, input.at) !== undefined;
    const movesDrag = input.type === 'move' && isCaptured;
    if (!isForDrawing || !(movesView || movesDrag)) isContinuous = false;
  }
  frame.isContinuousInput = isContinuous;
}

/** The viewer at a point of the screen. During a gesture, it is always the one in which the gesture began. */
export function viewerAt(editor: Editor, at: Point): Viewer | undefined {
  return editor.gesture ? editor.activeViewer : editor.viewers.find(({ viewport }) => containsPoint(viewport, at));
}

function route(frame: FrameContext, input: Input): void {
  const { editor } = frame;
  switch (input.type) {
    case 'interrupt':
      frame.spaceHeld = false;
      frame.panning = undefined;
      return isMultiClick(editor.gesture) ? editor.gesture.forgetPress() : editor.cancelGesture();
    case 'shortcut':
      input.claimed = editor.handleKey(input.chord, input.repeat);
      return repeatPointer(frame);
    case 'keydown':
    case 'keyup':
      return routeKey(frame, input);
    case 'wheel':
      moveCamera(editor, input);
      return repeatPointer(frame);
    case 'leave':
      if (!editor.gesture) frame.pointer = undefined;
      return;
    default:
      if (input.type === 'press' && editor.gesture) editor.gesture.refusal = undefined;
      frame.pointer = input;
      frame.forTool.push(input);
  }
}

function routeKey(frame: FrameContext, input: KeyInput): void {
  const { type, key, shift, mod, alt } = input;
  // Within a typed length, a space is part of it.
  if (type === 'keydown' && key === ' ' && !frame.editor.gesture?.typed) {
    frame.spaceHeld = true;
    input.claimed = true;
  }
  // No key goes up while Cmd is down on a Mac.
  if (type === 'keyup' && key === 'Meta') frame.spaceHeld = false;
  // Alt has meanings here, so the browser must not open its own menu.
  if (key === 'Alt' && frame.pointer) input.claimed = true;
  if (type === 'keydown' && toolTakes(frame, input)) input.claimed = true;
  if (frame.pointer) frame.pointer = { ...frame.pointer, shift, mod, alt };
  repeatPointer(frame);
}

/** Says whether the key was for the gesture or the tool. */
function toolTakes(frame: FrameContext, input: KeyInput): boolean {
  const { editor } = frame;
  const { gesture } = editor;
  const { key } = input;
  if (!gesture) {
    const id = editor.tool?.commandFor?.(input);
    if (id) editor.runFromUi(id);
    return id !== undefined;
  }
  const { typed } = gesture;
  if (key === 'Escape') editor.cancelGesture();
  else if (typed !== undefined && isPartOfNumber(gesture, input)) setTyped(gesture, typed + key);
  else if (key === 'Backspace' && typed) setTyped(gesture, typed.slice(0, -1));
  else if (key === 'Enter' && (typed || isMultiClick(gesture))) frame.released = 'enter';
  else if ((key === 'Backspace' || key === 'Delete') && isMultiClick(gesture)) gesture.removeLast();
  else return false;
  return true;
}

/** Once a number has begun, every character belongs to it: none is dropped, and none runs a command. */
function isPartOfNumber(gesture: Gesture, { key, mod }: KeyInput): boolean {
  if (mod || key.length !== 1) return false;
  return !!gesture.typed || /[\d.,(]/.test(key) || (key === '-' && isDragging(gesture));
}

function setTyped(gesture: Gesture, typed: string): void {
  // A space that is held down repeats.
  gesture.typed = typed.replace(/ +$/, ' ').slice(0, MAX_TYPED_CHARACTERS);
  gesture.refusal = undefined;
}

function moveCamera(editor: Editor, { at, pan, zoom }: WheelInput): void {
  const viewer = viewerAt(editor, at);
  if (!viewer) return;
  editor.activeViewer = viewer;
  viewer.pan(pan.x, pan.y);
  if (zoom !== 1) viewer.zoomTo(viewer.camera.zoom * zoom, at);
  editor.update();
}

/** Gives the gesture the last pointer position again, since the modifiers or the page under it may have changed. */
export function repeatPointer(frame: FrameContext): void {
  if (frame.pointer && frame.editor.gesture) frame.forTool.push({ ...frame.pointer, type: 'move' });
}
