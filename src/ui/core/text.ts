/** Measures, shortens and wraps the interface's text, and formats its numbers. */
import type { UiFont } from './theme';

const MAX_CACHED_WIDTHS = 5000;
/** A longer paragraph is cut off before it is wrapped, which bounds the work. */
const MAX_PARAGRAPH_LENGTH = 5000;

const measuringContext = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
const widths = new Map<string, number>();
const countFormat = new Intl.NumberFormat('en');

/** Without a canvas, as in Node, every character is as wide as half the line's height. */
export function textWidth(text: string, font: UiFont): number {
  if (!measuringContext) return (text.length * font.lineHeight) / 2;
  const key = font.css + text;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size > MAX_CACHED_WIDTHS) widths.clear();
    measuringContext.font = font.css;
    width = measuringContext.measureText(text).width;
    widths.set(key, width);
  }
  return width;
}

/** Call when a font has loaded. */
export function clearTextWidths(): void {
  widths.clear();
}

/** Returns how many of `characters` fit in `width`, by binary search. */
function countFitting(characters: string[], font: UiFont, width: number): number {
  let low = 0;
  let high = characters.length;
  while (low < high) {
    const count = Math.ceil((low + high) / 2);
    if (textWidth(characters.slice(0, count).join(''), font) <= width) low = count;
    else high = count - 1;
  }
  return low;
}

/** Cuts text that is wider than `width` short, with an ellipsis. */
export function shorten(text: string, font: UiFont, width: number): string {
  if (textWidth(text, font) <= width + 0.5) return text;
  const characters = [...text];
  const count = countFitting(characters, font, width - textWidth('…', font));
  return `${characters.slice(0, count).join('')}…`;
}

/** Breaks at spaces where it can, and anywhere in a word too long for a line. */
export function wrap(text: string, font: UiFont, width: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    let rest = [...paragraph.slice(0, MAX_PARAGRAPH_LENGTH)];
    while (lines.length <= maxLines && textWidth(rest.join(''), font) > width) {
      const count = Math.max(1, countFitting(rest, font, width));
      const space = rest.lastIndexOf(' ', count);
      lines.push(rest.slice(0, space > 0 ? space : count).join(''));
      rest = rest.slice(space > 0 ? space + 1 : count);
    }
    lines.push(rest.join(''));
  }
  return lines.length > maxLines ? [...lines.slice(0, maxLines - 1), '…'] : lines;
}

export function formatCount(count: number): string {
  return countFormat.format(count);
}

/** Shows at most `digits` decimals, but never so few that a small number reads as zero. */
export function formatNumber(value: number, digits = 2): string {
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(digits + 1) : value.toFixed(digits)));
}
