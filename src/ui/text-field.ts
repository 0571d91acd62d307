import { boxAt, centreOf, grow } from '../geometry/box';
import { textWidth } from './text';
import type { TextModel } from './text-model';
import { colors, fonts, sizes } from './theme';
import type { Control, View } from './view';

export const FIELD_PADDING = 9;

export interface FieldLook {
  readonly width?: number;
  readonly placeholder?: string;
  readonly invalid?: boolean;
  readonly control?: Partial<Control>;
}

/** Draws what the native input under it holds. The caret does not blink, since an idle editor runs no frames. */
export function textField(
  name: string,
  text: TextModel,
  { width, placeholder, invalid, control }: FieldLook = {},
): View {
  const font = fonts.body;
  return {
    width,
    grow: width === undefined,
    height: sizes.control,
    control: { id: name, role: 'textbox', name, text, focusable: 'tab', cursor: 'text', aria: { invalid }, ...control },
    draw(list, box, { focused }) {
      const border = invalid ? colors.danger : focused ? colors.accent : colors.border;
      list.box(box, { fill: colors.panel, border, borderWidth: focused ? 2 : 1, radius: sizes.radius });
      const left = box.left + FIELD_PADDING - text.scroll;
      const xOf = (index: number): number => left + textWidth(text.text.slice(0, index), font);
      const [start, end] = [xOf(text.selectionStart), xOf(text.selectionEnd)];
      const top = centreOf(box).y - 8;
      list.clipped(grow(box, 2 - FIELD_PADDING, -2), () => {
        if (focused && end > start) list.box(boxAt(start, top, end - start, 16), { fill: colors.textSelection });
        const shown = text.text || (placeholder ?? '');
        list.text(shown, boxAt(left, top, textWidth(shown, font), 16), font, text.text ? colors.text : colors.muted);
        if (focused && end === start) list.box(boxAt(start, top, 1, 16), { fill: colors.text });
      });
    },
  };
}
