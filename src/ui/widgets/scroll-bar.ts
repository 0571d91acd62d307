import { ChevronDown, ChevronUp } from 'lucide';
import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import { clamp } from '../../geometry/rounding';
import { colors } from '../core/theme';
import type { View } from '../core/view';
import { iconButton } from './basic';

const WIDTH = 18;
const MIN_THUMB = 24;

/** Which of a list's rows are in view. */
export class Scroll {
  private top = 0;
  /** How far below the top of the thumb the pointer is, during a drag. */
  dragOffset = 0;

  constructor(
    public shown: number,
    private readonly total: () => number,
  ) {}

  /** The largest value that `first` can have. */
  get range(): number {
    return Math.max(0, this.total() - this.shown);
  }

  get first(): number {
    return Math.round(clamp(this.top, 0, this.range));
  }

  shows(row: number): boolean {
    return row >= this.first && row < this.first + this.shown;
  }

  /** Scrolls by `rows`. Fractions of a row add up, so that a slow wheel scrolls too. */
  by(rows: number): void {
    this.to(clamp(this.top, 0, this.range) + rows);
  }

  to(row: number): void {
    this.top = clamp(row, 0, this.range);
  }

  reveal(row: number): void {
    this.to(clamp(this.first, row - this.shown + 1, row));
  }
}

/** Returns how many rows a key moves through a list that shows `pageRows`, or `undefined` for any other key. */
export function listStep(key: string, pageRows: number): number | undefined {
  return { ArrowDown: 1, ArrowUp: -1, PageDown: pageRows, PageUp: -pageRows, Home: -Infinity, End: Infinity }[key];
}

/** A scroll bar without arrows. `listId` is the id of the control that it scrolls. */
export function scrollTrack(scroll: Scroll, listId: string): View {
  const { first, range, shown } = scroll;
  const thumbIn = (track: Box): Box => {
    const length = Math.max(MIN_THUMB, (heightOf(track) * shown) / (range + shown));
    const top = track.top + (heightOf(track) - length) * (range > 0 ? first / range : 0);
    const inset = Math.ceil(widthOf(track) / 4);
    return boxAt(track.left + inset, top, widthOf(track) - 2 * inset, length);
  };
  return {
    grow: true,
    draw(list, box, { hovered, pressed }) {
      if (range > 0) list.box(thumbIn(box), { fill: hovered || pressed ? colors.muted : colors.disabled, radius: 4 });
    },
    control: {
      id: 'track',
      role: 'scrollbar',
      name: 'Scroll',
      aria: { controls: listId, orientation: 'vertical', valuemin: 0, valuemax: range, valuenow: first },
      drag({ y }, box, isPress) {
        const thumb = thumbIn(box);
        // A press beside the thumb brings its middle to the pointer.
        if (isPress) scroll.dragOffset = y >= thumb.top && y <= thumb.bottom ? y - thumb.top : heightOf(thumb) / 2;
        if (range > 0) scroll.to((range * (y - scroll.dragOffset - box.top)) / (heightOf(box) - heightOf(thumb)));
      },
    },
  };
}

export function scrollBar(scroll: Scroll, listId: string, height: number): View {
  const arrow = (icon: typeof ChevronUp, name: string, rows: number): View =>
    iconButton(icon, { id: name, role: 'button', name, activate: () => scroll.by(rows) }, WIDTH);
  return {
    width: WIDTH,
    height,
    children: [arrow(ChevronUp, 'Scroll up', -1), scrollTrack(scroll, listId), arrow(ChevronDown, 'Scroll down', 1)],
  };
}
