/** How tools hand a drag over to the movement and snapping systems. */
import { addComponent, removeComponent } from 'bitecs';
import type { Editor } from '../editor/editor';
import { typedLengths } from '../editor/lengths/labels';
import type { Pointer } from '../editor/tool';
import { AXES } from '../geometry/alignment';
import { boxBetween } from '../geometry/box';
import type { Point } from '../geometry/point';
import { distance, minus, ORIGIN } from '../geometry/vector';
import { SnapsToGrid, SnapsToShapes, type Motion, type MotionStart } from '../model/ecs/motion';
import { DRAG_ENTITY } from '../model/ecs/world';

/** A press must travel this many screen pixels to become a drag. A finger wobbles more than a mouse. */
const DRAG_DISTANCE = 3;
const TOUCH_DRAG_DISTANCE = 6;

export function hasDragged(press: Pointer, pointer: Pointer): boolean {
  return distance(pointer.screen, press.screen) >= (press.touch ? TOUCH_DRAG_DISTANCE : DRAG_DISTANCE);
}

/** The motion lasts until the editor's gesture ends, or another starts. */
export function startMotion(editor: Editor, start: MotionStart): Motion {
  const { world } = editor.drawing;
  addComponent(world.ecs, DRAG_ENTITY, world.Motion);
  const still = { pointerDelta: ORIGIN, constrainedDelta: ORIGIN, heading: ORIGIN, offset: ORIGIN, isStraight: false };
  return (world.Motion[DRAG_ENTITY] = { ...start, ...still, axes: AXES, snapCosts: {}, snapLines: [], gaps: [] });
}

/** The start of a motion of one point, which carries nothing. */
export function pointAt(at: Point): MotionStart {
  return { ids: [], box: boxBetween(at, at), anchor: at, snapSource: at };
}

/** A point that follows the pointer. It starts at the origin, so that its offset is its place. */
export function startAiming(editor: Editor, pointer: Pointer): Motion {
  const motion = startMotion(editor, pointAt(ORIGIN));
  updateMotion(editor, motion, ORIGIN, pointer);
  motion.offset = motion.pointerDelta;
  return motion;
}

/** Says where the pointer pulls, how far the user wants it, and which kinds of snapping apply. Ctrl suspends them all. */
export function updateMotion(editor: Editor, motion: Motion, from: Point, pointer: Pointer, typed = ''): void {
  const { ecs } = editor.drawing.world;
  const tag = (component: object, on: boolean): void =>
    void (on && !pointer.mod
      ? addComponent(ecs, DRAG_ENTITY, component)
      : removeComponent(ecs, DRAG_ENTITY, component));
  tag(SnapsToGrid, editor.settings.gravity);
  tag(SnapsToShapes, editor.settings.snapToShapes);
  if (pointer.mod) motion.previousOffset = undefined;
  motion.pointerDelta = minus(pointer.page, from);
  [motion.typedDistance] = typedLengths(editor.drawing, typed);
}
