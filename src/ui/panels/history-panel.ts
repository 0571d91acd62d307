import { Bitset } from '../../base/bitset';
import { getOrCreate } from '../../base/maps';
import { Memo } from '../../base/memo';
import type { Editor } from '../../editor/editor';
import { clamp } from '../../geometry/rounding';
import type { Entry } from '../../history/history';
import type { Step } from '../../history/step';
import { formatCount } from '../core/text';
import { colors, fonts, sizes } from '../core/theme';
import type { View } from '../core/view';
import { listStep, Scroll } from '../widgets/scroll-bar';
import { scrollingRows } from './panel-section';

/** Returns a caption such as "Align tops · 5 shapes". */
function captionOf(entry: Entry): string {
  const count = entry.command.steps.reduce((max, step) => Math.max(max, shapesIn(step, entry)), 0);
  const name = sentenceCase(entry.command.label);
  if (count === 0) return name;
  return `${name} · ${formatCount(count)} ${count === 1 ? 'shape' : 'shapes'}`;
}

function sentenceCase(label: string): string {
  return label.replace(/(?<= )\p{Lu}(?=\p{Ll})/gu, (capital) => capital.toLowerCase());
}

/** Counts the shapes that a step acts on. A group counts as one. */
function shapesIn(step: Step, { selectedBefore }: Entry): number {
  if (step.type === 'page') return 0;
  // Aligning five shapes moves only four.
  if (step.type === 'move' && selectedBefore.some((id) => id === step.ids[0])) return selectedBefore.length;
  if (!('batch' in step)) return step.ids.length;
  const members = new Bitset();
  for (const id of step.batch.id) members.add(id);
  let count = 0;
  for (const parent of step.batch.parent) {
    if (!members.has(parent)) count++;
  }
  return count;
}

/** A row for each state that the drawing has been in, oldest first. Choosing one undoes or redoes up to it. */
export class HistoryPanel {
  private total = 1;
  private readonly scroll = new Scroll(1, () => this.total);
  private readonly revealed = new Memo<void>();
  private readonly captions = new WeakMap<Entry, string>();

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
    const textAt = (state: number): string => {
      if (state === 0) return history.isWhole ? `Open ${name}` : 'Earlier steps';
      const entry = history.entryAt(state - 1);
      return getOrCreate(this.captions, entry, () => captionOf(entry));
    };
    const rowAt = (state: number): View => {
      const text = textAt(state);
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
        draw(list, box, { hovered }) {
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
        const step = listStep(key, shown);
        if (step) goTo(position + step);
        return !!step;
      },
    });
  }
}
