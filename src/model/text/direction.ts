/**
 * The direction of a text. Spans store only `ltr` or `rtl`. A text whose direction is that of its first letter counts as
 * `auto`, and follows its letters as they change. Any other text has had its direction set, and keeps it.
 */
import type { Text, TextLine } from '../kinds/text';
import { layoutText } from './layout';

export const TEXT_DIRECTIONS = ['auto', 'ltr', 'rtl'] as const;

export type TextDirection = (typeof TEXT_DIRECTIONS)[number];

type ResolvedDirection = Exclude<TextDirection, 'auto'>;

/** Letters, and the invisible marks that stand in for one. Digits and punctuation have no direction of their own. */
const STRONG = /[\p{L}\u200e\u200f]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export function resolvedDirectionOf({ lines }: Text): ResolvedDirection {
  return lines.find(({ spans }) => spans.length > 0)?.spans[0].rightToLeft ? 'rtl' : 'ltr';
}

export function directionOf(text: Text): TextDirection {
  const resolved = resolvedDirectionOf(text);
  return runsWholly(text, directionOfLetters(text) ?? resolved) ? 'auto' : resolved;
}

/** Sets the direction of every span, and moves no line. */
export function withDirection(text: Text, direction: TextDirection): Text {
  const resolved = direction === 'auto' ? (directionOfLetters(text) ?? resolvedDirectionOf(text)) : direction;
  if (runsWholly(text, resolved)) return text;
  const rightToLeft = resolved === 'rtl' || undefined;
  const redirectLine = (line: TextLine): TextLine => ({
    ...line,
    spans: line.spans.map((span) => ({ ...span, rightToLeft })),
  });
  return { kind: 'text', lines: text.lines.map(redirectLine) };
}

/**
 * Like `withDirection`, but lines that were aligned where they began are aligned where they begin now. They take that
 * side of `former`, which is the text as the user last saw it.
 */
export function redirect(text: Text, direction: TextDirection, former = text): Text {
  const redirected = withDirection(text, direction);
  const resolved = resolvedDirectionOf(redirected);
  if (resolved === resolvedDirectionOf(text) || !isAlignedAtStart(text)) return redirected;
  const runs = layoutText(former);
  if (runs.length === 0) return redirected;
  const left = runs.reduce((min, run) => Math.min(min, run.x), Infinity);
  const right = runs.reduce((max, run) => Math.max(max, run.x + run.width), -Infinity);
  const place = resolved === 'rtl' ? ({ x: right, anchor: 'end' } as const) : { x: left, anchor: undefined };
  return { kind: 'text', lines: redirected.lines.map((line) => ({ ...line, ...place })) };
}

function directionOfLetters({ lines }: Text): ResolvedDirection | undefined {
  for (const { spans } of lines) {
    for (const { text } of spans) {
      const letter = STRONG.exec(text)?.[0];
      if (letter) return RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
    }
  }
  return undefined;
}

function runsWholly({ lines }: Text, resolved: ResolvedDirection): boolean {
  return lines.every(({ spans }) => spans.every(({ rightToLeft }) => !!rightToLeft === (resolved === 'rtl')));
}

function isAlignedAtStart(text: Text): boolean {
  const start = resolvedDirectionOf(text) === 'rtl' ? 'end' : undefined;
  const { lines } = text;
  return lines.every(({ x, anchor, path, vertical }) => x === lines[0].x && anchor === start && !path && !vertical);
}
