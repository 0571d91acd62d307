import { isDragging } from '../editor/tool';
import { clamp } from '../geometry/rounding';
import { distance } from '../geometry/vector';
import type { FrameContext } from './frame-context';
import { repeatPointer } from './input';

/** Scrolling starts this many screen pixels from the viewer's edge. */
const MARGIN = 8;
/** The view moves at most this many screen pixels in one frame. */
const MAX_SPEED = 24;

/** Scrolls while a drag is at the viewer's edge, and faster the farther it is beyond it. */
export function edgeScrollSystem(frame: FrameContext): void {
  const { editor, pointer, pressedAt } = frame;
  if (!pointer || !isDragging(editor.gesture) || editor.gesture?.noEdgeScroll) return;
  // A click near the edge is not yet a drag.
  if (pointer.type !== 'move' || (pressedAt && distance(pointer.at, pressedAt) < MARGIN)) return;
  frame.pressedAt = undefined;
  const { left, top, right, bottom } = editor.activeViewer.viewport;
  const speed = (at: number, start: number, end: number): number =>
    clamp((clamp(at, start + MARGIN, end - MARGIN) - at) / 2, -MAX_SPEED, MAX_SPEED);
  const x = speed(pointer.at.x, left, right);
  const y = speed(pointer.at.y, top, bottom);
  if (x === 0 && y === 0) return;
  editor.activeViewer.pan(x, y);
  repeatPointer(frame);
  editor.update();
}
