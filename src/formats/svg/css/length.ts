import { PIXELS_PER_UNIT } from '../../../geometry/units';
import type { Font } from '../../../model/kinds/text';
import { measureText, xHeight } from '../../../model/text/fonts';
import { calculate } from './calc';
import { parseDimension } from './numbers';

export interface ViewportSize {
  readonly width: number;
  readonly height: number;
}

/** Pixels, or a percentage of something that is not known yet. */
export type Length = number | { readonly percent: number };

/** What relative units refer to. */
export interface UnitContext {
  readonly 'font-size': number;
  readonly 'font-family': string;
  readonly rootFontSize: number;
  readonly window: ViewportSize;
}

const ABSOLUTE = new Map(Object.entries({ ...PIXELS_PER_UNIT, '': 1, pc: 16, q: PIXELS_PER_UNIT.mm / 4 }));
const LINE_HEIGHT = 1.15;

function pixelsPer(unit: string, unitContext: UnitContext): number | undefined {
  const { 'font-size': size, 'font-family': family, rootFontSize, window } = unitContext;
  const font: Font = { type: 'font', family, size };
  const relative = new Map<string, () => number>([
    ['em', () => size],
    ['ex', () => xHeight(font)],
    ['ch', () => measureText('0', font).width],
    ['lh', () => size * LINE_HEIGHT],
    ['rem', () => rootFontSize],
    ['rlh', () => rootFontSize * LINE_HEIGHT],
    ['vw', () => window.width / 100],
    ['vh', () => window.height / 100],
    ['vmin', () => Math.min(window.width, window.height) / 100],
    ['vmax', () => Math.max(window.width, window.height) / 100],
  ]);
  return relative.get(unit)?.();
}

export function parseLength(text: string | undefined, unitContext: UnitContext): Length | undefined {
  const dimension = text === undefined ? undefined : parseDimension(text);
  if (!dimension) return text?.startsWith('calc(') ? calculated(text, unitContext) : undefined;
  const [value, unit] = dimension;
  if (unit === '') return value;
  if (unit === '%') return { percent: value };
  const pixels = ABSOLUTE.get(unit) ?? pixelsPer(unit, unitContext);
  return pixels === undefined ? undefined : value * pixels;
}

/** Percentages are not supported in it. */
function calculated(text: string, unitContext: UnitContext): number | undefined {
  const value = calculate(text, (term) => pixelsOf(parseLength(term, unitContext) ?? NaN, NaN));
  return Number.isFinite(value) ? value : undefined;
}

/** `whole` is what 100% stands for. */
export function pixelsOf(length: Length, whole: number): number {
  return typeof length === 'number' ? length : (length.percent * whole) / 100;
}

/** What a percentage refers to in a length that is neither a width nor a height. */
export function diagonalOf({ width, height }: ViewportSize): number {
  return Math.hypot(width, height) / Math.SQRT2;
}
