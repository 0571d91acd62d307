/** The CSS properties that the reader knows. A value that its parser refuses is passed over, as in a browser. */
import { clamp } from '../../../geometry/rounding';
import { LIMITS } from '../../../model/limits';
import { BLEND_MODES, DEFAULT_PAINT_ORDER } from '../../../model/style';
import { familiesOf, familyList } from '../../../model/text/fonts';
import { MIN_STROKE, STROKE_KIND, STROKE_SCALE, TRUE_WIDTH } from '../namespaces';
import { parseColor } from './color';
import { parsePaintOrder, parseUrl, type PaintOrder } from './declarations';
import { parseLength, pixelsOf, type Length, type UnitContext } from './length';
import { parseNumber, parseFraction, splitList } from './numbers';

/** `none`, a colour, `context-fill`, `context-stroke`, or a paint server with what to use if it is missing. */
export type PaintValue = string | { readonly address: string; readonly fallback: string };

/** Returns `undefined` for an invalid value. `basis` has the parent's font for a font property, and else the element's. */
type Parser<T> = (text: string, basis: UnitContext & { readonly 'font-weight': number }) => T | undefined;

export interface CssProperty<T> {
  readonly initial: T;
  readonly parse: Parser<T>;
  readonly isInherited: boolean;
  /** Whether the property can be given as a presentation attribute too. */
  readonly isAttribute: boolean;
}

function inherited<T>(initial: NoInfer<T>, parse: Parser<T>): CssProperty<T> {
  return { initial, parse, isInherited: true, isAttribute: true };
}

function notInherited<T>(initial: NoInfer<T>, parse: Parser<T>): CssProperty<T> {
  return { ...inherited(initial, parse), isInherited: false };
}

function cssOnly<T>(property: CssProperty<T>): CssProperty<T> {
  return { ...property, isAttribute: false };
}

function oneOf<const Word extends string>(...words: Word[]): Parser<Word> {
  return (text) => words.find((word) => word === text.toLowerCase());
}

/** Parses a property with many keywords, of which the reader tells only a few apart. */
function matching(pattern: RegExp): Parser<string> {
  return (text) => (pattern.test(text.toLowerCase()) ? text.toLowerCase() : undefined);
}

const raw: Parser<string> = (text) => text;
const word: Parser<string> = (text) => text.toLowerCase();
const address: Parser<string> = (text) => (text === 'none' ? '' : parseUrl(text)?.[0]);

const opacity: Parser<number> = (text) => {
  const fraction = parseFraction(text);
  return fraction && clamp(fraction, 0, 1);
};

const length: Parser<Length> = (text, basis) => {
  const value = parseLength(text, basis);
  return value === undefined || !(Math.abs(pixelsOf(value, 1)) <= LIMITS.coordinate) ? undefined : value;
};

const size: Parser<Length> = (text, basis) => {
  const value = length(text, basis);
  return value !== undefined && pixelsOf(value, 1) >= 0 ? value : undefined;
};

const spacing: Parser<number> = (text, basis) => {
  const value = text === 'normal' ? 0 : length(text, basis);
  return value && pixelsOf(value, basis['font-size']);
};

const dashes: Parser<readonly Length[]> = (text, basis) => {
  const lengths = text === 'none' ? [] : splitList(text).map((item) => size(item, basis));
  return lengths.every((item) => item !== undefined) ? lengths : undefined;
};

const baseline = matching(
  /^(auto|baseline|alphabetic|ideographic|hanging|mathematical|central|middle|center|use-script|no-change|reset-size|(text-)?(top|bottom|before-edge|after-edge))$/,
);

const shift: Parser<string> = (text, basis) =>
  /^(baseline|sub|super)$/i.test(text) || length(text, basis) !== undefined ? text.toLowerCase() : undefined;

const origin: Parser<string> = (text, basis) => {
  const isPlace = (item: string): boolean =>
    /^(left|top|center|right|bottom)$/i.test(item) || length(item, basis) !== undefined;
  return splitList(text).every(isPlace) ? text : undefined;
};

const miterLimit: Parser<number> = (text) => {
  const limit = parseNumber(text);
  return limit !== undefined && limit >= 0 ? clamp(limit, 1, LIMITS.coordinate) : undefined;
};

