/** The cards that show progress and notices. Neither stops the user's work. */
import { X } from 'lucide';
import { boxAt, centerOf, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Notice } from '../../history/protection';
import { colors, fonts, sizes } from '../core/theme';
import type { UiLayer, View } from '../core/view';
import { button, column, drawCard, iconButton, label, paragraph, row } from './basic';

export interface ProgressTask {
  readonly title: string;
  /** The share of the work that is done, from 0 to 1. */
  done: number;
  readonly cancel: () => void;
}

const WIDTH = 360;
const MAX_LINES = 4;

function cardWidth(area: Box): number {
  return Math.min(WIDTH, widthOf(area) - 2 * sizes.margin);
}

export function progressCard(area: Box, task: ProgressTask): UiLayer {
  const bar: View = {
    height: 6,
    draw(list, box) {
      list.box(box, { fill: colors.pressed, radius: 3 });
      const width = Math.max(heightOf(box), Math.round(widthOf(box) * task.done));
      list.box(boxAt(box.left, box.top, width, heightOf(box)), { fill: colors.accent, radius: 3 });
    },
    control: { id: 'bar', role: 'progressbar', name: task.title, aria: { valuenow: Math.round(task.done * 100) } },
  };
  const title = label(task.title, { font: fonts.strong });
  return {
    id: 'progress',
    raised: true,
    place: ({ width }) => ({ x: centerOf(area).x - width / 2, y: area.top + sizes.margin }),
    view: {
      ...row(14, { ...column(7, title, bar), grow: true, shrink: true }, button('Cancel', task.cancel)),
      width: cardWidth(area),
      padding: [12, 16],
      draw: drawCard,
    },
  };
}

/** Shows a notice in the bottom right corner of `area`. Clicks go through the card to the drawing. */
export function noticeCard(area: Box, { title, lines }: Notice, dismiss: () => void): UiLayer {
  const close = iconButton(
    X,
    { id: 'close', role: 'button', name: 'Dismiss', focusable: 'tab', activate: dismiss },
    20,
  );
  const more = lines.length - MAX_LINES;
  const shown = more > 0 ? [...lines.slice(0, MAX_LINES), `${more} more: click the notes in the status bar.`] : lines;
  return {
    id: 'notice',
    raised: true,
    passive: true,
    place: ({ width, height }) => ({ x: area.right - width - sizes.margin, y: area.bottom - height - sizes.margin }),
    view: {
      ...column(
        4,
        row(8, { ...label(title, { font: fonts.strong, id: 'title' }), grow: true, shrink: true }, close),
        ...shown.map((line, i) => paragraph(line, { color: colors.muted, id: `line-${i}` }, 3)),
      ),
      width: cardWidth(area),
      padding: [12, 14],
      draw: drawCard,
      control: { id: 'notice', role: 'alert' },
    },
  };
}
