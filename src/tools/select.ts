/**
 * The select tool's states:
 *
 *     press on a shape ─ PressingShape ─ drag → Dragging
 *     press on nothing ─ Banding
 */
import { MousePointer2 } from 'lucide';
import { boxBetween, contains, type Box } from '../geometry/box';
import type { Command } from '../commands/command';
import { moveBy } from '../commands/transform';
import { gridAnchor } from '../drawing/measure';
import type { Motion } from '../drawing/motion';
import type { ShapeId } from '../drawing/shape';
import type { Row } from '../drawing/world';
import type { Editor } from '../editor/editor';
import { IS_APPLE } from '../editor/key-map';
import { rootOf, scopeOf, selectableAround, selectableWithin, shapeUnder } from '../editor/scope';
import type { Feedback, Gesture, Pointer, Tool } from '../editor/tool';
import { hasDragged, pullMotion, startMotion } from './motion';
import { isOneTextSelected, startTyping } from './text';

export const selectTool: Tool = {
  id: 'select',
  label: 'Select',
  icon: MousePointer2,
  keys: ['v'],
  cursor: 'default',
  hint: 'Click or drag to select. Double-click enters a group',
  highlights: true,
  press(editor, pointer) {
    const leaf = shapeUnder(editor, pointer);
    return leaf === undefined ? new Banding(editor, pointer) : new PressingShape(editor, pointer, leaf);
  },
};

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
    let row = leaf;
    if (!this.wasSelected) row = selectableAround(drawing, leaf, scopeOf(editor));
    else while (!selection.has(drawing.idOf(row))) row = drawing.columns.parent[row];
    this.target = drawing.idOf(row);
    if (!this.wasSelected) selection.set(press.shift ? [...this.before, this.target] : [this.target]);
  }

  move(pointer: Pointer): Gesture | void {
    if (hasDragged(this.press, pointer)) return new Dragging(this.editor, this.press, this.target);
  }

  /** It was a click. What a drag would have carried along may now leave the selection. */
  finish(): void {
    const { editor, press, leaf, target } = this;
    const { drawing, selection } = editor;
    if (press.mod) selection.set([...(press.shift ? this.before : []), drawing.idOf(leaf)]);
    else if (!this.wasSelected) return;
    else if (press.shift) selection.toggle(target);
    else if (press.clicks === 2 && isOneTextSelected(editor)) startTyping(editor);
    else if (press.clicks % 2 === 1 || drawing.idOf(leaf) === target) selection.set([target]);
    else selection.set([drawing.idOf(selectableAround(drawing, leaf, drawing.rowOf(target)))]);
  }

  cancel(): void {
    this.editor.selection.set(this.before);
  }
}

class Dragging implements Gesture {
  readonly cursor = 'move';
  readonly hint = `Hold ${IS_APPLE ? '⌘' : 'Ctrl'} to drag without snapping, Shift to keep straight. Esc cancels`;
  private readonly motion: Motion;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    grabbed: ShapeId,
  ) {
    const anchor = gridAnchor(editor.drawing, grabbed);
    this.motion = startMotion(editor, { ids: editor.selection.ids(), box: editor.selectionBox, anchor });
  }

  move(pointer: Pointer): void {
    if (this.motion.straight !== pointer.shift) this.motion.previous = undefined;
    this.motion.straight = pointer.shift;
    pullMotion(this.editor, this.motion, this.press.page, pointer);
  }

  finish(): Command {
    return moveBy(this.motion.offset, this.motion.ids);
  }

  cancel(): void {
    this.motion.offset = { x: 0, y: 0 };
  }
}

class Banding implements Gesture {
  readonly hint = 'Shapes wholly inside are selected. Shift adds to the selection';
  private readonly before: readonly ShapeId[];
  private readonly scope: Row;
  private band?: Box;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
  ) {
    this.before = editor.selection.ids();
    this.scope = scopeOf(editor);
    if (!press.shift) editor.selection.set([]);
  }

  move(pointer: Pointer): void {
    if (this.band || hasDragged(this.press, pointer)) this.band = boxBetween(this.press.page, pointer.page);
  }

  finish(): void {
    const { editor, band } = this;
    if (!band) return;
    const { drawing } = editor;
    let found = selectableWithin(drawing, this.scope, band);
    // A band that has nothing to do with the entered group leaves it.
    if (found.length === 0 && !contains(drawing.boundsAt(this.scope), band)) {
      found = selectableWithin(drawing, rootOf(editor), band);
    }
    editor.selection.set(this.press.shift ? this.before.concat(found) : found);
  }

  cancel(): void {
    this.editor.selection.set(this.before);
  }

  feedback(): Feedback {
    return { band: this.band };
  }
}
