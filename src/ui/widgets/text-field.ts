import { boxAt, centerOf, grow, widthOf, type Box } from '../../geometry/box';
import type { DrawList } from '../core/draw-list';
import { textWidth } from '../core/text';
import type { TextModel } from '../core/text-model';
import { colors, fonts, sizes } from '../core/theme';
import type { Control, View } from '../core/view';

export const FIELD_PADDING = 9;
const LINE_HEIGHT = 16;

export interface TextFieldOptions {
  readonly width?: number;
  readonly placeholder?: string;
  readonly invalid?: boolean;
  readonly control?: Partial<Control>;
}

/** Draws what the native input under it holds. The caret does not blink, since an idle editor runs no frames. */
export function textField(
  name: string,
  text: TextModel,
  { width, placeholder, invalid, control }: TextFieldOptions = {},
): View {
  return {
    width,
    grow: width === undefined,
    height: sizes.control,
    control: { id: name, role: 'textbox', name, text, focusable: 'tab', cursor: 'text', aria: { invalid }, ...control },
    draw(list, box, { focused }) {
      const validBorder = focused ? colors.accent : colors.border;
      const border = invalid ? colors.danger : validBorder;
      list.box(box, { fill: colors.panel, border, borderWidth: focused ? 2 : 1, radius: sizes.radius });
      drawTyped(list, grow(box, -FIELD_PADDING, 0), text, focused, placeholder);
    },
  };
}

/** Draws a field's text, with its selection or caret if the field is focused. */
export function drawTyped(list: DrawList, box: Box, text: TextModel, focused: boolean, placeholder = ''): void {
  const font = fonts.body;
  const left = box.left - (focused ? text.scroll : 0);
  const xOf = (index: number): number => left + textWidth(text.text.slice(0, index), font);
  const start = xOf(text.selectionStart);
  const end = xOf(text.selectionEnd);
  const top = centerOf(box).y - LINE_HEIGHT / 2;
  const shown = text.text || placeholder;
  const color = text.text ? colors.text : colors.muted;
  if (!focused) return list.text(shown, boxAt(left, top, widthOf(box), LINE_HEIGHT), font, color);
  list.clipped(grow(box, 2, -2), () => {
    if (end > start) list.box(boxAt(start, top, end - start, LINE_HEIGHT), { fill: colors.textSelection });
    list.text(shown, boxAt(left, top, textWidth(shown, font), LINE_HEIGHT), font, color);
    if (end === start) list.box(boxAt(start, top, 1, LINE_HEIGHT), { fill: colors.text });
  });
}
