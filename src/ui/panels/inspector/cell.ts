/** The look that the inspector's fields share: a soft box with a caption. */
import { ChevronDown } from 'lucide';
import { boxAt, heightOf, type Box } from '../../../geometry/box';
import type { DrawList } from '../../core/draw-list';
import { textWidth } from '../../core/text';
import { colors, fonts, sizes } from '../../core/theme';

export const CELL_HEIGHT = 28;
const CELL_PADDING = 8;
export const CHEVRON_WIDTH = 20;

/** Where a cell's value starts. */
export function insetAfter(caption: string): number {
  return CELL_PADDING + (caption ? Math.ceil(textWidth(caption, fonts.body)) + 7 : 0);
}

export function drawCell(list: DrawList, box: Box, caption: string, hovered = false): void {
  list.box(box, { fill: hovered ? colors.pressed : colors.hover, radius: sizes.radius });
  if (caption) list.text(caption, { ...box, left: box.left + CELL_PADDING }, fonts.body, colors.muted);
}

export function drawOutline(list: DrawList, box: Box, border: string = colors.accent): void {
  list.box(box, { border, borderWidth: 2, radius: sizes.radius });
}

export function drawChevron(list: DrawList, box: Box): void {
  list.icon(ChevronDown, boxAt(box.right - CHEVRON_WIDTH, box.top, CHEVRON_WIDTH, heightOf(box)), colors.muted, 12);
}
