import type { Color } from '../../../model/style';
import type { ContentStream } from './content';

export type PaintPart = 'fill' | 'stroke';

/** Each level of a channel, as a number from 0 to 1. Four decimal places tell all 256 apart. */
const LEVELS = Array.from({ length: 256 }, (_, level) => String(Number((level / 255).toFixed(4))));

function channel(color: Color, index: number): number {
  return parseInt(color.slice(1 + 2 * index, 3 + 2 * index), 16);
}

export function rgbOf(color: Color): string {
  return `${LEVELS[channel(color, 0)]} ${LEVELS[channel(color, 1)]} ${LEVELS[channel(color, 2)]}`;
}

export function alphaOf(color: Color): number {
  return color.length > '#rrggbb'.length ? channel(color, 3) / 255 : 1;
}

/** Returns false, and sets nothing, if the colour would not show. */
export function setColor(content: ContentStream, part: PaintPart, color: Color, opacity = 1): boolean {
  const alpha = opacity * alphaOf(color);
  if (alpha === 0) return false;
  content.setAlpha(alpha);
  content.set(part, `${rgbOf(color)} ${part === 'fill' ? 'rg' : 'RG'}`);
  return true;
}
