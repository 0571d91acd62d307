import { Check, ChevronRight } from 'lucide';
import { boxAt, centreOf, widthOf, type Box } from '../geometry/box';
import { clamp } from '../geometry/rounding';
import type { KeyInput } from '../editor/input';
import { colors, sizes } from './theme';
import type { Layer, View } from './view';
import { drawCard, drawGhost, label, row, SPACER } from './widgets';

export interface MenuItem {
  readonly label: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** Left out for an item that is not a switch. */
  readonly checked?: boolean;
  readonly separated?: boolean;
  readonly items?: readonly MenuItem[];
  run?(): void;
}

const PADDING = 5;
const SEPARATOR = 9;

/** The menu bar's titles and the menus that hang from them. */
export class Menus {
  /** The open title, then the highlighted item of each open menu: -1 where there is none. Empty when all are shut. */
  private path: number[] = [];
  /** Where the titles and items were drawn, by path, so that menus can hang from them. */
  private readonly boxes = new Map<string, Box>();
  /** How far a menu that is taller than the window has been wheeled. */
  private scroll = 0;

  /** `tree` gives the titles and their items, as they are now. */
  constructor(private readonly tree: () => readonly MenuItem[]) {}

  get isOpen(): boolean {
    return this.path.length > 0;
  }

  /** With its first item highlighted, as for the keyboard. */
  open(title = 0): void {
    this.path = [title, -1];
    this.step(1);
  }

  close(): void {
    this.path = [];
  }

  titles(): View {
    const titles = this.tree();
    const views = titles.map(({ label: name }, i): View => {
      const isOpen = this.path[0] === i;
      return {
        ...row(0, label(name)),
        padding: [0, 9],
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
          drag: (_at, _box, isPress) => void (isPress && this.show(isOpen ? [] : [i, -1])),
          enter: () => void (this.isOpen && !isOpen && this.show([i, -1])),
          activate: (clicks) => void (clicks === 0 && this.open(i)),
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
  layers(screen: Box): Layer[] {
    return this.path.slice(1).map((highlighted, depth) => {
      const path = this.path.slice(0, depth + 1);
      const { label: name, items = [] } = this.itemAt(path);
      const anchor = this.boxes.get(path.join()) ?? screen;
      const isInnermost = depth === this.path.length - 2;
      return {
        id: `menu-${path.join('-')}`,
        raised: true,
        holdsFocus: isInnermost ? (highlighted < 0 ? 'menu' : String(highlighted)) : undefined,
        view: {
          padding: [PADDING, PADDING],
          draw: drawCard,
          children: items.flatMap((item, i) => [i > 0 && item.separated && RULE, this.itemView(item, [...path, i])]),
          control: {
            id: 'menu',
            role: 'menu',
            name,
            focusable: 'arrows',
            key: (input) => this.takeKey(input),
            wheel: (pixels) => (this.scroll += pixels),
          },
        },
        place: ({ width, height }) => {
          const fitsRight = anchor.right + PADDING + width <= screen.right;
          const x = depth === 0 ? anchor.left : fitsRight ? anchor.right + PADDING : anchor.left - PADDING - width;
          const top =
            depth === 0
              ? anchor.bottom + 4
              : Math.max(screen.top, Math.min(anchor.top - PADDING, screen.bottom - height));
          if (depth === 0) this.scroll = clamp(this.scroll, 0, Math.max(0, top + height + 4 - screen.bottom));
          return {
            x: Math.max(screen.left, Math.min(x, screen.right - width)),
            y: top - (depth === 0 ? this.scroll : 0),
          };
        },
      };
    });
  }

  private itemView(item: MenuItem, path: number[]): View {
    const isHighlighted = path.every((index, depth) => this.path[depth] === index);
    const color = item.disabled ? colors.disabled : colors.text;
    const icon = (shape?: typeof Check): View => ({
      width: 16,
      height: 16,
      draw: (list, box) => shape && list.icon(shape, box, color, 14),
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
        enter: () => (this.path = item.items ? [...path, -1] : path),
        activate: (clicks) => this.choose(path, clicks === 0),
      },
    };
  }

  private show(path: number[]): void {
    this.path = path;
    this.scroll = 0;
  }

  private choose(path: number[], byKey: boolean): void {
    const item = this.itemAt(path);
    this.path = item.items ? [...path, -1] : [];
    if (item.items && byKey) this.step(1);
    item.run?.();
  }

  private takeKey({ key, mod }: KeyInput): boolean {
    const { path } = this;
    const count = this.tree().length;
    if (key === 'ArrowDown' || key === 'ArrowUp') this.step(key === 'ArrowDown' ? 1 : -1);
    else if (key === 'Home' || key === 'End') this.step(key === 'Home' ? 1 : -1, -1);
    else if (key === 'ArrowRight' && path.at(-1)! >= 0 && this.itemAt(path).items) this.choose(path, true);
    else if ((key === 'ArrowLeft' || key === 'Escape') && path.length > 2) path.pop();
    else if (key === 'ArrowRight' || key === 'ArrowLeft')
      this.open((path[0] + (key === 'ArrowRight' ? 1 : count - 1)) % count);
    else if (key === 'Escape' || key === 'Tab' || key === 'F10') this.close();
    else if (key.length === 1 && !mod) this.step(1, path.at(-1), key.toLowerCase());
    else return false;
    return true;
  }

  /** Highlights the next enabled item of the innermost menu whose label starts with `letter`. */
  private step(direction: 1 | -1, from = this.path.at(-1)!, letter = ''): void {
    const { items = [] } = this.itemAt(this.path.slice(0, -1));
    const start = from < 0 && direction < 0 ? 0 : from;
    const next = items
      .map((_, i) => (start + direction * (i + 1) + items.length) % items.length)
      .find((i) => !items[i].disabled && items[i].label.toLowerCase().startsWith(letter));
    if (next === undefined) return;
    this.path[this.path.length - 1] = next;
    if (this.path.length === 2) this.scroll = (next - 3) * sizes.menuRow;
  }

  private itemAt(path: number[]): MenuItem {
    return path.reduce<MenuItem>((item, index) => item.items?.[index] ?? { label: '' }, {
      label: '',
      items: this.tree(),
    });
  }
}

const RULE: View = {
  height: SEPARATOR,
  draw: (list, box) => list.box(boxAt(box.left, Math.floor(centreOf(box).y), widthOf(box), 1), { fill: colors.line }),
};
