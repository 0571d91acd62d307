import { Check } from 'lucide';
import { colors } from '../core/theme';
import type { View } from '../core/view';
import { drawFocusRing, label, row, toggleStyle } from './basic';

const SIDE = 16;
const RADIUS = 4;

export function checkbox(id: string, name: string, checked: boolean, toggle: () => void): View {
  const square: View = {
    width: SIDE,
    height: SIDE,
    draw(list, box, state) {
      list.box(box, { ...toggleStyle(checked, state), radius: RADIUS });
      if (checked) list.icon(Check, box, colors.onAccent, SIDE - 2);
      drawFocusRing(list, box, state, RADIUS);
    },
  };
  return {
    ...row(8, square, { ...label(name), shrink: true }),
    height: 24,
    control: { id, role: 'checkbox', name, aria: { checked }, focusable: 'tab', activate: toggle },
  };
}
