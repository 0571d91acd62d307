/** The codes that DXF mixes into text. */
import type { Decoration } from '../../../../model/kinds/text';
import type { Color } from '../../../../model/style';
import { BY_BLOCK, BY_LAYER, indexedColor, trueColor } from '../../colors';
import { fontFace, type FontFace } from '../../fonts';
import { decodeCharacters } from '../encoding';

export interface Formatting {
  readonly face: FontFace;
  /** The height of capitals, in drawing units. */
  readonly height: number;
  readonly widthFactor: number;
  readonly color?: Color;
  readonly decorations: readonly Decoration[];
  /** The alignment of the paragraph: 0 for left, 0.5 for centred, 1 for right. */
  readonly alignment: number;
}

export interface Run {
  readonly text: string;
  readonly formatting: Formatting;
  /** The upper or lower half of a tolerance, or a superscript or subscript. */
  readonly stacked?: 'above' | 'below';
}

/** A stretch of a single-line text. */
interface LineRun {
  readonly text: string;
  readonly decorations: readonly Decoration[];
}

const SYMBOLS: Readonly<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%' };
const DECORATIONS: Readonly<Record<string, Decoration>> = {
  k: 'line-through',
  l: 'underline',
  o: 'overline',
  u: 'underline',
};
const ALIGNMENTS: Readonly<Record<string, number>> = { l: 0, j: 0, d: 0, c: 0.5, r: 1 };
const TOKEN = /\\U\+[\da-f]{4}|\\M\+\d[\da-f]{4}|\\S(?:\\.|[^;\\])*;?|\\[ACFHQTW][^;\\{}]*;?|\\[^]|[{}]|[^\\{}]+/gi;
/** In a single-line text, a token is a code that switches a decoration, or a stretch of text without one. */
const LINE_TOKEN = /%%[kou]|(?:%%%|(?!%%[kou])[^]){1,1000}/gi;
const PARAGRAPH_CODE = /\\p([^;\\]*);/y;

/** `%%d` is a degree sign, and so on. */
function decodeSymbols(text: string): string {
  return text.replace(
    /%%([cdp%]|\d{3})/gi,
    (_all, code: string) => SYMBOLS[code.toLowerCase()] ?? String.fromCharCode(Number(code)),
  );
}

/** `^I` is a tab and `^J` a line break; a caret itself is followed by a space. */
function decodeCarets(text: string): string {
  return text.replace(/\^([ IJM])/g, (_all, code: string) =>
    code === ' ' ? '^' : String.fromCharCode(code.charCodeAt(0) - 64),
  );
}

/** Splits a single-line text into runs. `%%u`, `%%o` and `%%k` switch a line under, over or through it on and off. */
export function parseLine(content: string): LineRun[] {
  let decorations: readonly Decoration[] = [];
  const runs: LineRun[] = [];
  for (const token of content.match(LINE_TOKEN) ?? []) {
    if (/^%%[kou]$/i.test(token)) {
      const decoration = DECORATIONS[token[2].toLowerCase()];
      decorations = withDecoration(decorations, decoration, !decorations.includes(decoration));
    } else {
      const text = decodeCharacters(decodeSymbols(decodeCarets(token)));
      runs.push({ text: text.replace(/[\t\n\r]/g, ' '), decorations });
    }
  }
  return runs;
}

function withDecoration(decorations: readonly Decoration[], decoration: Decoration, on: boolean): Decoration[] {
  const others = decorations.filter((other) => other !== decoration);
  return on ? [...others, decoration] : others;
}

/** The paragraphs of an MTEXT. Each has at least one run, if only an empty one to give it a height. */
export function parseParagraphs(content: string, base: Formatting): Run[][] {
  const paragraphs: Run[][] = [[]];
  const outer: Formatting[] = [];
  let formatting = base;
  const add = (text: string, stacked?: Run['stacked']): void => {
    text.split('\n').forEach((line, i) => {
      if (i > 0) paragraphs.push([]);
      paragraphs.at(-1)!.push({ text: line.replace(/\t/g, '    ').replace(/\r/g, ''), formatting, stacked });
    });
  };
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(content); match; match = tokens.exec(content)) {
    const [token] = match;
    const [first, letter] = token;
    if (first === '{') {
      outer.push(formatting);
    } else if (first === '}') {
      formatting = outer.pop() ?? formatting;
    } else if (first !== '\\') {
      add(decodeSymbols(decodeCarets(token)));
    } else if (token[2] === '+' && /[UM]/i.test(letter)) {
      add(decodeCharacters(token));
    } else if ('PNX'.includes(letter)) {
      add('\n');
    } else if (letter === '~') {
      add('\xa0');
    } else if (letter === 'S') {
      addStack(token.slice(2).replace(/;$/, ''), add);
    } else if (letter === 'p') {
      PARAGRAPH_CODE.lastIndex = match.index;
      const settings = PARAGRAPH_CODE.exec(content)?.[1];
      if (settings !== undefined) tokens.lastIndex = PARAGRAPH_CODE.lastIndex;
      const alignment = /q(.)/.exec(settings ?? '')?.[1];
      if (alignment) formatting = { ...formatting, alignment: ALIGNMENTS[alignment] ?? base.alignment };
    } else if ('ACcFfHQTW'.includes(letter)) {
      formatting = applyCode(formatting, letter, token.slice(2).replace(/;$/, ''));
    } else if ('LlOoKk'.includes(letter)) {
      const decorations = withDecoration(
        formatting.decorations,
        DECORATIONS[letter.toLowerCase()],
        'LOK'.includes(letter),
      );
      formatting = { ...formatting, decorations };
    } else {
      add('\\{}'.includes(letter) ? letter : token);
    }
  }
  if (paragraphs[0].length === 0) add('');
  return paragraphs;
}

/** `1/2` and `1#2` are fractions, which stay on the line; `a^b` puts one part over the other. */
function addStack(stack: string, add: (text: string, stacked?: Run['stacked']) => void): void {
  const plain = (text: string): string => decodeSymbols(decodeCharacters(text).replace(/\\(.)/g, '$1')).trim();
  const [, above, divider, below] = /^((?:\\.|[^\\/#^])*)(.?)([^]*)$/.exec(stack)!;
  if (divider !== '^') return add(divider ? ` ${plain(above)}/${plain(below)}` : plain(above));
  add(plain(above), 'above');
  add(plain(below), 'below');
}

/** Applies a formatting code with an argument, such as `\H2x;`. */
function applyCode(formatting: Formatting, letter: string, argument: string): Formatting {
  const value = parseFloat(argument);
  const scaled = (current: number): number => {
    const result = Math.abs(value) * (/x$/i.test(argument) ? current : 1);
    return result > 0 && result < Infinity ? result : current;
  };
  switch (letter) {
    case 'H':
      return { ...formatting, height: scaled(formatting.height) };
    case 'W':
      return { ...formatting, widthFactor: scaled(formatting.widthFactor) };
    case 'C':
      return { ...formatting, color: value === BY_BLOCK || value === BY_LAYER ? undefined : indexedColor(value) };
    case 'c': // This code gives its bytes as blue, green, red.
      return { ...formatting, color: trueColor(((value & 255) << 16) | (value & 0xff00) | ((value >> 16) & 255)) };
    case 'Q':
      return { ...formatting, face: { ...formatting.face, italic: value ? true : undefined } };
    case 'F':
    case 'f': {
      const [name, ...flags] = argument.split('|');
      const family = letter === 'f' ? decodeCharacters(name) : '';
      return { ...formatting, face: fontFace(family, flags.includes('b1'), flags.includes('i1')) };
    }
    default:
      return formatting;
  }
}
