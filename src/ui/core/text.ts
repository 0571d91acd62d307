import type { UiFont } from './theme';

const ruler = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
const widths = new Map<string, number>();
const counts = new Intl.NumberFormat('en');
const MAX_REMEMBERED = 5000;

/** Without a canvas, as in Node, every character is half a line high. */
export function textWidth(text: string, font: UiFont): number {
  if (!ruler) return (text.length * font.lineHeight) / 2;
  const key = font.css + text;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size > MAX_REMEMBERED) widths.clear();
    ruler.font = font.css;
    widths.set(key, (width = ruler.measureText(text).width));
  }
  return width;
}

/** Call when a font has loaded. */
export function forgetTextWidths(): void {
  widths.clear();
}

/** How many of `characters` fit in `width`. */
function fitting(characters: string[], font: UiFont, width: number): number {
  let least = 0;
  let most = characters.length;
  while (least < most) {
    const count = Math.ceil((least + most) / 2);
    if (textWidth(characters.slice(0, count).join(''), font) <= width) least = count;
    else most = count - 1;
  }
  return least;
}

export function shorten(text: string, font: UiFont, width: number): string {
  if (textWidth(text, font) <= width + 0.5) return text;
  const characters = [...text];
  return `${characters.slice(0, fitting(characters, font, width - textWidth('…', font))).join('')}…`;
}

/** Breaks at spaces where it can, and anywhere in a word too long for a line. */
export function wrap(text: string, font: UiFont, width: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    let rest = [...paragraph.slice(0, 5000)];
    while (lines.length <= maxLines && textWidth(rest.join(''), font) > width) {
      const room = Math.max(1, fitting(rest, font, width));
      const space = rest.lastIndexOf(' ', room);
      lines.push(rest.slice(0, space > 0 ? space : room).join(''));
      rest = rest.slice(space > 0 ? space + 1 : room);
    }
    lines.push(rest.join(''));
  }
  return lines.length > maxLines ? [...lines.slice(0, maxLines - 1), '…'] : lines;
}

export function formatCount(count: number): string {
  return counts.format(count);
}

/** At most `digits` decimals, but never so few that a small number reads as zero. */
export function formatNumber(value: number, digits = 2): string {
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(digits + 1) : value.toFixed(digits)));
}
