/** The CSS properties that the reader knows. A value that its parser refuses is passed over, as in a browser. */
import { clamp } from '../../../geometry/rounding';
import { LIMITS } from '../../../model/limits';
import { BLEND_MODES, DEFAULT_PAINT_ORDER } from '../../../model/style';
import { familiesOf, familyList } from '../../../model/text/fonts';
import { MIN_STROKE, STROKE_KIND, STROKE_SCALE, TRUE_WIDTH } from '../namespaces';
import { parseColor } from './color';
import { parsePaintOrder, parseUrl, type PaintOrder } from './declarations';
import { parseLength, pixelsOf, type Length, type Yardstick } from './length';
import { parseNumber, parseShare, splitList } from './numbers';

/** `none`, a colour, `context-fill`, `context-stroke`, or a paint server with what to use if it is missing. */
export type PaintValue = string | { readonly address: string; readonly fallback: string };

/** `before` has the element's final font, and for the rest what it inherits. */
type Parser<T> = (text: string, before: Yardstick & { readonly 'font-weight': number }) => T | undefined;

export interface CssProperty<T> {
  readonly initial: T;
  readonly parse: Parser<T>;
  readonly isInherited: boolean;
  /** Can be given as an attribute too. */
  readonly isAttribute: boolean;
}

function inherited<T>(initial: NoInfer<T>, parse: Parser<T>): CssProperty<T> {
  return { initial, parse, isInherited: true, isAttribute: true };
}

function own<T>(initial: NoInfer<T>, parse: Parser<T>): CssProperty<T> {
  return { ...inherited(initial, parse), isInherited: false };
}

function cssOnly<T>(property: CssProperty<T>): CssProperty<T> {
  return { ...property, isAttribute: false };
}

function oneOf<const Word extends string>(...words: Word[]): Parser<Word> {
  return (text) => words.find((word) => word === text.toLowerCase());
}

/** For a property with many words, of which the reader tells only a few apart. */
function matching(pattern: RegExp): Parser<string> {
  return (text) => (pattern.test(text.toLowerCase()) ? text.toLowerCase() : undefined);
}

const raw: Parser<string> = (text) => text;
const word: Parser<string> = (text) => text.toLowerCase();
const address: Parser<string> = (text) => (text === 'none' ? '' : parseUrl(text)?.[0]);

const opacity: Parser<number> = (text) => {
  const share = parseShare(text);
  return share && clamp(share, 0, 1);
};

const length: Parser<Length> = (text, before) => {
  const value = parseLength(text, before);
  return value === undefined || !(Math.abs(pixelsOf(value, 1)) <= LIMITS.coordinate) ? undefined : value;
};

const size: Parser<Length> = (text, before) => {
  const value = length(text, before);
  return value !== undefined && pixelsOf(value, 1) >= 0 ? value : undefined;
};

const spacing: Parser<number> = (text, before) => {
  const value = text === 'normal' ? 0 : length(text, before);
  return value && pixelsOf(value, before['font-size']);
};

const dashes: Parser<readonly Length[]> = (text, before) => {
  const lengths = text === 'none' ? [] : splitList(text).map((item) => size(item, before));
  return lengths.every((item) => item !== undefined) ? lengths : undefined;
};

const baseline = matching(
  /^(auto|baseline|alphabetic|ideographic|hanging|mathematical|central|middle|center|use-script|no-change|reset-size|(text-)?(top|bottom|before-edge|after-edge))$/,
);

const shift: Parser<string> = (text, before) =>
  /^(baseline|sub|super)$/i.test(text) || length(text, before) !== undefined ? text.toLowerCase() : undefined;

const origin: Parser<string> = (text, before) => {
  const isPlace = (item: string): boolean =>
    /^(left|top|center|right|bottom)$/i.test(item) || length(item, before) !== undefined;
  return splitList(text).every(isPlace) ? text : undefined;
};

const miterLimit: Parser<number> = (text) => {
  const limit = parseNumber(text);
  return limit !== undefined && limit >= 0 ? clamp(limit, 1, LIMITS.coordinate) : undefined;
};

const plainPaint: Parser<string> = (text, before) =>
  oneOf('none', 'context-fill', 'context-stroke')(text, before) ?? parseColor(text);

