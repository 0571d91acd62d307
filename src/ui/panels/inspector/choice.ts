import { Check } from 'lucide';
import type { KeyInput } from '../../../editor/input';
import type { Property, Value } from '../../../editor/properties/property';
import { MIXED } from '../../../editor/properties/selection-summary';
import { boxAt, centerOf, heightOf, widthOf, type Box } from '../../../geometry/box';
import { clamp } from '../../../geometry/rounding';
import type { DrawList } from '../../core/draw-list';
import { colors, fonts, sizes } from '../../core/theme';
import type { Control, UiLayer, View } from '../../core/view';
import { drawCard, label, row } from '../../widgets/basic';
import { CELL_HEIGHT, CHEVRON_WIDTH, drawCell, drawChevron, drawOutline, insetAfter } from './cell';
import type { Form, Popup } from './form';
import { capitalized } from './notations';

export interface ListOption {
  readonly value: Value;
  readonly label: string;
  /** Draws a sample of the value. */
  readonly sample?: (list: DrawList, box: Box) => void;
}

const SAMPLE = { width: 40, height: 16 };
/** A narrower cell has no room for both a caption and a chevron. */
const MIN_WIDTH_FOR_CHEVRON = 150;

export function namedOptions(...names: readonly string[]): ListOption[] {
  return names.map((value) => ({ value, label: capitalized(value) }));
}

/** Places a popup under the control `anchor`, or above it if it does not fit there. */
export function placeUnder(anchor: Box, screen: Box): UiLayer['place'] {
  return ({ width, height }) => ({
    x: Math.max(screen.left, Math.min(anchor.left, screen.right - width - 8)),
    y: anchor.bottom + 4 + height <= screen.bottom ? anchor.bottom + 4 : Math.max(screen.top, anchor.top - 4 - height),
  });
}

/** A property that is chosen from a list. */
export function choice(
  form: Form,
  property: Property,
  name: string,
  caption: string,
  options: readonly ListOption[],
): View | undefined {
  const reading = form.read(property);
  if (reading === undefined) return undefined;
  const chosen = options.find(({ value }) => value === reading);
  const shown = reading === MIXED ? 'Mixed' : (chosen?.label ?? capitalized(String(reading)));
  const control = opener(form, property, name, options);
  return {
    height: CELL_HEIGHT,
    control: { ...control, value: shown, aria: { ...control.aria, description: shown } },
    draw(list, box, { hovered, focused }) {
      form.boxes.set(name, box);
      drawCell(list, box, caption, hovered);
      const inner = { ...box, left: box.left + insetAfter(caption), right: box.right - 4 };
      list.text(shown, inner, fonts.body, reading === MIXED ? colors.muted : colors.text);
      if (!caption || widthOf(box) > MIN_WIDTH_FOR_CHEVRON) drawChevron(list, box);
      if (focused) drawOutline(list, box);
    },
  };
}

/** A button at the end of a field, which opens a list of the usual values. */
export function suggestions(form: Form, property: Property, name: string, options: readonly ListOption[]): View {
  return {
    width: CHEVRON_WIDTH,
    height: CELL_HEIGHT,
    control: opener(form, property, name, options),
    draw(list, box, { focused }) {
      form.boxes.set(name, box);
      drawChevron(list, box);
      if (focused) drawOutline(list, box);
    },
  };
}

function opener(form: Form, property: Property, name: string, options: readonly ListOption[]): Control {
  const open = (): void => {
    form.popup = new OptionList(form, property, name, options);
  };
  return {
    id: name,
    role: 'button',
    name,
    focusable: 'tab',
    aria: { haspopup: 'listbox', expanded: form.popup?.property === property },
    activate: open,
    key({ key }) {
      const opens = key === 'ArrowDown' || key === 'ArrowUp';
      if (opens) open();
      return opens;
    },
  };
}

/** The open list of a choice. The drawing previews the highlighted option. */
class OptionList implements Popup {
  private readonly chosen: number;
  private highlight: number;

  constructor(
    private readonly form: Form,
    readonly property: Property,
    private readonly name: string,
    private readonly options: readonly ListOption[],
  ) {
    this.chosen = options.findIndex(({ value }) => value === form.read(property));
    this.highlight = this.chosen;
  }

  layer(screen: Box): UiLayer {
    const anchor = this.form.boxes.get(this.name) ?? screen;
    const height = Math.min(sizes.menuRow, Math.floor((heightOf(screen) - 10) / this.options.length));
    return {
      id: 'options',
      modal: true,
      raised: true,
      place: placeUnder(anchor, screen),
      dismiss: () => this.close(),
      view: {
        children: this.options.map((option, index) => ({ ...this.optionView(option, index), height })),
        padding: [5, 5],
        draw: drawCard,
        control: {
          id: 'list',
          role: 'listbox',
          name: this.name,
          focusable: 'tab',
          current: this.highlight < 0 ? undefined : String(this.highlight),
          key: (input) => this.takeKey(input),
          blur: () => this.close(),
        },
      },
    };
  }

  private optionView({ label: name, sample }: ListOption, index: number): View {
    const tick: View = {
      width: 16,
      height: 16,
      draw: (list, box) => {
        if (index === this.chosen) list.icon(Check, box, colors.text, 14);
      },
    };
    const sampleView: View = {
      grow: true,
      width: sample ? SAMPLE.width + 8 : 8,
      draw(list, box) {
        const { width, height } = SAMPLE;
        sample?.(list, boxAt(box.right - width, centerOf(box).y - height / 2, width, height));
      },
    };
    return {
      ...row(6, tick, label(name), sampleView),
      padding: [0, 8],
      draw: (list, box) => {
        if (index === this.highlight) list.box(box, { fill: colors.accentSoft, radius: 5 });
      },
      control: {
        id: String(index),
        role: 'option',
        name,
        aria: { selected: index === this.highlight },
        enter: () => this.goTo(index),
        activate: () => this.choose(index),
      },
    };
  }

  private takeKey({ key }: KeyInput): boolean {
    const { highlight, options } = this;
    const target = { ArrowDown: highlight + 1, ArrowUp: highlight - 1, Home: 0, End: options.length }[key];
    const initial = options.findIndex(({ label: name }) => name[0].toLowerCase() === key.toLowerCase());
    if (target !== undefined || initial >= 0) this.goTo(target ?? initial);
    else if ((key === 'Enter' || key === ' ') && highlight >= 0) this.choose(highlight);
    else if (key === 'Escape' || key === 'Tab') this.close();
    else return false;
    return true;
  }

  private goTo(index: number): void {
    this.highlight = clamp(index, 0, this.options.length - 1);
    const { value } = this.options[this.highlight];
    this.form.preview(this.property, () => value);
  }

  private choose(index: number): void {
    this.form.popup = undefined;
    this.form.set(this.property, this.options[index].value);
  }

  private close(): void {
    if (this.form.popup !== this) return;
    this.form.popup = undefined;
    this.form.revert();
  }
}
