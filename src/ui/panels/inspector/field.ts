import type { Property, Value } from '../../../editor/properties/property';
import { MIXED } from '../../../editor/properties/selection-summary';
import { colors } from '../../core/theme';
import type { Control, View } from '../../core/view';
import { drawTyped, FIELD_PADDING } from '../../widgets/text-field';
import { CELL_HEIGHT, drawCell, drawOutline, insetAfter } from './cell';
import { refusalOf, type Form } from './form';
import type { Notation } from './notations';

export interface PropertyFieldOptions {
  /** For screen readers. Unique among the fields. */
  readonly name: string;
  readonly caption?: string;
  /** Buttons in the same cell, each with a width. */
  readonly before?: View;
  readonly after?: View;
  /** Called when Enter or Escape has ended the entry. */
  left?(): void;
}

/** A property as text. Typing previews it, Enter or leaving the field commits, and Escape reverts. */
export function field<T extends Value>(
  form: Form,
  property: Property<T>,
  notation: Notation<T>,
  { name, caption = '', before, after, left }: PropertyFieldOptions,
): View | undefined {
  const entry = form.entry(name);
  const { text } = entry;
  const reading = form.read(property);
  entry.isTyped &&= form.isDrafting(property);
  if (reading === undefined && !entry.isTyped) return undefined;
  const shown = reading === MIXED || reading === undefined ? '' : notation.show(reading);
  if (!entry.isTyped && text.text !== shown) text.set(shown);
  entry.edited = () => {
    if (!entry.isTyped) entry.former = shown;
    // What is shown is rounded, so committing it unchanged would move things.
    entry.isTyped = text.text !== entry.former;
    const typed = text.text;
    if (entry.isTyped) form.preview(property, () => notation.read(typed));
    else form.revert();
  };
  const invalid = form.complaint?.property === property;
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
      if (entry.isTyped) form.finish();
      text.selectAll();
    },
    key({ key, shift }, focus) {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
      if (direction && notation.step) {
        refusalOf(() => text.set(notation.step!(text.text, direction * (shift ? 10 : 1))));
        entry.edited?.();
        return true;
      }
      if (key !== 'Enter' && key !== 'Escape') return false;
      if (key === 'Escape') form.revert();
      if (!form.commit()) {
        text.selectAll();
        return true;
      }
      left?.();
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
