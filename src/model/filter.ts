/** Filter effects, as in SVG: steps that each make an image from the shape's paint or from earlier steps. */
import type { Box } from '../geometry/box';
import type { Foreign } from './shape';
import type { Color } from './style';

/** The last step's image replaces the shape's. Lengths are in the shape's coordinates. */
export interface Filter {
  readonly type: 'filter';
  /** Nothing shows outside the region. */
  readonly region: Box;
  readonly steps: readonly FilterStep[];
}

/** As inputs: the shape's paint, and the same in black. */
export const SOURCE = -1;
export const SOURCE_ALPHA = -2;

export const COMPOSITE_OPERATORS = ['over', 'in', 'out', 'atop', 'xor', 'lighter'] as const;
export const TRANSFER_CURVES = ['table', 'discrete', 'linear', 'gamma'] as const;

/** `values` is the table; or slope and intercept; or amplitude, exponent and offset. An empty table changes nothing. */
export interface Transfer {
  readonly curve: (typeof TRANSFER_CURVES)[number];
  readonly values: readonly number[];
}

export type FilterOperation =
  | { readonly op: 'blur' | 'offset' | 'dilate' | 'erode'; readonly x: number; readonly y: number }
  | { readonly op: 'flood'; readonly color: Color }
  /** Four rows of five for `matrix`; k1 to k4 for `arithmetic`. */
  | { readonly op: 'matrix' | 'arithmetic'; readonly values: readonly number[] }
  /** Red, green, blue and alpha. */
  | { readonly op: 'transfer'; readonly channels: readonly Transfer[] }
  | { readonly op: 'merge' }
  | { readonly op: 'composite'; readonly operator: (typeof COMPOSITE_OPERATORS)[number] }
  | { readonly op: 'blend'; readonly mode: string }
  /** An operation that cannot be drawn. It passes on its first input, if it has one. */
  | { readonly op: 'foreign'; readonly element: Foreign };

export type FilterStep = FilterOperation & {
  /** Earlier steps by their index, `SOURCE` or `SOURCE_ALPHA`. Of two, the first lies on top, except in a merge. */
  readonly inputs: readonly number[];
  /** The step's image is cut to this area. */
  readonly area?: Box;
  /** Works on linear light instead of sRGB. */
  readonly linear?: true;
};

/** A Gaussian blur is negligible beyond this many standard deviations. */
export const BLUR_EXTENT = 3;

/** How far the filter can carry paint from where the shape put it. */
export function filterSpread({ steps }: Filter): number {
  const spreads: number[] = [];
  for (const step of steps) {
    const inherited = step.inputs.reduce((max, input) => Math.max(max, spreads[input] ?? 0), 0);
    spreads.push(ownSpread(step) + inherited);
  }
  return spreads.at(-1) ?? 0;
}

function ownSpread(step: FilterStep): number {
  if (!('x' in step)) return 0;
  const distance = Math.hypot(step.x, step.y);
  return step.op === 'blur' ? distance * BLUR_EXTENT : distance;
}

/** Whether the filter can paint all over its region, however little the shape paints. */
export function fillsRegion({ steps }: Filter): boolean {
  const fills: boolean[] = [];
  for (const step of steps) {
    const inputs = step.inputs.map((input) => fills[input] ?? false);
    const isCutOut = step.op === 'composite' && step.operator === 'in';
    fills.push(makesPaint(step) || (isCutOut ? inputs.every(Boolean) : inputs.some(Boolean)));
  }
  return fills.at(-1) ?? false;
}

/** Whether the step can paint where its inputs are clear. */
export function makesPaint(step: FilterStep): boolean {
  // These are the constant terms of the resulting alpha: the matrix's last number, and k4.
  if (step.op === 'matrix') return step.values[19] > 0;
  if (step.op === 'arithmetic') return step.values[3] > 0;
  if (step.op === 'transfer') return transferred(step.channels[3], 0) > 0;
  return step.op === 'flood';
}

/** What becomes of a channel's `level`, from 0 to 1. */
export function transferred({ curve, values }: Transfer, level: number): number {
  if (values.length === 0) return level;
  if (curve === 'linear') return values[0] * level + values[1];
  if (curve === 'gamma') return values[0] * level ** values[1] + values[2];
  const last = values.length - 1;
  if (curve === 'discrete') return values[Math.min(last, Math.floor(level * values.length))];
  const below = Math.floor(level * last);
  return values[below] + (level * last - below) * (values[Math.min(last, below + 1)] - values[below]);
}
