import { Check, ChevronRight } from 'lucide';
import type { KeyInput } from '../../editor/input';
import { boxAt, boxBetween, centerOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import { colors, sizes } from '../core/theme';
import type { UiLayer, Size, View } from '../core/view';
import { drawCard, drawGhost, label, row, SPACER } from './basic';

export interface MenuItem {
  readonly label: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** Left out for an item that is not a toggle. */
  readonly checked?: boolean;
  /** Whether a separator stands above the item. */
  readonly separated?: boolean;
  readonly items?: readonly MenuItem[];
  run?(): void;
}

const PADDING = 5;
const SEPARATOR_HEIGHT = 9;
/** The space between a menu and the window's edge, or the title or point that it opens from. */
const GAP = 4;
/** A menu that scrolls keeps about this many rows in view above the item that the keyboard has highlighted. */
const ROWS_ABOVE_HIGHLIGHT = 3;
/** Stands in a path for a menu that is open with no item highlighted. */
const NO_ITEM = -1;

/** The menu bar's titles and their drop-down menus, or a context menu. */
export class Menus {
  /** The index of the open title, then that of each open menu's highlighted item. It is empty when all are closed. */
  private path: number[] = [];
  /** Where the titles and items were drawn, by path, so that menus can open beside them. */
  private readonly boxes = new Map<string, Box>();
  /** How far each open menu has scrolled, by path, if it is taller than the window. */
  private readonly scrolls = new Map<string, number>();
  /** While it is open, a context menu stands in for all the titles. */
  private popup?: { readonly menu: MenuItem; readonly at: Point };

  /** `tree` gives the titles and their items, as they are now. */
  constructor(private readonly tree: () => readonly MenuItem[]) {}

  get isOpen(): boolean {
    return this.path.length > 0;
  }

  /** Opens a title's menu with its first item highlighted, as for the keyboard. */
  open(title = 0): void {
    this.show([title, NO_ITEM]);
    this.moveHighlight(1);
  }

  /** Opens a context menu. */
  popUp(menu: MenuItem, at: Point, byKey = false): void {
    this.show([0, NO_ITEM]);
    this.popup = { menu, at };
    if (byKey) this.moveHighlight(1);
  }

  close(): void {
    this.path = [];
  }

  /** Returns the menu bar. `padding` is to the left and right of each title. */
  titles(padding: number): View {
    const titles = this.tree();
    const views = titles.map(({ label: name }, i): View => {
      const isOpen = this.path[0] === i && !this.popup;
      return {
        ...row(0, label(name)),
        padding: [0, padding],
        height: 28,
        draw: (list, box, state) => {
          this.boxes.set(String(i), box);
          drawGhost(list, box, state, isOpen);
        },
        control: {
          id: name,
          role: 'menuitem',
          name,
          aria: { haspopup: 'menu', expanded: isOpen },
          focusable: i === 0 ? 'tab' : 'arrows',
          drag: (_at, _box, isPress) => {
            if (isPress) this.show(isOpen ? [] : [i, NO_ITEM]);
          },
          enter: () => {
            if (this.isOpen && !this.popup && !isOpen) this.show([i, NO_ITEM]);
          },
          activate: (clicks) => {
            if (clicks === 0) this.open(i);
          },
          key: ({ key }, focus) => {
            const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
            if (key === 'ArrowDown') this.open(i);
            else if (step) focus(titles.at((i + step) % titles.length)!.label);
            return key === 'ArrowDown' || !!step;
          },
        },
      };
    });
    return { ...row(0, ...views), control: { id: 'menus', role: 'menubar', name: 'Main menu' } };
  }

  /** The open menus, outermost first. */
  layers(screen: Box): UiLayer[] {
    return this.path.slice(1).map((highlighted, depth) => {
      const path = this.path.slice(0, depth + 1);
      const { label: name, items = [] } = this.itemAt(path);
      const isInnermost = depth === this.path.length - 2;
      const focusId = highlighted === NO_ITEM ? 'menu' : String(highlighted);
      return {
        id: `menu-${path.join('-')}`,
        raised: true,
        holdsFocus: isInnermost ? focusId : undefined,
        view: {
          padding: [PADDING, PADDING],
          draw: drawCard,
          children: items.flatMap((item, i) => [
            i > 0 && item.separated && SEPARATOR,
            this.itemView(item, [...path, i]),
          ]),
          control: {
            id: 'menu',
            role: 'menu',
            name,
            focusable: 'arrows',
            key: (input) => this.takeKey(input),
            wheel: (pixels) => this.scrolls.set(path.join(), (this.scrolls.get(path.join()) ?? 0) + pixels),
          },
        },
        place: (size) => this.place(path, size, screen),
      };
    });
  }

  /** Places a menu under its title, or beside its item or point on the side that has room. A tall one scrolls. */
  private place(path: number[], { width, height }: Size, screen: Box): Point {
    const key = path.join();
    const point = path.length === 1 ? this.popup?.at : undefined;
    const anchor = point ? boxBetween(point, point) : (this.boxes.get(key) ?? screen);
    const isDropDown = path.length === 1 && !point;
    const beside = [anchor.right + PADDING, anchor.left - PADDING - width];
    const x = isDropDown
      ? anchor.left
      : (beside.find((left) => left >= screen.left && left + width <= screen.right) ?? screen.right);
    const lowest = screen.bottom - GAP - height;
    // With no room on either side, the menu goes below, clear of the finger that opened it.
    const wanted = x === screen.right ? anchor.bottom + GAP : anchor.top - PADDING;
    const top = isDropDown ? anchor.bottom + GAP : Math.max(screen.top + GAP, Math.min(wanted, lowest));
    const scroll = clamp(this.scrolls.get(key) ?? 0, 0, Math.max(0, top - lowest));
    this.scrolls.set(key, scroll);
    return { x: Math.max(screen.left, Math.min(x, screen.right - GAP - width)), y: top - scroll };
  }

  private itemView(item: MenuItem, path: number[]): View {
    const isHighlighted = path.every((index, depth) => this.path[depth] === index);
    const color = item.disabled ? colors.disabled : colors.text;
    const icon = (shape?: typeof Check): View => ({
      width: 16,
      height: 16,
      draw(list, box) {
        if (shape) list.icon(shape, box, color, 14);
      },
    });
    const shortcut = label(item.shortcut ?? '', { color: item.disabled ? colors.disabled : colors.muted });
    return {
      row: true,
      gap: 6,
      children: [
        icon(item.checked ? Check : undefined),
        label(item.label, { color }),
        { ...SPACER, width: 28 },
        item.items ? icon(ChevronRight) : shortcut,
      ],
      padding: [0, 8],
      height: sizes.menuRow,
      draw: (list, box) => {
        this.boxes.set(path.join(), box);
        if (isHighlighted && !item.disabled) list.box(box, { fill: colors.accentSoft, radius: 5 });
      },
      control: {
        id: String(path.at(-1)),
        role: item.checked === undefined ? 'menuitem' : 'menuitemcheckbox',
        name: item.label,
        aria: { checked: item.checked, haspopup: item.items && 'menu', expanded: item.items && isHighlighted },
        focusable: 'arrows',
        disabled: item.disabled,
        catchesRelease: true,
        enter: () => {
          this.path = item.items ? [...path, NO_ITEM] : path;
        },
        activate: (clicks) => this.choose(path, clicks === 0),
      },
    };
  }

  private show(path: number[]): void {
    this.path = path;
    this.popup = undefined;
    this.scrolls.clear();
  }

  private choose(path: number[], byKey: boolean): void {
    const item = this.itemAt(path);
    this.path = item.items ? [...path, NO_ITEM] : [];
    if (item.items && byKey) this.moveHighlight(1);
    item.run?.();
  }

  private takeKey({ key, mod }: KeyInput): boolean {
    const { path } = this;
    if (key === 'ArrowDown' || key === 'ArrowUp') this.moveHighlight(key === 'ArrowDown' ? 1 : -1);
    else if (key === 'Home' || key === 'End') this.moveHighlight(key === 'Home' ? 1 : -1, NO_ITEM);
    else if (key === 'ArrowRight' && path.at(-1) !== NO_ITEM && this.itemAt(path).items) this.choose(path, true);
    else if ((key === 'ArrowLeft' || key === 'Escape') && path.length > 2) path.pop();
    else if (key === 'ArrowRight' || key === 'ArrowLeft') this.openNeighbor(key === 'ArrowRight' ? 1 : -1);
    else if (key === 'Escape' || key === 'Tab' || key === 'F10') this.close();
    else if (key.length === 1 && !mod) this.moveHighlight(1, path.at(-1), key.toLowerCase());
    else return false;
    return true;
  }

  /** Goes to the neighbouring title's menu. */
  private openNeighbor(direction: 1 | -1): void {
    const count = this.tree().length;
    if (!this.popup) this.open((this.path[0] + direction + count) % count);
  }

  /** Highlights the next enabled item of the innermost menu whose label starts with `letter`. */
  private moveHighlight(direction: 1 | -1, from = this.path.at(-1)!, letter = ''): void {
    const { items = [] } = this.itemAt(this.path.slice(0, -1));
    const start = from === NO_ITEM && direction < 0 ? 0 : from;
    const next = items
      .map((_, i) => (start + direction * (i + 1) + items.length) % items.length)
      .find((i) => !items[i].disabled && items[i].label.toLowerCase().startsWith(letter));
    if (next === undefined) return;
    this.path[this.path.length - 1] = next;
    this.scrolls.set(this.path.slice(0, -1).join(), (next - ROWS_ABOVE_HIGHLIGHT) * (sizes.menuRow + 2));
  }

  private itemAt(path: number[]): MenuItem {
    let item: MenuItem = { label: '', items: this.popup ? [this.popup.menu] : this.tree() };
    for (const index of path) item = item.items?.[index] ?? { label: '' };
    return item;
  }
}

const SEPARATOR: View = {
  height: SEPARATOR_HEIGHT,
  draw: (list, box) => list.box(boxAt(box.left, Math.floor(centerOf(box).y), widthOf(box), 1), { fill: colors.line }),
};
