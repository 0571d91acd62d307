/** How tools hand a drag over to the movement and snapping systems. */
import { addComponent, removeComponent } from 'bitecs';
import { AXES } from '../geometry/alignment';
import { boxBetween } from '../geometry/box';
import type { Point } from '../geometry/point';
import { distance, minus, ORIGIN } from '../geometry/vector';
import { SnapsToGrid, SnapsToShapes, type Motion, type MotionStart } from '../model/ecs/motion';
import { GRIP } from '../model/ecs/world';
import type { Editor } from '../editor/editor';
import { typedLengths } from '../editor/lengths/labels';
import type { Pointer } from '../editor/tool';

/** A press must travel this many screen pixels to become a drag. A finger wobbles more than a mouse. */
const DRAG_DISTANCE = 3;
const TOUCH_DRAG_DISTANCE = 6;

export function hasDragged(press: Pointer, pointer: Pointer): boolean {
  return distance(pointer.screen, press.screen) >= (press.touch ? TOUCH_DRAG_DISTANCE : DRAG_DISTANCE);
}

/** The motion lasts until the editor's gesture ends, or another starts. */
export function startMotion(editor: Editor, start: MotionStart): Motion {
  const { world } = editor.drawing;
  addComponent(world.ecs, GRIP, world.Motion);
  const still = { pull: ORIGIN, aim: ORIGIN, heading: ORIGIN, offset: ORIGIN, straight: false };
  return (world.Motion[GRIP] = { ...start, ...still, axes: AXES, held: {}, guides: [], gaps: [] });
}

/** The start of a motion of one point, which carries nothing. */
export function pointAt(at: Point): MotionStart {
  return { ids: [], box: boxBetween(at, at), anchor: at, tip: at };
}

/** A point that follows the pointer. It starts at the origin, so that its offset is its place. */
export function startAiming(editor: Editor, pointer: Pointer): Motion {
  const motion = startMotion(editor, pointAt(ORIGIN));
  pullMotion(editor, motion, ORIGIN, pointer);
  motion.offset = motion.pull;
  return motion;
}

/** Says where the pointer pulls, how far the user wants it, and which kinds of snapping apply. Ctrl suspends them all. */
export function pullMotion(editor: Editor, motion: Motion, from: Point, pointer: Pointer, typed = ''): void {
  const { ecs } = editor.drawing.world;
  const tag = (component: object, on: boolean): void =>
    void (on && !pointer.mod ? addComponent(ecs, GRIP, component) : removeComponent(ecs, GRIP, component));
  tag(SnapsToGrid, editor.settings.gravity);
  tag(SnapsToShapes, editor.settings.snapToShapes);
  if (pointer.mod) motion.previous = undefined;
  motion.pull = minus(pointer.page, from);
  [motion.distance] = typedLengths(editor.drawing, typed);
}
