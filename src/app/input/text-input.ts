import type { Editor } from '../../editor/editor';
import { IS_APPLE } from '../../editor/keys/key-map';
import type { Typing } from '../../editor/text/typing';
import { grow } from '../../geometry/box';
import { IDENTITY, multiply, scaling, transformPoint, translation } from '../../geometry/matrix';
import { clamp } from '../../geometry/rounding';
import { geometryBounds } from '../../model/kinds';
import { caretAt } from '../../model/text/caret';
import { printable } from '../../model/text/editing';
import { NOMINAL_FONT_SIZE, nominalCssFont } from '../../model/text/fonts';
import type { FrameContext } from '../../systems/frame-context';
import { stopTyping } from '../../tools/text/text';
import { activeElementOf } from '../../ui/core/active-element';
import type { Host } from '../host';
import { IME_KEY_CODE } from './keyboard';

/** In screen pixels: how near to the viewer's edge the caret may go before the view follows it. */
const CARET_MARGIN = 24;
const AREA_STYLE = `all: revert; position: absolute; top: 0; left: 0; padding: 0; border: 0; overflow: hidden; opacity: 0;
  caret-color: transparent; pointer-events: none; transform-origin: 0 0; -webkit-user-select: text; user-select: text`;

/**
 * An invisible native textarea over the text that is being edited. It is what the user really types in, and brings
 * the input method, caret keys, clipboard and undo.
 */
export class TextInput {
  private open?: { readonly editor: Editor; readonly typing: Typing; readonly area: HTMLTextAreaElement };

  constructor(private readonly host: Host) {
    // A page has one undo stack, so undoing past this text would go on into whichever field was typed in before.
    const keepUndoHere = (event: InputEvent): void => {
      const isElsewhere = this.open && event.composedPath()[0] !== this.open.area;
      if (isElsewhere && event.inputType.startsWith('history')) event.preventDefault();
    };
    document.addEventListener('beforeinput', keepUndoHere, { signal: host.signal });
  }

  /** Follows the focused editor's typing. Typing goes on when the window loses the focus, as the textarea stays active. */
  update({ editor, forDisplay }: FrameContext): void {
    if (this.open) {
      const { editor: owner, typing, area } = this.open;
      // A press on the drawing takes the focus too, but has started a gesture by the time that it is displayed.
      const isBlurred = activeElementOf(area) !== area && !editor.gesture;
      const hasEnded = owner !== editor || !typing.isCurrent || (isBlurred && forDisplay);
      if (owner.typing === typing && hasEnded) stopTyping(owner);
      if (owner.typing !== typing) this.close(area);
      else if (isBlurred) return;
    }
    const { typing } = editor;
    if (!typing) return;
    this.open ??= { editor, typing, area: this.create(editor, typing) };
    const { area } = this.open;
    const { anchor, head } = typing;
    const [areaAnchor, areaHead] = selectionIn(area);
    if (areaAnchor !== anchor || areaHead !== head) {
      area.setSelectionRange(Math.min(anchor, head), Math.max(anchor, head), head < anchor ? 'backward' : 'forward');
    }
    layOver(area, editor, typing);
    if (activeElementOf(area) !== area) area.focus({ preventScroll: true });
  }

  /** Takes in where the user has moved the caret, which browsers report only later. Call it before a frame's input. */
  read(): void {
    if (!this.open) return;
    const { editor, typing, area } = this.open;
    const [anchor, head] = selectionIn(area);
    if (anchor === typing.anchor && head === typing.head) return;
    typing.select(anchor, head);
    revealCaret(editor, typing);
  }

  private create(editor: Editor, typing: Typing): HTMLTextAreaElement {
    const area = this.host.element.appendChild(document.createElement('textarea'));
    area.value = typing.string;
    area.ariaLabel = 'Text';
    area.wrap = 'off';
    area.spellcheck = false;
    area.style.cssText = AREA_STYLE;
    area.addEventListener('input', () => {
      if (printable(area.value) !== area.value) keepPrintable(area);
      try {
        typing.type(area.value, area.selectionEnd);
        revealCaret(editor, typing);
      } catch (error) {
        editor.window?.report(error);
      }
    });
    area.addEventListener('paste', (event) => {
      const pasted = event.clipboardData?.getData('text/plain').replaceAll('\r\n', '\n') ?? '';
      if (printable(pasted) === pasted) return;
      // Inserting by command keeps the textarea's undo, which changing its value afterwards would not.
      event.preventDefault();
      document.execCommand('insertText', false, printable(pasted));
    });
    area.addEventListener('keydown', (event) => {
      const withMod = IS_APPLE ? event.metaKey : event.ctrlKey && !event.altKey;
      // Chords with a character go on to the key map, since some commands work while typing.
      if (!withMod || !/^\S$/u.test(event.key)) event.stopPropagation();
      if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
      const endsTyping = event.key === 'Escape' || event.key === 'Tab' || (withMod && event.key === 'Enter');
      if (endsTyping) {
        event.preventDefault();
        stopTyping(editor);
        this.close(area);
      }
      editor.window?.requestFrame();
    });
    for (const type of ['select', 'selectionchange', 'blur']) {
      area.addEventListener(type, () => editor.window?.requestFrame());
    }
    return area;
  }

  private close(area: HTMLElement): void {
    this.open = undefined;
    if (activeElementOf(area) === area) this.host.canvas.focus({ preventScroll: true });
    area.remove();
  }
}

/** Returns the anchor and the head of the selection. */
function selectionIn({ selectionStart, selectionEnd, selectionDirection }: HTMLTextAreaElement): [number, number] {
  return selectionDirection === 'backward' ? [selectionEnd, selectionStart] : [selectionStart, selectionEnd];
}

function keepPrintable(area: HTMLTextAreaElement): void {
  const caret = printable(area.value.slice(0, area.selectionEnd)).length;
  area.value = printable(area.value);
  area.setSelectionRange(caret, caret);
}

/** Lays the textarea over the text, so that the input method opens at the caret, and Up and Down keep the column. */
function layOver(area: HTMLTextAreaElement, { activeViewer }: Editor, { text, matrix }: Typing): void {
  const { anchor, spans } = text.lines[0];
  const { font, rightToLeft } = spans[0];
  const { left, top, right, bottom } = geometryBounds(text, IDENTITY);
  const scale = font.size / NOMINAL_FONT_SIZE;
  const toScreen = multiply(multiply(activeViewer.matrix, matrix), multiply(translation(left, top), scaling(scale)));
  const { style } = area;
  style.font = nominalCssFont(font);
  style.lineHeight = `${(bottom - top) / scale / text.lines.length}px`;
  style.textAlign = { start: 'left', middle: 'center', end: 'right' }[anchor ?? 'start'];
  style.direction = rightToLeft ? 'rtl' : 'ltr';
  style.width = `${(right - left) / scale + 2}px`;
  style.height = `${(bottom - top) / scale}px`;
  style.transform = `matrix(${toScreen.join()})`;
}

function revealCaret(editor: Editor, { text, head, matrix }: Typing): void {
  const viewer = editor.activeViewer;
  const caretBottom = caretAt(text, head)?.[1];
  if (!caretBottom) return;
  const { x, y } = viewer.toScreen(transformPoint(matrix, caretBottom));
  const { left, top, right, bottom } = grow(viewer.viewport, -CARET_MARGIN);
  viewer.pan(clamp(x, left, right) - x, clamp(y, top, bottom) - y);
}
