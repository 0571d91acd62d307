/** The small widgets and drawing helpers that the others are built from. */
import type { IconNode } from 'lucide';
import { boxAt, grow, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { BoxStyle, DrawList } from '../core/draw-list';
import { textWidth, wrap } from '../core/text';
import { colors, fonts, sizes, type UiFont } from '../core/theme';
import type { Child, Control, ControlState, View } from '../core/view';

/** The width of the captions in a form. */
const CAPTION_WIDTH = 76;

export const SPACER: View = { grow: true };

export const ARROW_KEYS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function row(gap: number, ...children: Child[]): View {
  return { row: true, gap, children };
}

export function column(gap: number, ...children: Child[]): View {
  return { gap, children };
}

export interface LabelOptions {
  readonly font?: UiFont;
  readonly color?: string;
  readonly align?: 0 | 0.5 | 1;
  /** Text that has an id is read by screen readers too. */
  readonly id?: string;
}

export function label(text: string, { font = fonts.body, color = colors.text, align, id }: LabelOptions = {}): View {
  return {
    content: () => ({ width: textWidth(text, font), height: font.lineHeight }),
    draw: (list, box) => list.text(text, box, font, color, align),
    control: id ? { id, role: 'text', name: text } : undefined,
  };
}

/** Text on as many lines as it needs. Empty text is no view at all, so it takes no room. */
export function paragraph(
  text: string,
  { font = fonts.body, color = colors.text, id }: LabelOptions,
  maxLines = 20,
): Child {
  if (text === '') return false;
  const linesIn = (width: number): string[] => wrap(text, font, width, maxLines);
  return {
    content: (maxWidth) => ({ width: maxWidth, height: linesIn(maxWidth).length * font.lineHeight }),
    draw(list, box) {
      for (const [i, line] of linesIn(widthOf(box)).entries()) {
        list.text(line, boxAt(box.left, box.top + i * font.lineHeight, widthOf(box), font.lineHeight), font, color);
      }
    },
    control: id ? { id, role: 'text', name: text } : undefined,
  };
}

/** Says what is wrong with the user's input, unless `text` is empty. A screen reader reads it out at once. */
export function errorMessage(text: string): Child {
  if (text === '') return false;
  const children = [paragraph(text, { color: colors.danger, id: 'complaint' })];
  return { children, control: { id: 'alert', role: 'alert' } };
}

export function drawCard(list: DrawList, box: Box): void {
  list.box(box, { fill: colors.panel, border: colors.line, radius: sizes.cardRadius, shadow: colors.shadow });
}

export function drawFocusRing(list: DrawList, box: Box, state: ControlState, radius: number = sizes.radius): void {
  if (state.focusVisible) list.box(grow(box, 3), { border: colors.accent, borderWidth: 2, radius: radius + 3 });
}

/** Draws the faint background of a button that has no border. */
export function drawGhost(list: DrawList, box: Box, state: ControlState, active = false): void {
  if (state.pressed) list.box(box, { fill: colors.pressed, radius: sizes.radius });
  else if (active || state.hovered) list.box(box, { fill: colors.hover, radius: sizes.radius });
  if (state.focusVisible) list.box(box, { border: colors.accent, borderWidth: 2, radius: sizes.radius });
}

/** Returns the colours of a checkbox's square or a radio button's circle. */
export function toggleStyle(checked: boolean, { hovered }: ControlState): BoxStyle {
  if (checked) return { fill: colors.accent, border: colors.accent };
  return { fill: colors.panel, border: hovered ? colors.muted : colors.disabled };
}

function buttonFill({ pressed, hovered }: ControlState, primary: boolean, disabled: boolean): string {
  if (primary) return hovered ? colors.accentHover : colors.accent;
  if (pressed) return colors.pressed;
  return hovered && !disabled ? colors.hover : colors.panel;
}

export function button(name: string, activate: () => void, primary = false, disabled = false): View {
  const enabledColor = primary ? colors.onAccent : colors.text;
  const color = disabled ? colors.disabled : enabledColor;
  return {
    row: true,
    height: sizes.control,
    padding: [0, 15],
    children: [label(name, { font: fonts.strong, color })],
    control: { id: name, role: 'button', name, focusable: 'tab', disabled, activate },
    draw(list, box, state) {
      const fill = buttonFill(state, primary, disabled);
      list.box(box, { fill, border: primary ? undefined : colors.border, radius: sizes.radius });
      drawFocusRing(list, box, state);
    },
  };
}

export function iconButton(icon: IconNode, control: Control, size: number, chosen = false): View {
  return {
    width: size,
    height: size,
    control,
    draw(list, box, state) {
      if (chosen) list.box(box, { fill: colors.accent, radius: sizes.radius });
      else drawGhost(list, box, { ...state, focusVisible: false });
      drawFocusRing(list, box, state);
      list.icon(icon, box, chosen ? colors.onAccent : colors.text, Math.min(sizes.icon, size - 6));
    },
  };
}

/** A caption of fixed width, so that the controls of a form line up. On a phone it may stand above them. */
export function formRow(caption: string, ...children: Child[]): View {
  const controls = { ...row(8, ...children), grow: true };
  return { ...row(8, { ...label(caption, { color: colors.muted }), width: CAPTION_WIDTH }, controls), wraps: true };
}
