/** Lengths as they are shown and typed during a gesture: in the page's unit. */
import { InputError } from '../../base/errors';
import { PIXELS_PER_UNIT } from '../../geometry/units';
import type { Drawing } from '../../model/drawing';
import type { Gesture } from '../tool';
import { parseNumbers, type Quantity } from './parse-numbers';

/** Writes a number with two decimals at most, or with three significant digits if it is below 1. */
export function numberLabel(value: number): string {
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)));
}

export function lengthLabel({ page }: Drawing, pixels: number): string {
  return numberLabel(pixels / PIXELS_PER_UNIT[page.unit]);
}

export function sizeLabel(drawing: Drawing, width: number, height: number): string {
  return [width, height].map((length) => lengthLabel(drawing, Math.abs(length))).join(' × ');
}

/** The values of as much of `typed` as makes sense, so that a shape holds still while a unit is half typed. */
export function typedNumbers(typed: string, maxCount: number, quantity: Quantity): number[] {
  for (let end = typed.length; end > 0; end--) {
    const values = tryParsing(typed.slice(0, end), maxCount, quantity);
    if (Array.isArray(values)) return values;
  }
  return [];
}

/** The lengths typed so far, in pixels. */
export function typedLengths({ page }: Drawing, typed: string, maxCount = 1): number[] {
  return typedNumbers(typed, maxCount, page.unit);
}

/** Why the gesture cannot end with what has been typed, if it cannot. */
export function typedError({ page }: Drawing, { typed, takes }: Gesture): InputError | undefined {
  if (!typed) return undefined;
  const maxCount = takes === 'size' ? 2 : 1;
  const quantity = takes === 'angle' ? '°' : page.unit;
  const values = tryParsing(typed, maxCount, quantity);
  return Array.isArray(values) ? undefined : values;
}

/** What has been typed, if anything, as it is shown. The page's unit is added where the last number names none. */
export function typedLabel({ page }: Drawing, typed: string): string | undefined {
  if (!typed) return undefined;
  const label = typed.replace(/\s*(?<!p)x\s*/i, ' × ');
  return /[\d.,]$/.test(typed) ? `${label} ${page.unit}` : label;
}

function tryParsing(text: string, maxCount: number, quantity: Quantity): number[] | InputError {
  try {
    return parseNumbers(text, maxCount, quantity);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
