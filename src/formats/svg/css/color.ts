import { formatHex8, parse } from 'culori';
import type { Color } from '../../../model/style';

export const CURRENT_COLOR = 'currentcolor';

const MAX_COLOR_LENGTH = 200;

/** Returns `#rrggbb`, `#rrggbbaa` or `CURRENT_COLOR`, or `undefined` if `text` is no CSS colour. */
export function parseColor(text: string): Color | undefined {
  const value = text.trim().toLowerCase();
  if (value === CURRENT_COLOR || /^#[\da-f]{6}$/.test(value)) return value;
  if (value.length > MAX_COLOR_LENGTH) return undefined;
  // A drawing is shown on a light page, and in sRGB.
  const light = /^light-dark\(((?:[^(),]|\([^()]*\))*),/.exec(value)?.[1];
  const plain = (light ?? value.split(' icc-color(')[0]).trim();
  // culori would accept hexadecimal digits without their `#`, and names that every object has.
  if (/^([\da-f]+|constructor|__proto__)$/.test(plain)) return undefined;
  const withoutSpaces = plain.replace(/\s*([(,])\s*|\s+(\))/g, '$1$2');
  try {
    const hex = formatHex8(parse(withoutSpaces));
    return hex?.replace(/(?<=^.{7})ff$/, '');
  } catch {
    return undefined; // culori throws on some malformed functions.
  }
}

export function isTransparent(color: Color): boolean {
  return /^#.{6}00$/.test(color);
}

export function withOpacity(color: Color, opacity: number): Color {
  const alpha = Math.round(parseInt(color.slice(7) || 'ff', 16) * opacity);
  return color.slice(0, 7) + (alpha === 255 ? '' : alpha.toString(16).padStart(2, '0'));
}
