import type { Input, PointerInput } from '../../editor/input';
import type { Point } from '../../geometry/point';
import { distance } from '../../geometry/vector';
import { closestControl, Ui } from './ui';
import type { Grab } from './view';

/** How far, in pixels, the pointer must move for a press to become a drag. */
const DRAG_THRESHOLD = { mouse: 4, finger: 8 };

/** What the interface does on the drawing itself, where no layer covers it. */
export interface CanvasHooks {
  /** Returns the drag that a press starts, if any. Such a press never reaches the tool. */
  grab(press: PointerInput): Grab | undefined;
  /** Returns the function that opens the context menu, or `undefined` while a tool is using the pointer. */
  menu(): ((at: Point) => void) | undefined;
  /** Called when the keyboard's menu key is pressed. */
  menuKey(): void;
}

/** A press that has a grab. It becomes a drag once the pointer has passed the threshold. */
interface ActiveGrab {
  readonly grab: Grab;
  readonly press: PointerInput;
  isDragging: boolean;
}

/** Adds to the plain interface what takes more than a click: dragging things, scrolling by finger and context menus. */
export class PointerUi extends Ui {
  /** Whether a finger or pen was used last. Controls must not then appear on hover, or a tap would hit them unseen. */
  touching = false;
  private active?: ActiveGrab;

  constructor(private readonly canvasHooks: CanvasHooks) {
    super();
  }

  /** The drag in progress. */
  get grab(): Grab | undefined {
    return this.active?.isDragging ? this.active.grab : undefined;
  }

  override get cursor(): string | undefined {
    return this.grab?.cursor ?? super.cursor;
  }

  /** Returns the function that opens the context menu at that point, if there is one. */
  menuAt(at: Point): ((at: Point) => void) | undefined {
    if (this.isModal) return undefined;
    if (!this.covers(at)) return this.canvasHooks.menu();
    return closestControl(this.controlAt(at), ({ menu }) => menu)?.control.menu;
  }

  override take(input: Input): boolean {
    if ('button' in input) this.touching = !!input.touch;
    if (this.active && this.continueGrab(this.active, input)) return true;
    if (input.type === 'keydown' && input.key === 'ContextMenu' && !this.isModal && !this.isTyping) {
      this.canvasHooks.menuKey();
      input.claimed = true;
      return true;
    }
    if (input.type !== 'press') return super.take(input);
    const { at, button } = input;
    const openMenu = button === 'right' ? this.menuAt(at) : undefined;
    const grab = button === 'left' ? this.grabAt(input) : undefined;
    const taken = super.take(input);
    this.active = grab && { grab, press: input, isDragging: false };
    openMenu?.(at);
    return taken || !!grab || !!openMenu;
  }

  /** Gives the input to the grab, and returns whether the grab consumed it. */
  private continueGrab(active: ActiveGrab, input: Input): boolean {
    const { grab, press } = active;
    switch (input.type) {
      case 'move':
        if (distance(input.at, press.at) >= DRAG_THRESHOLD[press.touch ? 'finger' : 'mouse']) active.isDragging = true;
        if (!active.isDragging) return true;
        // The press is no longer a click, and nothing that the drag passes over is hovered.
        super.take({ type: 'interrupt' });
        super.take({ ...input, type: 'leave' });
        grab.move(input);
        return true;
      case 'release':
        this.active = undefined;
        if (active.isDragging) grab.drop?.();
        return active.isDragging;
      case 'keydown':
      case 'shortcut':
        if (!active.isDragging) return false;
        if (input.type === 'keydown' && input.key === 'Escape') this.cancelGrab();
        input.claimed = true;
        return true;
      case 'press':
      case 'interrupt':
        this.cancelGrab();
    }
    return false;
  }

  private cancelGrab(): void {
    this.active?.grab.cancel?.();
    this.active = undefined;
  }

  private covers(at: Point): boolean {
    return this.isModal || !!this.controlAt(at) || !!this.layerAt(at);
  }

  private grabAt(press: PointerInput): Grab | undefined {
    if (!this.covers(press.at)) return this.canvasHooks.grab(press);
    const under = this.controlAt(press.at);
    const grab = under?.control.grab?.(press);
    if (grab || !press.touch || under?.control.drag) return grab;
    const scroller = closestControl(under, ({ wheel }) => wheel);
    return scroller && this.touchScroll(scroller.key, press.at.y);
  }

  /** Returns a grab that scrolls the control `key` as the finger moves. */
  private touchScroll(key: string, startY: number): Grab {
    let lastY = startY;
    return {
      move: ({ at }) => {
        // A scroll that began on a field must not leave the on-screen keyboard open.
        if (this.isTyping && !this.isModal) this.focus = undefined;
        this.find(key)?.control.wheel?.(lastY - at.y);
        lastY = at.y;
      },
    };
  }
}