const plainPaint: Parser<string> = (text, basis) =>
  oneOf('none', 'context-fill', 'context-stroke')(text, basis) ?? parseColor(text);

const paint: Parser<PaintValue> = (text, basis) => {
  const [address, rest] = parseUrl(text) ?? [];
  if (address === undefined) return plainPaint(text, basis);
  const fallback = rest ? plainPaint(rest, basis) : 'none';
  return fallback && { address, fallback };
};

const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': 9,
    'x-small': 10,
    small: 13,
    medium: 16,
    large: 18,
    'x-large': 24,
    'xx-large': 32,
    'xxx-large': 48,
  }),
);

const RELATIVE_FONT_SIZES = new Map(Object.entries({ larger: '120%', smaller: `${100 / 1.2}%` }));

const fontSize: Parser<number> = (text, basis) => {
  const value = FONT_SIZES.get(text) ?? size(RELATIVE_FONT_SIZES.get(text) ?? text, basis);
  return value && pixelsOf(value, basis['font-size']);
};

const FONT_WEIGHTS = new Map(Object.entries({ normal: 400, bold: 700 }));

// The steps of `bolder` and `lighter` are those of the CSS Fonts specification.
function bolderThan(weight: number): number {
  if (weight < 350) return 400;
  return weight < 550 ? 700 : 900;
}

function lighterThan(weight: number): number {
  if (weight < 550) return 100;
  return weight < 750 ? 400 : 700;
}

const fontWeight: Parser<number> = (text, { 'font-weight': weight }) => {
  if (text === 'bolder') return bolderThan(weight);
  if (text === 'lighter') return lighterThan(weight);
  const value = FONT_WEIGHTS.get(text) ?? parseNumber(text) ?? 0;
  return value >= 1 && value <= 1000 ? value : undefined;
};

/** Gives pixels, a percentage of the font size, or 0 for the font's own line height. */
const lineHeight: Parser<Length> = (text, basis) => {
  const multiple = parseNumber(text);
  return multiple === undefined ? spacing(text, basis) : { percent: multiple * 100 };
};

const WIDTHS = ['ultra-', 'extra-', '', 'semi-'].flatMap((degree) => [`${degree}condensed`, `${degree}expanded`]);
const BLACK = '#000000';
/** A file may ask for strokes to be drawn at least this many pixels wide, and no more. */
const MIN_STROKE_LIMIT = 3;

