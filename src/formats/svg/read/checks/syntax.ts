/** What the values of attributes must look like. Those of shapes are checked as they are read, which is quicker. */
import { COMPOSITE_OPERATORS, TRANSFER_CURVES } from '../../../../model/filter';
import { BLEND_MODES } from '../../../../model/style';
import { parseLength, type UnitContext } from '../../css/length';
import { parseAngle, parseNumber, parseFraction, parseWholeList, splitList } from '../../css/numbers';
import { parseTransform } from '../../css/transform';
import type { XmlElement } from '../../xml/element';
import { parsePathData } from '../elements/path-data';
import { parseViewBox } from '../viewport';

type Syntax = (text: string, unitContext: UnitContext, element: XmlElement) => boolean;

function oneOf(...words: readonly string[]): Syntax {
  return (text) => words.includes(text);
}

const length: Syntax = (text, unitContext) => text === 'auto' || parseLength(text, unitContext) !== undefined;
const size: Syntax = (text, unitContext, element) => !text.startsWith('-') && length(text, unitContext, element);
const number: Syntax = (text) => parseNumber(text) !== undefined;
const numbers: Syntax = (text) => parseWholeList(text) !== undefined;
const transform: Syntax = (text, unitContext) => parseTransform(text, unitContext, unitContext.window) !== undefined;

/** A text may give a position for each of its characters. */
const position: Syntax = (text, unitContext, element) => {
  const items = element.name === 'text' || element.name === 'tspan' ? splitList(text) : [text];
  return items.every((item) => length(item, unitContext, element));
};

const SYNTAXES: readonly (readonly [names: string, syntax: Syntax])[] = [
  ['x y dx dy', position],
  ['x1 y1 x2 y2 cx cy fx fy refX refY startOffset', length],
  ['width height r fr markerWidth markerHeight textLength', size],
  ['k1 k2 k3 k4 slope intercept amplitude exponent', number],
  ['rotate stdDeviation radius values tableValues position orientation', numbers],
  ['gradientTransform patternTransform', transform],
  ['offset', (text) => parseFraction(text) !== undefined],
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
export function unreadableAttributes(element: XmlElement, unitContext: UnitContext): string[] {
  return element.layout.names.filter((name, index) => {
    const syntax = BY_NAME.get(name);
    if (!syntax || !element.wasRead(index)) return false;
    const text = element.values[index].trim();
    return text !== '' && !syntax(text, unitContext, element);
  });
}
