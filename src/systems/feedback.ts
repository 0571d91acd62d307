import { distancesBetween } from '../geometry/distances';
import type { Segment } from '../geometry/vector';
import { measure } from '../model/spatial/measure';
import type { FrameContext } from './frame-context';
import { freePointer } from './tool';

/** Gathers what the tool and the snapping have to show, for the overlay and the labels. */
export function feedbackSystem(frame: FrameContext): void {
  const { editor } = frame;
  const { gesture, tool } = editor;
  const own = (gesture ? gesture.feedback?.() : tool?.feedback?.(editor, freePointer(frame))) ?? {};
  const gaps = editor.drawing.world.moving().flatMap((motion) => motion.result.gaps);
  const readOut = gesture?.refusal ?? own.readOut;
  frame.feedback = { ...own, readOut, measures: [...(own.measures ?? []), ...gaps, ...measuredWithAlt(frame)] };
}

/** While Alt is held, these are the distances from the selection to the shape under the pointer. */
function measuredWithAlt({ editor, hovered, pointer }: FrameContext): Segment[] {
  const { drawing, selection, includeStroke } = editor;
  if (!pointer?.alt || selection.size === 0 || hovered?.drawing !== drawing) return [];
  if (hovered.version !== drawing.version || selection.covers(hovered.row)) return [];
  return distancesBetween(editor.selectionBox, measure(drawing, drawing.idOf(hovered.row), includeStroke));
}