const paint: Parser<PaintValue> = (text, before) => {
  const [address, rest] = parseUrl(text) ?? [];
  if (address === undefined) return plainPaint(text, before);
  const fallback = rest ? plainPaint(rest, before) : 'none';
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

const fontSize: Parser<number> = (text, before) => {
  const relative = text === 'larger' ? '120%' : text === 'smaller' ? `${100 / 1.2}%` : text;
  const value = FONT_SIZES.get(text) ?? size(relative, before);
  return value && pixelsOf(value, before['font-size']);
};

const fontWeight: Parser<number> = (text, { 'font-weight': weight }) => {
  if (text === 'bolder') return weight < 350 ? 400 : weight < 550 ? 700 : 900;
  if (text === 'lighter') return weight < 550 ? 100 : weight < 750 ? 400 : 700;
  const value = text === 'normal' ? 400 : text === 'bold' ? 700 : (parseNumber(text) ?? 0);
  return value >= 1 && value <= 1000 ? value : undefined;
};

/** In pixels, or a multiple of the font size, or 0 for the font's own. */
const lineHeight: Parser<Length> = (text, before) => {
  const multiple = parseNumber(text);
  return multiple === undefined ? spacing(text, before) : { percent: multiple * 100 };
};

const WIDTHS = ['ultra-', 'extra-', '', 'semi-'].flatMap((degree) => [`${degree}condensed`, `${degree}expanded`]);
const BLACK = '#000000';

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
  'vector-effect': own('none', oneOf('none', 'non-scaling-stroke')),
  [STROKE_KIND]: inherited('', word),
  [STROKE_SCALE]: inherited(0, parseNumber),
  [TRUE_WIDTH]: inherited(-1, parseNumber),
  [MIN_STROKE]: inherited(0, (text) => clamp(parseNumber(text) ?? 0, 0, 3)),
  'marker-start': inherited('', address),
  'marker-mid': inherited('', address),
  'marker-end': inherited('', address),
  'shape-rendering': inherited('auto', oneOf('auto', 'optimizespeed', 'crispedges', 'geometricprecision')),
  'image-rendering': inherited(
    'auto',
    matching(/^(auto|smooth|high-quality|pixelated|optimize(speed|quality)|.*(crisp-edges|contrast))$/),
  ),

  display: own(
    'inline',
    matching(/^(none|contents|list-item|run-in|compact|marker)$|inline|block|flex|grid|table|flow|ruby|box/),
  ),
  visibility: inherited('visible', oneOf('visible', 'hidden', 'collapse')),
  overflow: own('', oneOf('', 'visible', 'auto', 'hidden', 'scroll', 'clip')),
  opacity: own(1, opacity),
  'mix-blend-mode': cssOnly(own('normal', oneOf('normal', ...BLEND_MODES))),
  isolation: cssOnly(own('auto', oneOf('auto', 'isolate'))),
  'clip-path': own('none', raw),
  'clip-rule': inherited('nonzero', oneOf('nonzero', 'evenodd')),
  mask: own('', address),
  'mask-type': own('luminance', oneOf('luminance', 'alpha')),
  filter: own('none', raw),
  'color-interpolation-filters': inherited('linearrgb', oneOf('linearrgb', 'srgb', 'auto')),
  'flood-color': own(BLACK, parseColor),
  'flood-opacity': own(1, opacity),
  'stop-color': own(BLACK, parseColor),
  'stop-opacity': own(1, opacity),
  // The attribute is read apart, or no two transformed elements would share a computed style.
  transform: cssOnly(own('', raw)),
  'transform-origin': own('', origin),
  'transform-box': cssOnly(own('view-box', matching(/^(view|fill|stroke|content|border)-box$/))),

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
  'text-decoration': own('none', matching(/none|underline|overline|line-through|blink/)),
  'text-transform': cssOnly(inherited('none', word)),
  'dominant-baseline': inherited('auto', baseline),
  'alignment-baseline': own('auto', baseline),
  'baseline-shift': own('baseline', shift),
  direction: inherited('ltr', oneOf('ltr', 'rtl')),
  'writing-mode': inherited(
    'horizontal-tb',
    matching(/^(horizontal-tb|(vertical|sideways)-(rl|lr)|(lr|rl)(-tb)?|tb(-rl)?)$/),
  ),
  'white-space': cssOnly(inherited('normal', word)),

  // Geometry that a style sheet may set, and the layout of HTML labels.
  x: cssOnly(own('', raw)),
  y: cssOnly(own('', raw)),
  cx: cssOnly(own('', raw)),
  cy: cssOnly(own('', raw)),
  r: cssOnly(own('', raw)),
  rx: cssOnly(own('', raw)),
  ry: cssOnly(own('', raw)),
  width: cssOnly(own('', raw)),
  height: cssOnly(own('', raw)),
  'background-color': cssOnly(own('', parseColor)),
  'line-height': cssOnly(inherited(0, lineHeight)),
  'text-align': cssOnly(inherited('left', word)),
  'align-items': cssOnly(own('', word)),
  'justify-content': cssOnly(own('', word)),
  'margin-top': cssOnly(own(0, spacing)),
  'margin-right': cssOnly(own(0, spacing)),
  'margin-bottom': cssOnly(own(0, spacing)),
  'margin-left': cssOnly(own(0, spacing)),
  'padding-top': cssOnly(own(0, spacing)),
  'padding-right': cssOnly(own(0, spacing)),
  'padding-bottom': cssOnly(own(0, spacing)),
  'padding-left': cssOnly(own(0, spacing)),
};

export type PropertyName = keyof typeof PROPERTIES;

export type Properties = { readonly [Name in PropertyName]: (typeof PROPERTIES)[Name]['initial'] };
