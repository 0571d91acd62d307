/** The fields at the head of each record: brush, colours, font, pattern and transform. */
import { rgb } from 'culori';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import { dashesOfBits } from '../brush';
import { stippleOfWords, type Stipple } from '../stipples';
import { firstWord, leadingNumbers, wordsOf, type MarkScanner } from './marks';

/** Red, green and blue, each from 0 to 1. */
export type Rgb = readonly number[];

export interface Brush {
  readonly width: number;
  readonly startArrow: boolean;
  readonly endArrow: boolean;
  readonly dash: readonly number[];
  readonly dashOffset: number;
}

/** A field that is undefined (`u`) is absent. */
export interface GraphicState {
  brush?: Brush | 'none';
  foreground?: Rgb;
  background?: Rgb;
  font?: { readonly name: string; readonly size: number };
  kanjiFont?: GraphicState['font'];
  /** A number is a shade, from 0 for the foreground to 1 for the background. */
  pattern?: Stipple | number | 'none';
  transform: Matrix;
}

/** Versions before this one give a pattern as 16 bits, rather than as a shade. */
const FIRST_WITH_SHADES = 4;
/** The names in idraw's menus that CSS lacks or gives another value. */
const X_COLORS: Readonly<Record<string, string>> = {
  ltgray: '#c3c3c3',
  dkgray: '#808080',
  green: '#00ff00',
  gray: '#bebebe',
};

/** Fields are known by name, since dialects add their own. The transform always comes last. */
export function readState(marks: MarkScanner, version: number): GraphicState {
  const state: GraphicState = { transform: IDENTITY };
  let field = '';
  while (field !== 't') {
    field = firstWord(marks.peek());
    if (!/^(b|c|cfg|cbg|f|k|p|t)$/.test(field)) break;
    const segment = marks.next();
    const words = wordsOf(segment).slice(1);
    if (words[0] === 'u') continue;
    if (field === 'b') state.brush = brushOf(words, marks);
    else if (field === 'cbg') state.background = colorOf(words);
    else if (field === 'f') state.font = fontOf(segment, marks);
    else if (field === 'k') state.kanjiFont = fontOf(segment, marks);
    else if (field === 'p') state.pattern = patternOf(words, version, marks);
    else if (field === 't') state.transform = matrixOf(words, marks);
    else state.foreground = colorOf(words);
  }
  return state;
}

/** Unlike in SVG, what a group defines overrides what its members say. */
export function inherit(group: GraphicState, own: GraphicState): GraphicState {
  return { ...own, ...group, transform: multiply(group.transform, own.transform) };
}

export function matrixOf(words: readonly string[], marks: MarkScanner): Matrix {
  const [a, b, c, d, e, f] = marks.require(words[0] === '[' ? words.slice(1) : words, 6, 'a transform');
  return [a, b, c, d, e, f];
}

/** The bits serve the screen. The dash array, where there is one, is what is printed. */
function brushOf(words: readonly string[], marks: MarkScanner): Brush | 'none' {
  if (words[0] === 'n' || words[1] === 'none') return 'none';
  const [bits, width, start, end] = marks.require(words, 4, 'a brush');
  const printed = words[4] === '[' ? leadingNumbers(words.slice(5)).map(Math.abs) : undefined;
  const [dashOffset = 0] = printed ? leadingNumbers(words.slice(6 + printed.length)) : [];
  return {
    width: Math.abs(width),
    startArrow: start !== 0,
    endArrow: end !== 0,
    dash: printed ?? dashesOfBits(bits),
    dashOffset,
  };
}

/** A printer goes by the numbers. Only the oldest files have nothing but a name. */
function colorOf(words: readonly string[]): Rgb {
  const operator = words.findIndex((word) => /^SetC[FB]?g?$/.test(word));
  const numbers = leadingNumbers(operator > 3 ? words.slice(operator - 3) : words.slice(1));
  if (numbers.length >= 3) return numbers.slice(0, 3);
  const name = (words[0] ?? '').toLowerCase();
  const { r = 0, g = 0, b = 0 } = rgb(Object.hasOwn(X_COLORS, name) ? X_COLORS[name] : name) ?? {};
  return [r, g, b];
}

/** The rest of the first line names the font for the screen. */
function fontOf(segment: string, marks: MarkScanner): GraphicState['font'] {
  const [name = '', ...rest] = wordsOf(segment.slice(segment.indexOf('\n') + 1));
  return { name: name.replace(/^\//, ''), size: Math.abs(marks.require(rest, 1, 'a font')[0]) };
}

function patternOf(words: readonly string[], version: number, marks: MarkScanner): GraphicState['pattern'] {
  if (words[0] === 'n' || words[0] === 'none') return 'none';
  if (words[0] === '<') {
    const tile = stippleOfWords(words.slice(1, words.indexOf('>')));
    if (!tile) throw marks.damage('a pattern needs rows of hexadecimal digits');
    return tile;
  }
  const [value] = marks.require(words, 1, 'a pattern');
  if (version >= FIRST_WITH_SHADES) return value;
  const setBits = (value & 0xffff).toString(2).replaceAll('0', '').length;
  return 1 - setBits / 16;
}
