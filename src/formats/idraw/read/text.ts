import { meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import { GROUP } from '../../../model/kinds/group';
import type { ShapeTree } from '../../../model/shape';
import { measureText } from '../../../model/text/layout';
import { decoderOf } from '../../shared/plain-text';
import type { Dialect } from '../dialect';
import { firstBaseline, fontNamed, isSymbol, printerFont, SYMBOL_CHARACTERS, SYMBOL_FONT } from '../fonts';
import { CutShort, type MarkScanner } from './marks';
import { colorOf, type IdrawSource } from './shapes';
import type { GraphicState } from './state';

/** These are versions of the format. */
const FIRST_WITH_STRINGS = 3;
const FIRST_WITH_LATEST_PLACEMENT = 7;
const DEFAULT_FONT = { name: 'Helvetica', size: 12 };
const STRING_OR_END = /\(|<[\da-f\s]*>|\]/gi;
const STRING_PART = /\\([0-7]{1,3})|\\\r?\n|\\([^])|([^\\)]+)|\)/gy;
/** The box that blanks what is behind a line, in font sizes from its baseline. */
const BLANKING = { ascent: 0.72, descent: 0.2 };

export function readText(
  { marks, dialect }: IdrawSource,
  state: GraphicState,
  isKanji: boolean,
): ShapeTree | undefined {
  const { name, size } = (isKanji ? state.kanjiFont : undefined) ?? state.font ?? DEFAULT_FONT;
  const isOldest = dialect.version < FIRST_WITH_STRINGS;
  const strings = isOldest ? markedLines(marks) : bracketedStrings(marks);
  const hasWhiteBackground = /^\s*WhiteBg/.test(marks.text.slice(marks.at, marks.at + 40));
  const texts = strings.map((text) => {
    if (isKanji) return decodeKanji(text);
    return isSymbol(name) ? decodeSymbols(text) : text;
  });
  // The scale goes into the font's size, where the user can see and change it.
  const scale = meanScale(state.transform);
  if (!(scale * size > 0) || texts.join('').trim() === '') return undefined;
  const transform: Matrix = multiply(state.transform, [1 / scale, 0, 0, -1 / scale, 0, 0]);
  const font = fontNamed(name, size * scale);
  const depth = isSymbol(name) ? SYMBOL_FONT.depth : printerFont(font).depth;
  const first = firstBaseline(depth, size) + extraDrop(dialect, name);
  const lines = texts.map((text, i) => ({
    x: 0,
    y: (first + i * size) * scale,
    spans: [{ text: text.replace(/\p{Cc}/gu, ' '), font }],
  }));
  const style = { fill: colorOf(state, isOldest && typeof state.pattern === 'number' ? state.pattern : 0) };
  if (!hasWhiteBackground) return { geometry: { kind: 'text', lines }, transform, style };
  const boxes = lines.map(({ y, spans: [{ text }] }): ShapeTree => {
    const ascent = BLANKING.ascent * font.size;
    const descent = /[gjpqy(),;[\]_]/.test(text) ? BLANKING.descent * font.size : 0;
    const { width } = measureText(text, font);
    return {
      geometry: { kind: 'rect', x: 0, y: y - ascent, width, height: ascent + descent },
      style: { fill: '#ffffff' },
    };
  });
  return { geometry: GROUP, transform, children: [...boxes, { geometry: { kind: 'text', lines }, style }] };
}

function extraDrop({ version, lowCourier }: Dialect, font: string): number {
  return version < FIRST_WITH_LATEST_PLACEMENT || (lowCourier && /^Courier(-Bold)?$/.test(font)) ? 1 : 0;
}

/** Reads `[ (one) (two) ]`. As in idraw, the first bracket that is not escaped ends a string. */
function bracketedStrings(marks: MarkScanner): string[] {
  const { text } = marks;
  const strings: string[] = [];
  STRING_OR_END.lastIndex = marks.enter();
  for (;;) {
    const token = STRING_OR_END.exec(text)?.[0];
    if (token === undefined) throw new CutShort();
    if (token === ']') break;
    if (token === '(') {
      const { string, end } = literalString(text, STRING_OR_END.lastIndex);
      strings.push(string);
      STRING_OR_END.lastIndex = end;
    } else {
      strings.push(hexString(token));
    }
  }
  marks.at = STRING_OR_END.lastIndex;
  return strings;
}

/** Reads a string whose content begins at `start`. `end` is just past its closing bracket. */
function literalString(text: string, start: number): { string: string; end: number } {
  let string = '';
  STRING_PART.lastIndex = start;
  for (;;) {
    const part = STRING_PART.exec(text);
    if (!part) throw new CutShort();
    const [whole, octal, escaped, plain] = part;
    if (whole === ')') return { string, end: STRING_PART.lastIndex };
    string += octal ? String.fromCharCode(parseInt(octal, 8) & 255) : (escaped ?? plain ?? '');
  }
}

function hexString(token: string): string {
  const digits = token.replace(/[<>\s]/g, '');
  return digits.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
}

/** The first versions put each line, unescaped, after a mark of its own. */
function markedLines(marks: MarkScanner): string[] {
  const line = /\s*%I(?!\S) ?(.*)/y;
  const lines: string[] = [];
  line.lastIndex = marks.enter() - '%I'.length;
  for (let match = line.exec(marks.text); match; match = line.exec(marks.text)) {
    lines.push(match[1]);
    marks.at = line.lastIndex;
  }
  return lines;
}

function decodeSymbols(text: string): string {
  return text.replace(/[^]/g, (character) => SYMBOL_CHARACTERS[character.charCodeAt(0)] ?? character);
}

/** Decodes JIS codes, which are those of EUC-JP without their high bits. */
function decodeKanji(text: string): string {
  return decoderOf('euc-jp')(Uint8Array.from(text, (character) => character.charCodeAt(0) | 0x80));
}
