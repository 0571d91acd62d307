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

/** The sizes that relative units, such as `em` and `vw`, refer to. */
export interface UnitContext {
  readonly 'font-size': number;
  readonly 'font-family': string;
  readonly rootFontSize: number;
  readonly window: ViewportSize;
}

const ABSOLUTE = new Map(Object.entries({ ...PIXELS_PER_UNIT, '': 1, pc: 16, q: PIXELS_PER_UNIT.mm / 4 }));
/** The `lh` unit is this multiple of the font size. */
const LINE_HEIGHT = 1.15;

function pixelsPer(unit: string, unitContext: UnitContext): number | undefined {
  const { 'font-size': size, 'font-family': family, rootFontSize, window } = unitContext;
  const font: Font = { type: 'font', family, size };
  switch (unit) {
    case 'em':
      return size;
    case 'ex':
      return xHeight(font);
    case 'ch':
      return measureText('0', font).width;
    case 'lh':
      return size * LINE_HEIGHT;
    case 'rem':
      return rootFontSize;
    case 'rlh':
      return rootFontSize * LINE_HEIGHT;
    case 'vw':
      return window.width / 100;
    case 'vh':
      return window.height / 100;
    case 'vmin':
      return Math.min(window.width, window.height) / 100;
    case 'vmax':
      return Math.max(window.width, window.height) / 100;
    default:
      return undefined;
  }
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

/** Evaluates a `calc()`. One that holds a percentage is not supported, and gives `undefined`. */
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
