import { Bitset } from '../../base/bitset';
import { Memo } from '../../base/memo';
import type { Editor } from '../../editor/editor';
import type { Box } from '../../geometry/box';
import { clamp } from '../../geometry/rounding';
import type { Entry } from '../../history/history';
import type { Step } from '../../history/step';
import { formatCount } from '../core/text';
import { colors, fonts, sizes } from '../core/theme';
import type { View } from '../core/view';
import { Scroll } from '../widgets/scroll-bar';
import { scrollingRows } from './panel-section';

const captions = new WeakMap<Entry, string>();

/** Such as "Align tops · 5 shapes". */
function captionOf(entry: Entry): string {
  if (!captions.has(entry)) {
    const count = entry.command.steps.reduce((most, step) => Math.max(most, shapesIn(step, entry)), 0);
    const name = entry.command.label.replace(/(?<= )\p{Lu}(?=\p{Ll})/gu, (capital) => capital.toLowerCase());
    captions.set(entry, count === 0 ? name : `${name} · ${formatCount(count)} ${count === 1 ? 'shape' : 'shapes'}`);
  }
  return captions.get(entry)!;
}

/** A group counts as one. */
function shapesIn(step: Step, { selectedBefore }: Entry): number {
  if (step.type === 'page') return 0;
  // Aligning five shapes moves only four.
  if (step.type === 'move' && selectedBefore.some((id) => id === step.ids[0])) return selectedBefore.length;
  if (!('batch' in step)) return step.ids.length;
  const members = new Bitset();
  for (const id of step.batch.id) members.add(id);
  return step.batch.parent.reduce((count, parent) => count + Number(!members.has(parent)), 0);
}

/** A row for each state that the drawing has been in, oldest first. Choosing one undoes or redoes up to it. */
export class HistoryList {
  private total = 1;
  private readonly scroll = new Scroll(1, () => this.total);
  private readonly revealed = new Memo<void>();

  view(editor: Editor, shown: number): View {
    const { scroll } = this;
    const { history, name } = editor.doc;
    const { position, length } = history;
    this.total = length + 1;
    scroll.shown = shown;
    this.revealed.of([history, history.state, shown], () => {
      scroll.reveal(position + 1);
      scroll.reveal(position);
    });
    const goTo = (state: number): void => {
      editor.cancelGesture();
      const count = clamp(state, 0, length) - position;
      if (count !== 0) editor.runFromUi(count < 0 ? 'edit.undo' : 'edit.redo', { count: Math.abs(count) });
    };
    const rowAt = (state: number): View => {
      const start = history.isWhole ? `Open ${name}` : 'Earlier steps';
      const text = state === 0 ? start : captionOf(history.entryAt(state - 1));
      const selected = state === position;
      return {
        height: sizes.listRow,
        control: {
          id: `state-${state}`,
          role: 'option',
          name: text,
          aria: { selected, posinset: state + 1, setsize: length + 1 },
          activate: () => goTo(state),
        },
        draw(list, box: Box, { hovered }) {
          if (selected || hovered) list.box(box, { fill: selected ? colors.accentSoft : colors.hover });
          const inner = { ...box, left: box.left + 12, right: box.right - 4 };
          list.text(text, inner, fonts.body, state > position ? colors.muted : colors.text);
        },
      };
    };
    return scrollingRows(scroll, length + 1, position, rowAt, {
      id: 'states',
      role: 'listbox',
      name: 'History',
      current: scroll.shows(position) ? `state-${position}` : undefined,
      key({ key }) {
        const step = { ArrowDown: 1, ArrowUp: -1, PageDown: shown, PageUp: -shown, Home: -Infinity, End: Infinity }[
          key
        ];
        if (step) goTo(position + step);
        return !!step;
      },
    });
  }
}
