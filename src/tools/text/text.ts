/**
 * The text tool's states:
 *
 *     press on a text ──── SelectingText
 *     press elsewhere ──── release → typing a new text; or, while typing, back to the select tool
 */
import { Type } from 'lucide';
import type { Editor } from '../../editor/editor';
import { shapeUnder } from '../../editor/selection/scope';
import { Typing } from '../../editor/text/typing';
import type { Gesture, Pointer, Tool } from '../../editor/tool';
import { containsPoint, grow } from '../../geometry/box';
import { IDENTITY, invert, meanScale, transformPoint } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { geometryBounds, KIND_CODE } from '../../model/kinds';
import type { ShapeId } from '../../model/shape';
import { indexNear } from '../../model/text/caret';

/** In screen pixels: how far beside the text a press still counts as in it. */
const MARGIN = 6;

export const textTool: Tool = {
  id: 'text',
  label: 'Text',
  icon: Type,
  keys: ['t'],
  cursor: 'text',
  hint: 'Click to add text, or to edit some. Enter starts a new line, Esc finishes',
  press(editor, pointer) {
    const { typing, drawing } = editor;
    if (typing && isOver(typing, pointer)) return new SelectingText(typing, pointer);
    if (typing) {
      stopTyping(editor);
      return editor.tool?.press(editor, pointer);
    }
    const row = shapeUnder(editor, pointer);
    if (row !== undefined && isText(editor, drawing.idOf(row))) {
      editor.typing = Typing.of(editor, drawing.idOf(row));
      return new SelectingText(editor.typing, { ...pointer, shift: false });
    }
    return {
      move() {},
      finish: () => {
        editor.typing = Typing.at(editor, pointer.page);
      },
    };
  },
  commandFor: ({ key }) => (key === 'Enter' ? 'edit.addText' : undefined),
};

export function isText({ drawing }: Editor, id: ShapeId): boolean {
  return drawing.columns.kind[drawing.rowOf(id)] === KIND_CODE.text;
}

export function isOneTextSelected(editor: Editor): boolean {
  return editor.selection.size === 1 && isText(editor, editor.selection.ids()[0]);
}

/** Edits the selected text, with all of it selected. */
export function startTyping(editor: Editor): void {
  editor.tool = textTool;
  editor.typing = Typing.of(editor, editor.selection.ids()[0]);
}

/** Starts a new text in the middle of the viewer. */
export function addText(editor: Editor): void {
  editor.tool = textTool;
  editor.typing = Typing.at(editor, editor.activeViewer.camera.center);
}

/** Ends the editing. What was typed is in the drawing already. */
export function stopTyping(editor: Editor): void {
  editor.tool = editor.defaultTool;
}

function pointInText({ matrix }: Typing, { page }: Pointer): Point {
  return transformPoint(invert(matrix) ?? IDENTITY, page);
}

function isOver(typing: Typing, pointer: Pointer): boolean {
  const margin = MARGIN / (pointer.viewer.camera.zoom * meanScale(typing.matrix));
  return containsPoint(grow(geometryBounds(typing.text, IDENTITY), margin), pointInText(typing, pointer));
}

/** One click selects by characters, two by words and three by lines. Shift extends the selection. */
class SelectingText implements Gesture {
  private readonly firstRange: readonly [number, number];

  constructor(
    private readonly typing: Typing,
    private readonly press: Pointer,
  ) {
    this.firstRange = press.shift ? [typing.anchor, typing.anchor] : this.rangeAt(press);
    this.move(press);
  }

  move(pointer: Pointer): void {
    const [firstStart, firstEnd] = this.firstRange;
    const [start, end] = this.rangeAt(pointer);
    if (start < firstStart) this.typing.select(firstEnd, start);
    else this.typing.select(firstStart, Math.max(firstEnd, end));
  }

  finish(): void {}

  /** The indices between which the caret, word or line under the pointer lies. */
  private rangeAt(pointer: Pointer): [number, number] {
    const { text, string } = this.typing;
    const index = indexNear(text, pointInText(this.typing, pointer));
    if (this.press.clicks < 2) return [index, index];
    const start = string.slice(0, index).lastIndexOf('\n') + 1;
    const end = `${string}\n`.indexOf('\n', index);
    const words = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(string.slice(start, end));
    // The position between a word and a space counts for the word.
    const after = words.containing(index - start);
    const before = words.containing(index - start - 1);
    const word = after?.isWordLike || !before ? after : before;
    if (this.press.clicks > 2 || !word) return [start, end];
    return [start + word.index, start + word.index + word.segment.length];
  }
}
