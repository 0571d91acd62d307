import { formatHex8, parse } from 'culori';
import type { Color } from '../../../model/style';

export const CURRENT_COLOR = 'currentcolor';

const MAX_COLOR = 200;

/** `#rrggbb`, `#rrggbbaa` or `CURRENT_COLOR`. */
export function parseColor(text: string): Color | undefined {
  const value = text.trim().toLowerCase();
  if (value === CURRENT_COLOR || /^#[\da-f]{6}$/.test(value)) return value;
  if (value.length > MAX_COLOR) return undefined;
  // Pictures are drawn for a light page, and in sRGB.
  const light = /^light-dark\(((?:[^(),]|\([^()]*\))*),/.exec(value)?.[1];
  const plain = (light ?? value.split(' icc-color(')[0]).trim();
  // culori takes hexadecimal digits without their `#`, and names that every object has.
  if (/^([\da-f]+|constructor|__proto__)$/.test(plain)) return undefined;
  try {
    return formatHex8(parse(plain.replace(/\s*([(,])\s*|\s+(\))/g, '$1$2')))?.replace(/(?<=^.{7})ff$/, '');
  } catch {
    return undefined; // It throws on some malformed functions.
  }
}

export function withOpacity(color: Color, opacity: number): Color {
  const alpha = Math.round(parseInt(color.slice(7) || 'ff', 16) * opacity);
  return color.slice(0, 7) + (alpha === 255 ? '' : alpha.toString(16).padStart(2, '0'));
}
