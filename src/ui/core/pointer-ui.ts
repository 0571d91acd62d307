import type { Input, PointerInput } from '../../editor/input';
import type { Point } from '../../geometry/point';
import { around, Ui } from './ui';
import type { Grab } from './view';

/** How far the pointer must go for a press to be a drag. */
const SLACK = { mouse: 4, finger: 8 };

/** What the interface does on the drawing itself, where no layer covers it. */
export interface CanvasHooks {
  /** A press that it answers never reaches the tool. */
  grab(press: PointerInput): Grab | undefined;
  /** Nothing, if a tool is using the pointer. */
  menu(): ((at: Point) => void) | undefined;
  /** The keyboard's menu key. */
  menuKey(): void;
}

/** Adds to the plain interface what takes more than a click: dragging things, scrolling by finger and context menus. */
export class PointerUi extends Ui {
  /** A finger or pen was used last. Nothing may appear under one as it comes down, since it could not aim at that. */
  touching = false;
  private held?: { readonly grab: Grab; readonly press: PointerInput; moving: boolean };

  constructor(private readonly ground: CanvasHooks) {
    super();
  }

  /** The drag in progress. */
  get grab(): Grab | undefined {
    return this.held?.moving ? this.held.grab : undefined;
  }

  override get cursor(): string | undefined {
    return this.grab?.cursor ?? super.cursor;
  }

  /** What opens the context menu at that point, if there is one. */
  menuAt(at: Point): ((at: Point) => void) | undefined {
    if (this.isModal) return undefined;
    return this.covers(at) ? around(this.controlAt(at), ({ menu }) => menu)?.control.menu : this.ground.menu();
  }

  override take(input: Input): boolean {
    if ('button' in input) this.touching = !!input.touch;
    if (this.held && this.carry(input)) return true;
    if (input.type === 'keydown' && input.key === 'ContextMenu' && !this.isModal && !this.isTyping) {
      this.ground.menuKey();
      return (input.claimed = true);
    }
    if (input.type !== 'press') return super.take(input);
    const { at, button } = input;
    const menu = button === 'right' ? this.menuAt(at) : undefined;
    const grab = button === 'left' ? this.grabAt(input) : undefined;
    const taken = super.take(input);
    this.held = grab && { grab, press: input, moving: false };
    menu?.(at);
    return taken || !!grab || !!menu;
  }

  /** Says whether the input was for the thing that is held. */
  private carry(input: Input): boolean {
    const held = this.held!;
    const { grab, press } = held;
    switch (input.type) {
      case 'move':
        held.moving ||=
          Math.hypot(input.at.x - press.at.x, input.at.y - press.at.y) >= SLACK[press.touch ? 'finger' : 'mouse'];
        if (!held.moving) return true;
        // The press is no longer a click, and nothing that the drag passes over is hovered.
        super.take({ type: 'interrupt' });
        super.take({ ...input, type: 'leave' });
        grab.move(input);
        return true;
      case 'release':
        this.held = undefined;
        if (held.moving) grab.drop?.();
        return held.moving;
      case 'keydown':
      case 'shortcut':
        if (!held.moving) return false;
        if (input.type === 'keydown' && input.key === 'Escape') this.letGo();
        return (input.claimed = true);
      case 'press':
      case 'interrupt':
        this.letGo();
    }
    return false;
  }

  private letGo(): void {
    this.held?.grab.cancel?.();
    this.held = undefined;
  }

  private covers(at: Point): boolean {
    return this.isModal || !!this.controlAt(at) || !!this.layerAt(at);
  }

  private grabAt(press: PointerInput): Grab | undefined {
    if (!this.covers(press.at)) return this.ground.grab(press);
    const under = this.controlAt(press.at);
    const grab = under?.control.grab?.(press);
    if (grab || !press.touch || under?.control.drag) return grab;
    const scroller = around(under, ({ wheel }) => wheel)?.key;
    let { y } = press.at;
    const move = ({ at }: PointerInput): void => {
      // A finger that began on a field was not asking for the keyboard.
      if (this.isTyping && !this.isModal) this.focus = undefined;
      this.find(scroller)?.control.wheel?.(y - at.y);
      y = at.y;
    };
    return scroller ? { move } : undefined;
  }
}
