import type { KeyInput } from '../../editor/input';
import { boxAt, widthOf } from '../../geometry/box';
import { clamp } from '../../geometry/rounding';
import { wrap } from '../core/text';
import { colors, fonts } from '../core/theme';
import type { Child, Size, View } from '../core/view';
import { row } from './basic';
import { listStep, Scroll, scrollBar } from './scroll-bar';

const MIN_LINES = 3;
const MAX_LINES = 18;
/** What the rest of a dialog needs of the window's height. */
const RESERVED_HEIGHT = 220;
const BULLET_WIDTH = 14;
const SCROLL_BAR_ROOM = 24;

/** A bulleted list in a dialog, which leaves nothing out however long it is: it wraps, and scrolls. */
export class SentenceList {
  private lines: { readonly text: string; readonly isFirst: boolean }[] = [];
  private readonly scroll = new Scroll(MAX_LINES, () => this.lines.length);

  constructor(
    private readonly name: string,
    private readonly sentences: readonly string[],
  ) {}

  /** `room` is the width inside the dialog, and the height of the window. */
  view(room: Size): Child {
    const { scroll, sentences, name } = this;
    if (sentences.length === 0) return undefined;
    const { lineHeight } = fonts.body;
    const textWidth = room.width - BULLET_WIDTH - SCROLL_BAR_ROOM;
    this.lines = sentences.flatMap((sentence) =>
      wrap(sentence, fonts.body, textWidth, Infinity).map((text, i) => ({ text, isFirst: i === 0 })),
    );
    const fitting = clamp(Math.floor((room.height - RESERVED_HEIGHT) / lineHeight), MIN_LINES, MAX_LINES);
    scroll.shown = Math.min(fitting, this.lines.length);
    const height = scroll.shown * lineHeight;
    const list: View = {
      grow: true,
      height,
      // Screen readers get every sentence, wherever the list has scrolled to.
      children: sentences.map((sentence, i) => ({ control: { id: `sentence-${i}`, role: 'text', name: sentence } })),
      control: { id: 'sentences', role: 'group', name, wheel: (pixels) => scroll.by(pixels / lineHeight) },
      draw: (drawList, box) => {
        this.lines.slice(scroll.first, scroll.first + scroll.shown).forEach(({ text, isFirst }, i) => {
          const line = boxAt(box.left, box.top + i * lineHeight, widthOf(box), lineHeight);
          if (isFirst) drawList.text('•', line, fonts.body, colors.muted);
          drawList.text(text, { ...line, left: line.left + BULLET_WIDTH }, fonts.body, colors.text);
        });
      },
    };
    return row(4, list, scroll.range > 0 && scrollBar(scroll, 'sentences', height));
  }

  /** Scrolls if the key is for that, and returns whether it was. */
  handleKey({ key }: KeyInput): boolean {
    const lines = listStep(key, this.scroll.shown);
    if (lines !== undefined) this.scroll.by(lines);
    return lines !== undefined;
  }
}
