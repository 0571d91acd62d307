import type { IconNode } from 'lucide';
import { centerOf, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { shorten, textWidth } from './text';
import { sizes, type UiFont } from './theme';

export interface BoxStyle {
  readonly fill?: string;
  /** The border is drawn inside the box. */
  readonly border?: string;
  readonly borderWidth?: number;
  readonly radius?: number;
  readonly shadow?: string;
}

/** One drawing operation. It is a flat object of plain values, so that two frames' lists are quick to compare. */
export type DrawItem = Rectangle &
  (
    | ({ readonly op: 'box' } & BoxStyle)
    | { readonly op: 'text'; readonly text: string; readonly font: string; readonly color: string }
    | { readonly op: 'verticalText'; readonly text: string; readonly font: string; readonly color: string }
    | { readonly op: 'icon'; readonly icon: IconNode; readonly color: string }
    | { readonly op: 'image'; readonly image: ImageBitmap }
    | { readonly op: 'gradient'; readonly stops: string; readonly vertical: boolean; readonly radius: number }
    | { readonly op: 'clip' | 'unclip' }
  );

interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What one layer draws, measured from its corner so that moving the layer changes nothing in it. */
export class DrawList {
  readonly items: DrawItem[] = [];

  constructor(private readonly corner: Point) {}

  box(box: Box, style: BoxStyle): void {
    this.items.push({ op: 'box', ...this.rectangle(box), ...style });
  }

  /** Draws one line, centred on the box's height and cut short where it is too long. `align` 0 is left, and 1 right. */
  text(text: string, box: Box, font: UiFont, color: string, align: 0 | 0.5 | 1 = 0): void {
    const shown = shorten(text, font, widthOf(box));
    const place = this.rectangle(box);
    const x = place.x + align * (place.width - textWidth(shown, font));
    this.items.push({ op: 'text', ...place, x, text: shown, font: font.css, color });
  }

  /** Draws one line that reads upwards from the bottom of the box, centred on its width. */
  verticalText(text: string, box: Box, font: UiFont, color: string): void {
    this.items.push({ op: 'verticalText', ...this.rectangle(box), text, font: font.css, color });
  }

  /** Draws the icon centred in the box. */
  icon(icon: IconNode, box: Box, color: string, size: number = sizes.icon): void {
    const { x, y } = centerOf(box);
    const corner = { x: Math.round(x - size / 2 - this.corner.x), y: Math.round(y - size / 2 - this.corner.y) };
    this.items.push({ op: 'icon', ...corner, width: size, height: size, icon, color });
  }

  image(image: ImageBitmap, box: Box): void {
    this.items.push({ op: 'image', ...this.rectangle(box), image });
  }

  /** Fills the box with a gradient through evenly spaced colours, rightwards or downwards. */
  gradient(box: Box, colors: readonly string[], radius: number, vertical = false): void {
    this.items.push({ op: 'gradient', ...this.rectangle(box), stops: colors.join(' '), vertical, radius });
  }

  clipped(box: Box, draw: () => void): void {
    this.items.push({ op: 'clip', ...this.rectangle(box) });
    draw();
    this.items.push({ op: 'unclip', ...this.rectangle(box) });
  }

  equals({ items }: DrawList): boolean {
    if (items === this.items) return true;
    return items.length === this.items.length && items.every((item, i) => same(item, this.items[i]));
  }

  private rectangle(box: Box): Rectangle {
    return { x: box.left - this.corner.x, y: box.top - this.corner.y, width: widthOf(box), height: heightOf(box) };
  }
}

function same(ours: DrawItem, theirs: DrawItem): boolean {
  let name: keyof DrawItem;
  for (name in ours) if (ours[name] !== theirs[name]) return false;
  for (name in theirs) if (!(name in ours)) return false;
  return true;
}
