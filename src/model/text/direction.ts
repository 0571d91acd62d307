/**
 * Which way a text runs. Spans store only the result: a text that runs as its first letter does goes on following its
 * letters, and one that does not has been set, and stays.
 */
import type { Text, TextLine } from '../kinds/text';
import { layoutText } from './layout';

export const TEXT_DIRECTIONS = ['auto', 'ltr', 'rtl'] as const;

export type TextDirection = (typeof TEXT_DIRECTIONS)[number];

type Way = Exclude<TextDirection, 'auto'>;

/** Letters, and the invisible marks that stand in for one. Digits and punctuation have no direction of their own. */
const STRONG = /[\p{L}\u200e\u200f]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export function wayOf({ lines }: Text): Way {
  return lines.find(({ spans }) => spans.length > 0)?.spans[0].rightToLeft ? 'rtl' : 'ltr';
}

export function directionOf(text: Text): TextDirection {
  const way = wayOf(text);
  return runsWholly(text, wayOfLetters(text) ?? way) ? 'auto' : way;
}

/** No line moves. */
export function withDirection(text: Text, direction: TextDirection): Text {
  const way = direction === 'auto' ? (wayOfLetters(text) ?? wayOf(text)) : direction;
  if (runsWholly(text, way)) return text;
  const rightToLeft = way === 'rtl' || undefined;
  const turn = (line: TextLine): TextLine => ({ ...line, spans: line.spans.map((span) => ({ ...span, rightToLeft })) });
  return { kind: 'text', lines: text.lines.map(turn) };
}

/**
 * Like `withDirection`, but lines that were aligned where they began are aligned where they begin now. They take that
 * side of `former`, which is the text as the user last saw it.
 */
export function redirect(text: Text, direction: TextDirection, former = text): Text {
  const turned = withDirection(text, direction);
  const way = wayOf(turned);
  if (way === wayOf(text) || !isAlignedAtStart(text)) return turned;
  const runs = layoutText(former);
  if (runs.length === 0) return turned;
  const left = runs.reduce((least, run) => Math.min(least, run.x), Infinity);
  const right = runs.reduce((most, run) => Math.max(most, run.x + run.width), -Infinity);
  const place = way === 'rtl' ? ({ x: right, anchor: 'end' } as const) : { x: left, anchor: undefined };
  return { kind: 'text', lines: turned.lines.map((line) => ({ ...line, ...place })) };
}

function wayOfLetters({ lines }: Text): Way | undefined {
  for (const { spans } of lines) {
    for (const { text } of spans) {
      const letter = STRONG.exec(text)?.[0];
      if (letter) return RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
    }
  }
  return undefined;
}

function runsWholly({ lines }: Text, way: Way): boolean {
  return lines.every(({ spans }) => spans.every(({ rightToLeft }) => !!rightToLeft === (way === 'rtl')));
}

function isAlignedAtStart(text: Text): boolean {
  const start = wayOf(text) === 'rtl' ? 'end' : undefined;
  const { lines } = text;
  return lines.every(({ x, anchor, path, vertical }) => x === lines[0].x && anchor === start && !path && !vertical);
}
