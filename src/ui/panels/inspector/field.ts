import type { Property, Value } from '../../../editor/properties/property';
import { MIXED } from '../../../editor/properties/selection-summary';
import { colors } from '../../core/theme';
import type { Control, View } from '../../core/view';
import { drawTyped, FIELD_PADDING } from '../../widgets/text-field';
import { CELL_HEIGHT, drawCell, drawOutline, insetAfter } from './cell';
import { inputErrorOf, type Form } from './form';
import type { Notation } from './notations';

export interface PropertyFieldOptions {
  /** The name is for screen readers, and is unique among the fields. */
  readonly name: string;
  readonly caption?: string;
  /** Buttons in the same cell, each with a width. */
  readonly before?: View;
  readonly after?: View;
  /** Called when Enter or Escape has ended the typing. */
  readonly onDone?: () => void;
}

/** With Shift, the up and down arrows change a number by this much. */
const LARGE_STEP = 10;

/** A property as text. Typing previews it, Enter or leaving the field commits, and Escape reverts. */
export function field<T extends Value>(
  form: Form,
  property: Property<T>,
  notation: Notation<T>,
  { name, caption = '', before, after, onDone }: PropertyFieldOptions,
): View | undefined {
  const state = form.fieldState(name);
  const { text } = state;
  const reading = form.read(property);
  if (!form.isDrafting(property)) state.isTyped = false;
  if (reading === undefined && !state.isTyped) return undefined;
  const shown = reading === MIXED || reading === undefined ? '' : notation.show(reading);
  if (!state.isTyped && text.text !== shown) text.set(shown);
  state.edited = () => {
    if (!state.isTyped) state.former = shown;
    // What is shown is rounded, so committing it unchanged would move things.
    state.isTyped = text.text !== state.former;
    const typed = text.text;
    if (state.isTyped) form.preview(property, () => notation.read(typed));
    else form.revert();
  };
  const invalid = form.error?.property === property;
  const textInset = before ? 2 : insetAfter(caption);
  const control: Control = {
    id: name,
    role: 'textbox',
    name,
    text,
    textInset,
    focusable: 'tab',
    cursor: 'text',
    aria: { invalid, placeholder: reading === MIXED ? 'Mixed' : undefined },
    blur() {
      if (state.isTyped) form.finish();
      text.selectAll();
    },
    key({ key, shift }, focus) {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
      const { step } = notation;
      if (direction && step) {
        inputErrorOf(() => text.set(step(text.text, direction * (shift ? LARGE_STEP : 1))));
        state.edited?.();
        return true;
      }
      if (key !== 'Enter' && key !== 'Escape') return false;
      if (key === 'Escape') form.revert();
      if (!form.commit()) {
        text.selectAll();
        return true;
      }
      onDone?.();
      focus();
      return true;
    },
  };
  const input: View = {
    grow: true,
    height: CELL_HEIGHT,
    control,
    draw(list, box, { focused }) {
      const inner = { ...box, left: box.left + textInset, right: box.right - (focused ? FIELD_PADDING : 2) };
      drawTyped(list, inner, text, focused, reading === MIXED ? 'Mixed' : '');
      const cell = { ...box, left: box.left - (before?.width ?? 0), right: box.right + (after?.width ?? 0) };
      if (focused || invalid) drawOutline(list, cell, invalid ? colors.danger : colors.accent);
    },
  };
  return { row: true, children: [before, input, after], draw: (list, box) => drawCell(list, box, caption) };
}
