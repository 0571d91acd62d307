/** What the values of attributes must look like. Those of shapes are checked as they are read, which is quicker. */
import { COMPOSITE_OPERATORS, TRANSFER_CURVES } from '../../../../model/filter';
import { BLEND_MODES } from '../../../../model/style';
import { parseLength, type Yardstick } from '../../css/length';
import { parseAngle, parseNumber, parseShare, parseWholeList, splitList } from '../../css/numbers';
import { parseTransform } from '../../css/transform';
import type { Element } from '../../xml/element';
import { parsePathData } from '../elements/path-data';
import { parseViewBox } from '../viewport';

type Syntax = (text: string, yardstick: Yardstick, element: Element) => boolean;

function oneOf(...words: readonly string[]): Syntax {
  return (text) => words.includes(text);
}

const length: Syntax = (text, yardstick) => text === 'auto' || parseLength(text, yardstick) !== undefined;
const size: Syntax = (text, yardstick, element) => !text.startsWith('-') && length(text, yardstick, element);
const number: Syntax = (text) => parseNumber(text) !== undefined;
const numbers: Syntax = (text) => parseWholeList(text) !== undefined;
const transform: Syntax = (text, yardstick) => parseTransform(text, yardstick, yardstick.window) !== undefined;

/** A text may place each of its characters. */
const place: Syntax = (text, yardstick, element) => {
  const items = element.name === 'text' || element.name === 'tspan' ? splitList(text) : [text];
  return items.every((item) => length(item, yardstick, element));
};

const SYNTAXES: readonly (readonly [names: string, syntax: Syntax])[] = [
  ['x y dx dy', place],
  ['x1 y1 x2 y2 cx cy fx fy refX refY startOffset', length],
  ['width height r fr markerWidth markerHeight textLength', size],
  ['k1 k2 k3 k4 slope intercept amplitude exponent', number],
  ['rotate stdDeviation radius values tableValues position orientation', numbers],
  ['gradientTransform patternTransform', transform],
  ['offset', (text) => parseShare(text) !== undefined],
  ['path', (text) => parsePathData(text).isWhole],
  ['viewBox', (text) => parseWholeList(text)?.length === 4 && parseViewBox(text) !== undefined],
  ['preserveAspectRatio', (text) => /^(defer\s+)?(none|xM(in|id|ax)YM(in|id|ax))(\s+(meet|slice))?$/.test(text)],
  ['orient', (text) => /^auto(-start-reverse)?$/.test(text) || parseAngle(text) !== undefined],
  [
    'gradientUnits patternUnits patternContentUnits clipPathUnits maskUnits maskContentUnits filterUnits primitiveUnits',
    oneOf('userSpaceOnUse', 'objectBoundingBox'),
  ],
  ['markerUnits', oneOf('userSpaceOnUse', 'strokeWidth')],
  ['spreadMethod', oneOf('pad', 'reflect', 'repeat')],
  ['lengthAdjust', oneOf('spacing', 'spacingAndGlyphs')],
  ['mode', oneOf('normal', ...BLEND_MODES)],
  ['operator', oneOf('arithmetic', 'erode', 'dilate', ...COMPOSITE_OPERATORS)],
  ['type', oneOf('matrix', 'saturate', 'hueRotate', 'luminanceToAlpha', 'identity', ...TRANSFER_CURVES)],
];

const BY_NAME = new Map(SYNTAXES.flatMap(([names, syntax]) => names.split(' ').map((name) => [name, syntax] as const)));

/** The attributes that the reader asked `element` for, and whose values it cannot have understood. */
export function unreadableAttributes(element: Element, yardstick: Yardstick): string[] {
  return element.layout.names.filter((name, index) => {
    const syntax = BY_NAME.get(name);
    if (!syntax || !element.wasRead(index)) return false;
    const text = element.values[index].trim();
    return text !== '' && !syntax(text, yardstick, element);
  });
}
