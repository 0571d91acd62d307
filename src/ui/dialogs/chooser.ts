import type { KeyInput } from '../../editor/input';
import type { Alignment } from '../../geometry/alignment';
import { clamp } from '../../geometry/rounding';
import { TextModel } from '../core/text-model';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, View } from '../core/view';
import { label, row } from '../widgets/basic';
import { Scroll, scrollBar } from '../widgets/scroll-bar';
import { textField } from '../widgets/text-field';
import { BasicDialog } from './basic-dialog';

const collator = new Intl.Collator(undefined, { numeric: true });
const ROWS = 10;

/**
 * Picks a string from a sorted list, or takes what is typed. Typing filters the list. Only the rows in view are laid
 * out, so the list can be very long.
 */
export class Chooser extends BasicDialog<string | undefined> {
  protected override width = 440;
  protected readonly field = new TextModel('', () => this.refilter());
  private readonly entries: string[] = [];
  /** The cache of `matches`. */
  private matching?: string[];
  private highlight = -1;
  private readonly scroll: Scroll;

  /** `placeholder` shows in the field while it is empty. */
  constructor(
    title: string,
    subtitle: string,
    private readonly acceptLabel = 'OK',
    private readonly placeholder = '',
    rows = ROWS,
    alignment?: Alignment,
  ) {
    super(title, subtitle, alignment);
    this.scroll = new Scroll(rows, () => this.matches.length);
  }

  /** The entries that hold every typed word. */
  get matches(): readonly string[] {
    this.matching ??= this.filter();
    return this.matching;
  }

  include(entry: string): void {
    this.entries.splice(this.position(entry, this.entries), 0, entry);
    this.changed();
  }

  /** Removes the first copy, if there is one. */
  exclude(entry: string): void {
    const index = this.entries.indexOf(entry);
    if (index >= 0) this.entries.splice(index, 1);
    this.changed();
  }

  /** Empties the list, but not the field. */
  clear(): void {
    this.entries.length = 0;
    this.changed();
  }

  cancel(): void {
    this.finish(undefined);
  }

  /** The highlighted entry. */
  protected get chosen(): string | undefined {
    return this.matches[this.highlight];
  }

  /** Where `entry` belongs: by locale, with numbers in natural order, and after its equals. */
  protected position(entry: string, entries: readonly string[]): number {
    let low = 0;
    let high = entries.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (collator.compare(entries[middle], entry) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Whether an entry matches one typed word. Both are in lower case. */
  protected matchesWord(entry: string, word: string): boolean {
    return entry.includes(word);
  }

  /** Returns the text to show at the right of an entry's row. */
  protected noteFor?(entry: string): string;

  /** A disabled entry is dimmed. */
  protected isDisabled?(entry: string): boolean;

  protected interior(): Child[] {
    return [row(0, this.fieldView()), this.addScroller(this.listView()), this.buttons(this.acceptLabel)];
  }

  protected fieldView(): View {
    const control = { current: this.currentRow, aria: { controls: 'list' } };
    return textField('Filter', this.field, { placeholder: this.placeholder, control });
  }

  protected listView(): View {
    const { first, shown } = this.scroll;
    const rows = this.matches.slice(first, first + shown).map((entry, i) => this.rowView(entry, first + i));
    return {
      children: rows,
      grow: true,
      shrink: true,
      height: shown * sizes.listRow,
      draw(list, box, { focusVisible }) {
        if (rows.length === 0) list.text('Nothing to show', box, fonts.body, colors.muted, 0.5);
        if (focusVisible) list.box(box, { border: colors.accent, radius: 5 });
      },
      control: {
        id: 'list',
        role: 'listbox',
        name: this.title || 'Choices',
        focusable: 'tab',
        current: this.currentRow,
        wheel: (pixels) => this.scroll.by(pixels / sizes.listRow),
        key: (input) => this.takeListKey(input),
      },
    };
  }

  /** Frames `view` and gives it the list's scroll bar. */
  protected addScroller(view: View): View {
    return {
      ...row(2, view, scrollBar(this.scroll, 'list', view.height ?? 0)),
      padding: [4, 4],
      draw: (list, box) => list.box(box, { border: colors.line, radius: sizes.radius }),
    };
  }

  protected override accept(): void {
    const answer = this.chosen ?? this.field.text;
    if (answer !== '') this.finish(answer);
  }

  protected override handleKey(input: KeyInput): boolean {
    const { shown } = this.scroll;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: shown, PageUp: -shown }[input.key];
    if (step) this.select(this.highlight + step);
    return !!step || super.handleKey(input);
  }

  protected select(index: number): void {
    this.highlight = this.matches.length > 0 ? clamp(index, 0, this.matches.length - 1) : -1;
    this.scroll.reveal(this.highlight);
  }

  private get currentRow(): string | undefined {
    const row = this.highlight - this.scroll.first;
    return this.chosen !== undefined && row >= 0 && row < this.scroll.shown ? `row-${row}` : undefined;
  }

  private rowView(entry: string, index: number): View {
    const isChosen = index === this.highlight;
    const disabled = this.isDisabled?.(entry);
    const note = label(this.noteFor?.(entry) ?? '', { color: colors.muted });
    return {
      ...row(
        12,
        { ...label(entry, { color: disabled ? colors.disabled : colors.text }), grow: true, shrink: true },
        { ...note, shrink: true },
      ),
      height: sizes.listRow,
      padding: [0, 8],
      draw(list, box, { hovered }) {
        if (isChosen || hovered) list.box(box, { fill: isChosen ? colors.accentSoft : colors.hover, radius: 5 });
      },
      control: {
        id: `row-${index - this.scroll.first}`,
        role: 'option',
        name: entry,
        disabled,
        aria: { selected: isChosen, posinset: index + 1, setsize: this.matches.length },
        activate: (clicks) => {
          this.select(index);
          if (clicks !== 1) this.accept();
        },
      },
    };
  }

  /** Handles the keys that Unidraw's list has besides the arrows. */
  private takeListKey({ key, mod }: KeyInput): boolean {
    const { scroll, highlight } = this;
    const { first, shown } = scroll;
    const end = this.matches.length;
    const toSelect = { n: highlight + 1, p: highlight - 1, '<': first, '>': first + shown - 1, Home: 0, End: end }[key];
    const toScroll = { j: 1, k: -1, ' ': shown, b: -shown, d: shown / 2, u: -shown / 2, g: -end, G: end }[key];
    if (mod) return false;
    if (toSelect !== undefined) this.select(toSelect);
    else if (toScroll !== undefined) scroll.by(toScroll);
    else if (key === 'Backspace' || key === 'Delete') this.highlight = -1;
    else return false;
    return true;
  }

  private filter(): string[] {
    const words = this.field.text.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return this.entries;
    return this.entries.filter((entry) => words.every((word) => this.matchesWord(entry.toLowerCase(), word)));
  }

  private refilter(): void {
    this.matching = undefined;
    this.scroll.to(0);
    this.highlight = this.field.text === '' ? -1 : 0;
  }

  private changed(): void {
    this.matching = undefined;
    this.editor?.window?.requestFrame();
  }
}
