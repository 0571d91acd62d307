import { duplicate } from '../../commands/add-remove';
import { moveBy } from '../../commands/transform';
import type { Editor } from '../../editor/editor';
import { IS_APPLE } from '../../editor/keys/key-map';
import { typedLabel } from '../../editor/lengths/labels';
import type { Feedback, Gesture, Pointer } from '../../editor/tool';
import { boxBetween, grow } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { distance, ORIGIN } from '../../geometry/vector';
import type { Command } from '../../history/command';
import type { Notice } from '../../history/protection';
import { dragMatrix, type Motion, type MotionStart } from '../../model/ecs/motion';
import type { Row } from '../../model/ecs/world';
import { addShownParts, type OutlineParts } from '../../model/outlines/outline-parts';
import type { ShapeId } from '../../model/shape';
import { gridAnchor } from '../../model/spatial/measure';
import { updateMotion, startMotion } from '../motion';
import { handlesFeedback } from './handles';

/** Moves the selection, or with Alt a copy of it. */
export class Dragging implements Gesture {
  readonly hint = `Hold ${IS_APPLE ? '⌘' : 'Ctrl'} to drag without snapping, Shift to keep straight, Alt to copy. Type a distance, or Esc to cancel`;
  typed = '';
  private readonly start: MotionStart;
  private motion?: Motion;

  /** `grabbed` is the selected shape or group that snaps to the grid, and `leaf` the shape in it that was pressed. */
  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    grabbed: ShapeId,
    leaf?: Row,
    /** Names the locked shapes that stay behind. It is shown at the end, as a gesture dismisses notices. */
    private readonly notice?: Notice,
  ) {
    const anchor = gridAnchor(editor.drawing, grabbed);
    const vertex = leaf === undefined ? undefined : nearestVertex(editor, leaf, press.page);
    this.start = { ids: editor.selection.ids(), box: editor.selectionBox, anchor, snapSource: vertex ?? anchor };
  }

  get cursor(): string {
    return this.motion?.copies ? 'copy' : 'move';
  }

  move(pointer: Pointer): void {
    const copies = pointer.alt;
    if (this.motion?.copies !== copies) {
      this.motion = startMotion(this.editor, { ...this.start, copies, changesSelection: !copies });
    }
    this.motion.input.isStraight = pointer.shift;
    updateMotion(this.editor, this.motion, this.press.page, pointer, this.typed);
  }

  finish(): Command | void {
    const { result, ids, copies } = this.motion!;
    const { offset } = result;
    if (this.notice) this.editor.notify(this.notice);
    if (distance(offset) > 0) return copies ? duplicate(offset) : moveBy(offset, ids);
  }

  cancel(): void {
    this.motion!.result.offset = ORIGIN;
  }

  feedback(): Feedback {
    const { editor, motion, typed } = this;
    return { ...handlesFeedback(editor, dragMatrix(motion!)), readOut: typedLabel(editor.drawing, typed) };
  }
}

/** The vertex or midpoint nearest to the press is the one that the user is steering. */
function nearestVertex({ drawing }: Editor, leaf: Row, press: Point): Point | undefined {
  const { left, top, right, bottom } = drawing.boundsAt(leaf);
  const size = right - left + bottom - top;
  const parts: OutlineParts = { points: [], pieces: [] };
  // Searching nearby first spares a long outline from being taken apart whole.
  for (const fraction of [1 / 64, 1 / 8, 1]) {
    addShownParts(drawing, leaf, grow(boxBetween(press, press), size * fraction), size, parts);
    if (parts.points.length > 0) {
      return parts.points.reduce((a, b) => (distance(b, press) < distance(a, press) ? b : a));
    }
  }
  return undefined;
}
