/** The parts that the sections of the left-hand panel share. */
import { ChevronDown, ChevronRight } from 'lucide';
import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, Control, UiLayer, View } from '../core/view';
import { drawGhost, label, row, SPACER } from '../widgets/basic';
import { scrollTrack, type Scroll } from '../widgets/scroll-bar';

export const HEADING = 34;
const TRACK = 10;

/** Each section is a layer of its own, so that a change in one does not repaint the others. */
export function panelSection(id: string, box: Box, ...children: Child[]): UiLayer {
  return {
    id,
    place: () => ({ x: box.left, y: box.top }),
    view: {
      width: widthOf(box),
      height: heightOf(box),
      children: children.map((child) => child && { ...child, width: widthOf(box) - 1 }),
      draw(list, area) {
        list.box(area, { fill: colors.line });
        list.box({ ...area, right: area.right - 1, bottom: area.bottom - 1 }, { fill: colors.panel });
      },
    },
  };
}

export function heading(title: string, button: View): View {
  return {
    ...row(0, { width: 2 }, label(title, { font: fonts.heading }), SPACER, button),
    height: HEADING,
    padding: [0, 10],
  };
}

/** A heading that folds its section away, and opens it again. */
export function foldingHeading(title: string, expanded: boolean, activate: () => void): View {
  return {
    ...heading(title, {
      width: 22,
      height: 22,
      draw(list, box, state) {
        drawGhost(list, box, state);
        list.icon(expanded ? ChevronDown : ChevronRight, box, colors.muted, 14);
      },
    }),
    control: { id: 'fold', role: 'button', name: title, aria: { expanded }, focusable: 'tab', activate },
  };
}

/** The rows in view of a list of `total`, with a scroll bar if it needs one. Keys act on the row `cursor`. */
export function scrollingRows(
  scroll: Scroll,
  total: number,
  cursor: number,
  rowAt: (index: number) => Child,
  control: Control,
): View {
  const { first, shown, range } = scroll;
  const height = shown * sizes.listRow;
  const rows = Array.from({ length: Math.min(shown, total - first) }, (_, i) => rowAt(first + i));
  const ring: View = {
    draw(list, { left, right, top }, { focusVisible: ringed }) {
      if (!ringed || !scroll.shows(cursor)) return;
      const box = boxAt(left, top + (cursor - first - rows.length) * sizes.listRow, right - left, sizes.listRow);
      list.box(box, { border: colors.accent, borderWidth: 2, radius: 3 });
    },
  };
  const wheel = (pixels: number): void => scroll.by(pixels / sizes.listRow);
  const track = range > 0 && scrollTrack(scroll, control.id);
  return row(
    0,
    { children: [...rows, ring], height, grow: true, shrink: true, control: { ...control, focusable: 'tab', wheel } },
    track && {
      ...track,
      grow: false,
      width: TRACK,
      height,
      control: { ...track.control!, name: `Scroll ${control.name}`, wheel },
    },
  );
}
