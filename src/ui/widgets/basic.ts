import type { IconNode } from 'lucide';
import { boxAt, grow, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { DrawList } from '../core/draw-list';
import { textWidth, wrap } from '../core/text';
import { colors, fonts, sizes, type UiFont } from '../core/theme';
import type { Child, Control, ControlState, View } from '../core/view';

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

export interface TextLook {
  readonly font?: UiFont;
  readonly color?: string;
  readonly align?: 0 | 0.5 | 1;
  /** With an id, screen readers read it too. */
  readonly id?: string;
}

export function label(text: string, { font = fonts.body, color = colors.text, align, id }: TextLook = {}): View {
  return {
    content: () => ({ width: textWidth(text, font), height: font.lineHeight }),
    draw: (list, box) => list.text(text, box, font, color, align),
    control: id ? { id, role: 'text', name: text } : undefined,
  };
}

/** Text on as many lines as it needs. Empty text is no view at all, so it takes no room. */
export function paragraph(
  text: string,
  { font = fonts.body, color = colors.text, id }: TextLook,
  maxLines = 20,
): Child {
  const linesIn = (width: number): string[] => wrap(text, font, width, maxLines);
  return (
    text !== '' && {
      content: (room) => ({ width: room, height: linesIn(room).length * font.lineHeight }),
      draw(list, box) {
        const lineBox = (i: number): Box =>
          boxAt(box.left, box.top + i * font.lineHeight, widthOf(box), font.lineHeight);
        linesIn(widthOf(box)).forEach((line, i) => list.text(line, lineBox(i), font, color));
      },
      control: id ? { id, role: 'text', name: text } : undefined,
    }
  );
}

/** What is wrong with the user's input. A screen reader says it at once. */
export function complaint(text: string): Child {
  const children = [paragraph(text, { color: colors.danger, id: 'complaint' })];
  return text !== '' && { children, control: { id: 'alert', role: 'alert' } };
}

export function drawCard(list: DrawList, box: Box): void {
  list.box(box, { fill: colors.panel, border: colors.line, radius: sizes.cardRadius, shadow: colors.shadow });
}

export function drawFocusRing(
  list: DrawList,
  box: Box,
  { focusVisible: ringed }: ControlState,
  radius: number = sizes.radius,
): void {
  if (ringed) list.box(grow(box, 3), { border: colors.accent, borderWidth: 2, radius: radius + 3 });
}

/** The faint background of something that can be clicked but has no frame. */
export function drawGhost(list: DrawList, box: Box, state: ControlState, active = false): void {
  const fill = state.pressed ? colors.pressed : active || state.hovered ? colors.hover : undefined;
  if (fill) list.box(box, { fill, radius: sizes.radius });
  if (state.focusVisible) list.box(box, { border: colors.accent, borderWidth: 2, radius: sizes.radius });
}

export function button(name: string, activate: () => void, primary = false, disabled = false): View {
  const color = disabled ? colors.disabled : primary ? colors.onAccent : colors.text;
  return {
    row: true,
    height: sizes.control,
    padding: [0, 15],
    children: [label(name, { font: fonts.strong, color })],
    control: { id: name, role: 'button', name, focusable: 'tab', disabled, activate },
    draw(list, box, state) {
      const plain = state.pressed ? colors.pressed : state.hovered && !disabled ? colors.hover : colors.panel;
      const fill = primary ? (state.hovered ? colors.accentHover : colors.accent) : plain;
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
  return { ...row(8, { ...label(caption, { color: colors.muted }), width: 76 }, controls), wraps: true };
}
