import { DEFAULT_PAINT_ORDER } from '../../../model/style';
import { splitList } from './numbers';

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important?: boolean;
  /** Whether it comes from the `font` shorthand, which tries each word on several properties that may refuse it. */
  readonly isTentative?: boolean;
  /** Whether the text is no declaration at all, or a shorthand that makes no sense. */
  readonly isBroken?: boolean;
  /** Whether it is written as a presentation attribute. */
  readonly isAttribute?: boolean;
  /** The line of a declaration that is in a style sheet. */
  readonly line?: number;
}

const STRING_OR_COMMENT = /"[^"]*"|'[^']*'|url\([^"'()]*\)|(\/\*[^]*?(?:\*\/|$))/g;

/** The parts of `text` between the separators that are outside quotes and brackets. */
export function splitOutside(text: string, separator: string): string[] {
  if (!/["'(]/.test(text)) return text.split(separator);
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"' || character === "'") {
      at = Math.max(at, text.indexOf(character, at + 1));
    } else if (character === '(') {
      depth++;
    } else if (character === ')') {
      depth = Math.max(0, depth - 1);
    } else if (character === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

/** Parses a `style` attribute or the inside of a rule, and expands its shorthands. */
export function parseDeclarations(text: string): Declaration[] {
  const bare = text.includes('/*')
    ? text.replace(STRING_OR_COMMENT, (match, comment) => (comment ? ' ' : match))
    : text;
  const declarations: Declaration[] = [];
  for (const part of splitOutside(bare, ';')) {
    const colon = part.indexOf(':');
    if (colon < 0) {
      if (part.trim()) declarations.push({ name: 'style', value: part.trim(), isBroken: true });
      continue;
    }
    const written = part.slice(0, colon).trim();
    const name = written.startsWith('--') ? written : written.toLowerCase();
    const priority = part.includes('!') ? part.search(/!\s*important\s*$/i) : -1;
    const important = priority >= 0;
    const value = part.slice(colon + 1, important ? priority : undefined).trim();
    const longhands = SHORTHANDS.get(name)?.(value) ?? [[name, value]];
    if (longhands.length === 0) declarations.push({ name, value, isBroken: value !== 'inherit' });
    const isTentative = name === 'font';
    for (const [name, value] of longhands) declarations.push({ name, value, important, isTentative });
  }
  return declarations;
}

type Longhands = (readonly [name: string, value: string])[];

const FONT = /^((?:[\w-]+\s+)*?)([\d.]+[a-z%]+|[a-z-]*(?:small|medium|large)(?:er)?)(?:\s*\/\s*(\S+))?\s+(\S[^]*)$/i;

function font(value: string): Longhands {
  const [, keywords, size, lineHeight = 'normal', family] = FONT.exec(value) ?? [];
  if (!family) return [];
  // A property ignores a word that is invalid for it, so each word can be tried on all four.
  const properties = ['font-style', 'font-variant', 'font-weight', 'font-stretch'];
  const words = ['normal', ...splitList(keywords).filter((word) => word !== 'normal')];
  const attempts = words.flatMap((word) => properties.map((name) => [name, word] as const));
  return [...attempts, ['font-size', size], ['line-height', lineHeight], ['font-family', family]];
}

function sides(name: string): (value: string) => Longhands {
  return (value) => {
    const [top = '', right = top, bottom = top, left = right] = splitList(value);
    return Object.entries({ top, right, bottom, left }).map(([side, length]) => [`${name}-${side}`, length]);
  };
}

const SHORTHANDS = new Map<string, (value: string) => Longhands>([
  ['font', font],
  ['marker', (value) => ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value])],
  ['margin', sides('margin')],
  ['padding', sides('padding')],
  ['background', (value) => [['background-color', value]]],
  ['text-decoration-line', (value) => [['text-decoration', value]]],
]);

export type PaintOrder = readonly (typeof DEFAULT_PAINT_ORDER)[number][];

export function parsePaintOrder(text: string): PaintOrder | undefined {
  const words = splitList(text.toLowerCase());
  if (words.join() === 'normal') return DEFAULT_PAINT_ORDER;
  const order = [...words, ...DEFAULT_PAINT_ORDER.filter((part) => !words.includes(part))];
  if (order.length !== DEFAULT_PAINT_ORDER.length) return undefined;
  return order.join() === DEFAULT_PAINT_ORDER.join() ? DEFAULT_PAINT_ORDER : (order as PaintOrder);
}

/** The address in a leading `url()`, and what follows it. */
export function parseUrl(text: string): [address: string, rest: string] | undefined {
  const match = /^\s*url\(\s*(?!\s)(?:"([^"]*)"\s*|'([^']*)'\s*|([^"')]*))\)/i.exec(text);
  return match ? [(match[1] ?? match[2] ?? match[3]).trim(), text.slice(match[0].length).trim()] : undefined;
}
