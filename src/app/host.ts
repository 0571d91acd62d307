import { boxAt, type Box } from '../geometry/box';
import type { Point } from '../geometry/point';
import { activeElementOf } from '../ui/core/active-element';

const CANVAS_HELP = 'Tab walks through the shapes. F6 goes to the panels, F10 to the menus, and F1 lists all keys.';

/** `all` keeps the page's style sheets out. The ratio counts only in a parent that has no height of its own. */
const ROOT_STYLE = `all: revert; position: relative; width: 100%; height: 100%; aspect-ratio: 16 / 10; overflow: clip;
  direction: ltr; touch-action: none; -webkit-user-select: none; user-select: none`;

/**
 * The app's place in a page, and its lifetime. Everything inside the app is measured from this element's corner, so
 * that scrolling the page moves nothing.
 */
export class Host {
  readonly element = document.createElement('div');
  readonly canvas = this.element.appendChild(document.createElement('canvas'));
  private readonly lifetime = new AbortController();
  /** Aborts when the app is disposed of. Whatever reaches outside `element` must end with it. */
  readonly signal = this.lifetime.signal;

  /** An app that `ownsPage` sets the page's title and colours, and has the keys without a click. */
  constructor(
    parent: HTMLElement,
    readonly ownsPage: boolean,
  ) {
    this.element.style.cssText = ROOT_STYLE;
    this.canvas.style.cssText = 'all: revert; position: absolute; top: 0; left: 0; outline: 0';
    this.canvas.tabIndex = 0;
    this.canvas.role = 'application';
    this.canvas.ariaLabel = 'Drawing';
    this.canvas.ariaDescription = CANVAS_HELP;
    parent.append(this.element);
  }

  /** The app's box, or `undefined` while the element is hidden. */
  get box(): Box | undefined {
    const { element } = this;
    if (element.offsetWidth === 0 || element.offsetHeight === 0) return undefined;
    const { width, height } = getComputedStyle(element);
    return boxAt(0, 0, parseFloat(width), parseFloat(height));
  }

  /** Whether the canvas or a control has the focus. The textarea of a text that is being edited is neither. */
  private get hasFocus(): boolean {
    const focused = activeElementOf(this.element);
    return this.element.contains(focused) && !(focused instanceof HTMLTextAreaElement);
  }

  /** Whether keys and the clipboard are meant for this app. */
  get hasKeys(): boolean {
    return this.hasFocus || (this.ownsPage && document.activeElement === document.body);
  }

  takeFocus(): void {
    if (!this.hasFocus) this.canvas.focus({ preventScroll: true });
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, scale } = this.placement();
    return { x: (clientX - left) / scale, y: (clientY - top) / scale };
  }

  toClient({ x, y }: Point): Point {
    const { left, top, scale } = this.placement();
    return { x: left + x * scale, y: top + y * scale };
  }

  /** Calls `left` when the focus has gone to another part of the page. */
  onFocusLeft(left: () => void): void {
    // Removing a control takes the focus away too, but the same frame gives it back.
    const hasLeft = (): boolean => !this.hasKeys && !this.element.contains(activeElementOf(this.element));
    const check = (): void => {
      if (hasLeft() && !this.signal.aborted) left();
    };
    this.element.addEventListener('focusout', () => setTimeout(check), { signal: this.signal });
  }

  onDispose(end: () => void): void {
    this.signal.addEventListener('abort', end, { once: true });
  }

  dispose(): void {
    this.lifetime.abort(new DOMException('The editor has been disposed of.', 'AbortError'));
    this.element.remove();
  }

  /** The page may have scaled the element, as a slide or an opening dialog does. */
  private placement(): { left: number; top: number; scale: number } {
    const { left, top, width } = this.element.getBoundingClientRect();
    const { offsetWidth } = this.element;
    return { left, top, scale: Math.abs(width - offsetWidth) < 1 ? 1 : width / offsetWidth };
  }
}
