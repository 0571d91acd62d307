import { Slash } from 'lucide';
import { MIXED, type Reading } from '../../../editor/properties/selection-summary';
import type { Box } from '../../../geometry/box';
import type { DrawList } from '../../core/draw-list';
import { colors } from '../../core/theme';

const RADIUS = 3;

/** `paint` is as `nameOfPaint` gives it. Anything that is not one colour shows as a ramp of greys. */
export function drawSwatch(list: DrawList, box: Box, paint: Reading<string>): void {
  const isColor = paint !== MIXED && paint?.startsWith('#');
  if (isColor || paint === 'none') list.box(box, { fill: '#ffffff', radius: RADIUS });
  else list.gradient(box, [colors.panel, colors.muted], RADIUS);
  if (paint === 'none') list.icon(Slash, box, colors.danger, box.right - box.left - 2);
  list.box(box, { fill: isColor ? paint : undefined, border: colors.border, radius: RADIUS });
}
