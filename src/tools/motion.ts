/** How tools hand a drag over to the movement and snapping systems. */
import { addComponent, removeComponent } from 'bitecs';
import { AXES } from '../geometry/alignment';
import type { Point } from '../geometry/matrix';
import { SnapsToGrid, SnapsToShapes, type Motion } from '../drawing/motion';
import { GRIP } from '../drawing/world';
import type { Editor } from '../editor/editor';
import type { Pointer } from '../editor/tool';

/** A press must travel this many screen pixels to become a drag. */
const DRAG_DISTANCE = 3;

export function hasDragged(press: Pointer, pointer: Pointer): boolean {
  return Math.hypot(pointer.screen.x - press.screen.x, pointer.screen.y - press.screen.y) >= DRAG_DISTANCE;
}

/** The motion lasts until the editor's gesture ends, or another starts. */
export function startMotion(editor: Editor, start: Pick<Motion, 'ids' | 'box' | 'anchor'>): Motion {
  const { world } = editor.drawing;
  const still = { x: 0, y: 0 };
  addComponent(world.ecs, GRIP, world.Motion);
  return (world.Motion[GRIP] = { ...start, pull: still, offset: still, straight: false, axes: AXES, guides: [] });
}

/** Says where the pointer pulls, and which kinds of snapping apply. Ctrl suspends them all. */
export function pullMotion(editor: Editor, motion: Motion, from: Point, pointer: Pointer): void {
  const { ecs } = editor.drawing.world;
  const tag = (component: object, on: boolean): void =>
    void (on && !pointer.mod ? addComponent(ecs, GRIP, component) : removeComponent(ecs, GRIP, component));
  tag(SnapsToGrid, editor.settings.gravity);
  tag(SnapsToShapes, editor.settings.snapToShapes);
  if (pointer.mod) motion.previous = undefined;
  motion.pull = { x: pointer.page.x - from.x, y: pointer.page.y - from.y };
}
