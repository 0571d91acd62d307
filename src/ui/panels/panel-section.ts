/** The parts that the sections of the left-hand panel share. */
import { ChevronDown, ChevronRight } from 'lucide';
import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, Control, UiLayer, View } from '../core/view';
import { drawGhost, label, row, SPACER } from '../widgets/basic';
import { scrollTrack, type Scroll } from '../widgets/scroll-bar';

export const HEADING_HEIGHT = 34;
const SCROLL_BAR_WIDTH = 10;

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
    height: HEADING_HEIGHT,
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

/** Shows the rows in view of a list of `total`, with a scroll bar if it needs one. Keys act on the row `cursor`. */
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
  // The ring is laid out after the last row, so that it is drawn over the rows.
  const focusRing: View = {
    draw(list, { left, right, top }, { focusVisible }) {
      if (!focusVisible || !scroll.shows(cursor)) return;
      const box = boxAt(left, top + (cursor - first - rows.length) * sizes.listRow, right - left, sizes.listRow);
      list.box(box, { border: colors.accent, borderWidth: 2, radius: 3 });
    },
  };
  const wheel = (pixels: number): void => scroll.by(pixels / sizes.listRow);
  const list: View = {
    children: [...rows, focusRing],
    height,
    grow: true,
    shrink: true,
    control: { ...control, focusable: 'tab', wheel },
  };
  if (range === 0) return row(0, list);
  const track = scrollTrack(scroll, control.id);
  const trackControl = { ...track.control!, name: `Scroll ${control.name}`, wheel };
  return row(0, list, { ...track, grow: false, width: SCROLL_BAR_WIDTH, height, control: trackControl });
}
