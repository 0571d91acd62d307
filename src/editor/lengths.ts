/** Lengths as they are shown and typed during a gesture: in the page's unit. */
import { PIXELS_PER_UNIT } from '../geometry/units';
import type { Drawing } from '../drawing/drawing';

export function roughly(value: number): string {
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)));
}

export function lengthLabel({ page }: Drawing, pixels: number): string {
  return roughly(pixels / PIXELS_PER_UNIT[page.unit]);
}

export function sizeLabel(drawing: Drawing, width: number, height: number): string {
  return [width, height].map((length) => lengthLabel(drawing, Math.abs(length))).join(' × ');
}

/** The numbers in `12.5` or `40x30`. Anything that is not yet a number is left out. */
export function typedNumbers(typed: string): number[] {
  return typed
    .split('x')
    .map((word) => parseFloat(word.replace(',', '.')))
    .filter(Number.isFinite);
}

/** In pixels. */
export function typedLengths({ page }: Drawing, typed: string): number[] {
  return typedNumbers(typed).map((length) => length * PIXELS_PER_UNIT[page.unit]);
}

/** What has been typed, if anything, as it is shown. */
export function typedLabel({ page }: Drawing, typed: string): string | undefined {
  return typed ? `${typed.replace('x', ' × ')} ${page.unit}` : undefined;
}
