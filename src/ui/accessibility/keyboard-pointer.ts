import type { Editor } from '../../editor/editor';
import type { Input, PointerInput } from '../../editor/input';
import { boxAt, centerOf, grow } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import { colors } from '../core/theme';
import type { UiLayer } from '../core/view';
import { ARROW_KEYS } from '../widgets/basic';

/** How far an arrow key moves the pointer, in screen pixels. */
const STEP = 10;
/** The length of each arm of the crosshair. */
const ARM = 10;

/** A pointer for those who have no mouse, with which every tool works: the arrows move it, and Space is its button. */
export class KeyboardPointer {
  private at?: Point;
  private isDown = false;

  get isOn(): boolean {
    return this.at !== undefined;
  }

  toggle({ activeViewer }: Editor): void {
    this.at = this.at ? undefined : centerOf(activeViewer.viewport);
    this.isDown = false;
  }

  /** Returns the pointer input that one of the pointer's keys stands for, and claims the key. Other input passes. */
  translate(input: Input, editor: Editor): Input[] {
    if (input.type === 'interrupt') this.isDown = false;
    if (!this.at || (input.type !== 'keydown' && input.type !== 'keyup')) return [input];
    const { key, shift, mod, alt } = input;
    const isPress = input.type === 'keydown';
    const arrow = isPress && !mod ? ARROW_KEYS[key] : undefined;
    if (!arrow && key !== ' ') return [input];
    input.claimed = true;
    const pointer = (type: PointerInput['type']): PointerInput => {
      return { type, at: this.at!, button: 'left', clicks: 1, shift, mod, alt: false };
    };
    if (arrow) {
      const step = alt ? 1 : STEP;
      const room = grow(editor.activeViewer.viewport, -1);
      const x = this.at.x + arrow.x * step;
      const y = this.at.y + arrow.y * step;
      this.at = { x: clamp(x, room.left, room.right), y: clamp(y, room.top, room.bottom) };
      return [pointer('move')];
    }
    if (this.isDown === isPress) return [];
    this.isDown = isPress;
    return isPress ? [pointer('move'), pointer('press')] : [pointer('release')];
  }

  layers(): UiLayer[] {
    const { at } = this;
    if (!at) return [];
    const side = 2 * ARM + 1;
    return [
      {
        id: 'keyboard-pointer',
        passive: true,
        place: () => ({ x: at.x - ARM, y: at.y - ARM }),
        view: {
          width: side,
          height: side,
          draw(list, { left, top }) {
            const bars = [boxAt(left, top + ARM, side, 1), boxAt(left + ARM, top, 1, side)];
            for (const bar of bars) list.box(grow(bar, 1), { fill: colors.panel });
            for (const bar of bars) list.box(bar, { fill: colors.text });
          },
        },
      },
    ];
  }
}
