/** How tools hand a drag over to the movement and snapping systems. */
import type { Editor } from '../editor/editor';
import { typedLengths } from '../editor/lengths/labels';
import type { Pointer } from '../editor/tool';
import { boxBetween } from '../geometry/box';
import type { Point } from '../geometry/point';
import { distance, minus, ORIGIN } from '../geometry/vector';
import { createMotion, SnapsToGrid, SnapsToShapes, type Motion, type MotionStart } from '../model/ecs/motion';

/** A press must travel this many screen pixels to become a drag. A finger wobbles more than a mouse. */
const DRAG_DISTANCE = 3;
const TOUCH_DRAG_DISTANCE = 6;

export function hasDragged(press: Pointer, pointer: Pointer): boolean {
  return distance(pointer.screen, press.screen) >= (press.touch ? TOUCH_DRAG_DISTANCE : DRAG_DISTANCE);
}

/** The motion lasts until the editor's gesture ends, or another starts. */
export function startMotion(editor: Editor, start: MotionStart): Motion {
  const motion = createMotion(start);
  editor.drawing.world.startMotion(motion);
  return motion;
}

/** The start of a motion of one point, which drags no shapes. */
export function pointAt(at: Point): MotionStart {
  return { ids: [], box: boxBetween(at, at), anchor: at, snapSource: at };
}

/** Starts a point that follows the pointer. The motion starts at the origin, so that its offset is the point's place. */
export function startAiming(editor: Editor, pointer: Pointer): Motion {
  const motion = startMotion(editor, pointAt(ORIGIN));
  updateMotion(editor, motion, ORIGIN, pointer);
  motion.result.offset = motion.input.pointerDelta;
  return motion;
}

/** Tells the motion how far the pointer has gone, what was typed, and which kinds of snapping apply. */
export function updateMotion(editor: Editor, motion: Motion, from: Point, pointer: Pointer, typed = ''): void {
  const { drawing, settings } = editor;
  // Ctrl suspends all snapping.
  drawing.world.tagMotion(SnapsToGrid, settings.gravity && !pointer.mod);
  drawing.world.tagMotion(SnapsToShapes, settings.snapToShapes && !pointer.mod);
  motion.input.pointerDelta = minus(pointer.page, from);
  motion.input.typedDistance = typedLengths(drawing, typed).at(0);
}
