/**
 * The select tool's states:
 *
 *     press on a handle ─ drag → Resizing, Rotating, Rounding or NodeDragging
 *     press on a shape ─ PressingShape ─ drag → Dragging
 *     press on nothing, inside the selection's frame ─ drag → Dragging
 *     press on nothing ─ MarqueeSelecting
 */
import { MousePointer2 } from 'lucide';
import type { Editor } from '../../editor/editor';
import { canEditNodes } from '../../editor/nodes/node-selection';
import { rootOf, scopeOf, selectableAround, selectableWithin, shapeUnder } from '../../editor/selection/scope';
import type { Feedback, Gesture, Pointer, Tool } from '../../editor/tool';
import { boxBetween, contains, type Box } from '../../geometry/box';
import { Protection } from '../../history/protection';
import type { Row } from '../../model/ecs/world';
import type { ShapeId } from '../../model/shape';
import { hasDragged } from '../motion';
import { isOneTextSelected, startTyping } from '../text/text';
import { Dragging } from './dragging';
import { handleAt, handlesFeedback, lineEnds } from './handles';
import { isInside, selectionFrame } from './selection-frame';

export const selectTool: Tool = {
  id: 'select',
  label: 'Select',
  icon: MousePointer2,
  keys: ['v'],
  cursor: 'default',
  hint: 'Click or drag to select. Double-click enters a group or edits a shape',
  highlights: true,
  press(editor, pointer) {
    const handle = handleAt(editor, pointer);
    if (handle) return onceDragged(editor, pointer, handle.start);
    const leaf = shapeUnder(editor, pointer);
    if (leaf !== undefined) return new PressingShape(editor, pointer, leaf);
    const frame = lineEnds(editor) ? undefined : selectionFrame(editor);
    if (!frame || pointer.shift || !isInside(frame, pointer)) return new MarqueeSelecting(editor, pointer);
    return onceDragged(editor, pointer, () => new Dragging(editor, pointer, editor.selection.ids()[0]));
  },
  hover: (editor, pointer) => handleAt(editor, pointer)?.cursor,
  feedback: (editor, pointer) => (editor.typing ? {} : handlesFeedback(editor, undefined, pointer)),
};

/** Handles take only drags. A click goes through them to whatever lies beneath. */
function onceDragged(editor: Editor, press: Pointer, start: () => Gesture): Gesture {
  return {
    cursor: handleAt(editor, press)?.cursor,
    move: (pointer) => (hasDragged(press, pointer) ? start() : undefined),
    finish() {
      const leaf = shapeUnder(editor, press);
      const click = leaf === undefined ? new MarqueeSelecting(editor, press) : new PressingShape(editor, press, leaf);
      click.finish();
    },
    feedback: () => handlesFeedback(editor, undefined, press),
  };
}

/** The selected shape or group that is `leaf` or holds it. There must be one. */
function selectedAround({ drawing, selection }: Editor, leaf: Row): Row {
  let row = leaf;
  while (!selection.has(drawing.idOf(row))) row = drawing.columns.parent[row];
  return row;
}

/** A press on a shape, which may become a click or a drag. */
class PressingShape implements Gesture {
  private readonly before: readonly ShapeId[];
  private readonly target: ShapeId;
  private readonly wasSelected: boolean;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly leaf: Row,
  ) {
    const { drawing, selection } = editor;
    this.before = selection.ids();
    this.wasSelected = selection.covers(leaf);
    const row = this.wasSelected ? selectedAround(editor, leaf) : selectableAround(drawing, leaf, scopeOf(editor));
    this.target = drawing.idOf(row);
    if (!this.wasSelected) selection.set(press.shift ? [...this.before, this.target] : [this.target]);
  }

  move(pointer: Pointer): Gesture | void {
    if (!hasDragged(this.press, pointer)) return;
    const { editor, target } = this;
    const protection = new Protection(editor.drawing);
    // A locked shape must not seem to move, so it leaves the selection. With Alt, only copies move.
    const movable = pointer.alt ? editor.selection.ids() : protection.unpinned(editor.selection.ids());
    const { notice } = protection;
    if (notice && !movable.includes(target)) {
      return { cursor: 'not-allowed', move() {}, finish: () => editor.notify(notice) };
    }
    editor.selection.set(movable);
    return new Dragging(editor, this.press, target, this.leaf, notice);
  }

  /** The press was a click. The other shapes, which a drag would have moved too, may now leave the selection. */
  finish(): void {
    const { editor, press, leaf, target } = this;
    const { drawing, selection } = editor;
    if (press.mod) {
      // Ctrl selects the shape itself, however deep in groups it is.
      const kept = press.shift ? this.before : [];
      selection.set([...kept, drawing.idOf(leaf)]);
      return;
    }
    // The press has selected the shape already.
    if (!this.wasSelected) return;
    const entersGroup = press.clicks % 2 === 0 && drawing.idOf(leaf) !== target;
    if (press.shift) selection.toggle(target);
    else if (press.clicks === 2 && isOneTextSelected(editor)) startTyping(editor);
    else if (press.clicks === 2 && canEditNodes(editor)) editor.runFromUi('tool.nodes');
    else if (entersGroup) selection.set([drawing.idOf(selectableAround(drawing, leaf, drawing.rowOf(target)))]);
    else selection.set([target]);
  }

  cancel(): void {
    this.editor.selection.set(this.before);
  }

  feedback(): Feedback {
    return handlesFeedback(this.editor);
  }
}

class MarqueeSelecting implements Gesture {
  readonly hint = 'Shapes wholly inside are selected. Shift adds to the selection';
  private readonly before: readonly ShapeId[];
  private readonly scope: Row;
  private marquee?: Box;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
  ) {
    this.before = editor.selection.ids();
    this.scope = scopeOf(editor);
    if (!press.shift) editor.selection.set([]);
  }

  move(pointer: Pointer): void {
    if (this.marquee || hasDragged(this.press, pointer)) this.marquee = boxBetween(this.press.page, pointer.page);
  }

  finish(): void {
    const { editor, marquee } = this;
    if (!marquee) return;
    const { drawing } = editor;
    let found = selectableWithin(drawing, this.scope, marquee);
    // A marquee that finds nothing in the entered group, and is not inside it, selects from the top level.
    if (found.length === 0 && !contains(drawing.boundsAt(this.scope), marquee)) {
      found = selectableWithin(drawing, rootOf(editor), marquee);
    }
    editor.selection.set(this.press.shift ? this.before.concat(found) : found);
  }

  cancel(): void {
    this.editor.selection.set(this.before);
  }

  feedback(): Feedback {
    return { marquee: this.marquee };
  }
}
