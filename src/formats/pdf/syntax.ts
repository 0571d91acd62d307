/** Formats values in PDF's syntax. */
import type { Box } from '../../geometry/box';
import { clamp } from '../../geometry/rounding';

/** Readers keep numbers in 32 bits. */
export const MAX_NUMBER = 2e9;

/** The coordinates of paths are written to three decimal places. */
export const MIN_STEP = 0.001;

/** A segment of this length is too short to see, but long enough to keep its direction when it is written. */
export const MIN_SEGMENT = 20 * MIN_STEP;

/** Formats a number to eight significant digits, and without an exponent, which PDF does not allow. */
export function real(value: number): string {
  const rounded = Number(clamp(value || 0, -MAX_NUMBER, MAX_NUMBER).toPrecision(8));
  return rounded !== 0 && Math.abs(rounded) < 1e-6 ? rounded.toFixed(16) : String(rounded);
}

export function reals(values: readonly number[]): string {
  return values.map(real).join(' ');
}

export function rectangle({ left, top, right, bottom }: Box): string {
  return `[${reals([left, top, right, bottom])}]`;
}

export function hex16(value: number): string {
  return value.toString(16).padStart(4, '0');
}

export function utf16(text: string): string {
  return Array.from({ length: text.length }, (_, i) => hex16(text.charCodeAt(i))).join('');
}

/** Formats text in hexadecimal, so that no text can be taken for syntax. */
export function textString(text: string): string {
  return `<feff${utf16(text)}>`;
}