export const PROPERTIES = {
  color: inherited(BLACK, parseColor),
  fill: inherited(BLACK, paint),
  'fill-opacity': inherited(1, opacity),
  'fill-rule': inherited('nonzero', oneOf('nonzero', 'evenodd')),
  stroke: inherited('none', paint),
  'stroke-opacity': inherited(1, opacity),
  'stroke-width': inherited(1, size),
  'stroke-linecap': inherited('butt', oneOf('butt', 'round', 'square')),
  'stroke-linejoin': inherited('miter', oneOf('miter', 'round', 'bevel')),
  'stroke-miterlimit': inherited(4, miterLimit),
  'stroke-dasharray': inherited([], dashes),
  'stroke-dashoffset': inherited(0, length),
  'paint-order': inherited<PaintOrder>(DEFAULT_PAINT_ORDER, parsePaintOrder),
  'vector-effect': notInherited('none', oneOf('none', 'non-scaling-stroke')),
  [STROKE_KIND]: inherited('', word),
  [STROKE_SCALE]: inherited(0, parseNumber),
  [TRUE_WIDTH]: inherited(-1, parseNumber),
  [MIN_STROKE]: inherited(0, (text) => clamp(parseNumber(text) ?? 0, 0, MIN_STROKE_LIMIT)),
  'marker-start': inherited('', address),
  'marker-mid': inherited('', address),
  'marker-end': inherited('', address),
  'shape-rendering': inherited('auto', oneOf('auto', 'optimizespeed', 'crispedges', 'geometricprecision')),
  'image-rendering': inherited(
    'auto',
    matching(/^(auto|smooth|high-quality|pixelated|optimize(speed|quality)|.*(crisp-edges|contrast))$/),
  ),

  display: notInherited(
    'inline',
    matching(/^(none|contents|list-item|run-in|compact|marker)$|inline|block|flex|grid|table|flow|ruby|box/),
  ),
  visibility: inherited('visible', oneOf('visible', 'hidden', 'collapse')),
  overflow: notInherited('', oneOf('', 'visible', 'auto', 'hidden', 'scroll', 'clip')),
  opacity: notInherited(1, opacity),
  'mix-blend-mode': cssOnly(notInherited('normal', oneOf('normal', ...BLEND_MODES))),
  isolation: cssOnly(notInherited('auto', oneOf('auto', 'isolate'))),
  'clip-path': notInherited('none', raw),
  'clip-rule': inherited('nonzero', oneOf('nonzero', 'evenodd')),
  mask: notInherited('', address),
  'mask-type': notInherited('luminance', oneOf('luminance', 'alpha')),
  filter: notInherited('none', raw),
  'color-interpolation-filters': inherited('linearrgb', oneOf('linearrgb', 'srgb', 'auto')),
  'flood-color': notInherited(BLACK, parseColor),
  'flood-opacity': notInherited(1, opacity),
  'stop-color': notInherited(BLACK, parseColor),
  'stop-opacity': notInherited(1, opacity),
  // The attribute is read apart, or no two transformed elements would share a computed style.
  transform: cssOnly(notInherited('', raw)),
  'transform-origin': notInherited('', origin),
  'transform-box': cssOnly(notInherited('view-box', matching(/^(view|fill|stroke|content|border)-box$/))),

  'font-size': inherited(16, fontSize),
  'font-family': inherited<string>('serif', (text) => familyList(familiesOf(text))),
  'font-weight': inherited(400, fontWeight),
  'font-style': inherited('normal', oneOf('normal', 'italic', 'oblique')),
  'font-variant': inherited('normal', oneOf('normal', 'small-caps')),
  'font-stretch': inherited('normal', oneOf('normal', ...WIDTHS)),
  'font-kerning': cssOnly(inherited('auto', oneOf('auto', 'normal', 'none'))),
  'letter-spacing': inherited(0, spacing),
  'word-spacing': inherited(0, spacing),
  'text-anchor': inherited('start', oneOf('start', 'middle', 'end')),
  'text-decoration': notInherited('none', matching(/none|underline|overline|line-through|blink/)),
  'text-transform': cssOnly(inherited('none', word)),
  'dominant-baseline': inherited('auto', baseline),
  'alignment-baseline': notInherited('auto', baseline),
  'baseline-shift': notInherited('baseline', shift),
  direction: inherited('ltr', oneOf('ltr', 'rtl')),
  'writing-mode': inherited(
    'horizontal-tb',
    matching(/^(horizontal-tb|(vertical|sideways)-(rl|lr)|(lr|rl)(-tb)?|tb(-rl)?)$/),
  ),
  'white-space': cssOnly(inherited('normal', word)),

  // Geometry that a style sheet may set, and the layout of HTML labels.
  x: cssOnly(notInherited('', raw)),
  y: cssOnly(notInherited('', raw)),
  cx: cssOnly(notInherited('', raw)),
  cy: cssOnly(notInherited('', raw)),
  r: cssOnly(notInherited('', raw)),
  rx: cssOnly(notInherited('', raw)),
  ry: cssOnly(notInherited('', raw)),
  width: cssOnly(notInherited('', raw)),
  height: cssOnly(notInherited('', raw)),
  'background-color': cssOnly(notInherited('', parseColor)),
  'line-height': cssOnly(inherited(0, lineHeight)),
  'text-align': cssOnly(inherited('left', word)),
  'align-items': cssOnly(notInherited('', word)),
  'justify-content': cssOnly(notInherited('', word)),
  'margin-top': cssOnly(notInherited(0, spacing)),
  'margin-right': cssOnly(notInherited(0, spacing)),
  'margin-bottom': cssOnly(notInherited(0, spacing)),
  'margin-left': cssOnly(notInherited(0, spacing)),
  'padding-top': cssOnly(notInherited(0, spacing)),
  'padding-right': cssOnly(notInherited(0, spacing)),
  'padding-bottom': cssOnly(notInherited(0, spacing)),
  'padding-left': cssOnly(notInherited(0, spacing)),
};

export type PropertyName = keyof typeof PROPERTIES;

export type Properties = { readonly [Name in PropertyName]: (typeof PROPERTIES)[Name]['initial'] };
