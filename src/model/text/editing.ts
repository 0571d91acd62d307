/** A text shape as one string, and changes to that string that keep the formatting and positions of the rest. */
import { roundCoordinate } from '../../geometry/rounding';
import type { Font, Text, TextLine, TextSpan } from '../kinds/text';
import { directionOf, redirect } from './direction';
import { layoutText } from './layout';

/** The distance from one baseline to the next, in font sizes. */
const LINE_PITCH = 1.2;

export function stringOfLine({ spans }: TextLine): string {
  return spans.map(({ text }) => text).join('');
}

export function stringOf({ lines }: Text): string {
  return lines.map(stringOfLine).join('\n');
}

/** `x`, `y` is the start of the first baseline. A line with no characters keeps an empty span, for its font. */
export function newText(x: number, y: number, font: Font, characters = ''): Text {
  const empty: Text = { kind: 'text', lines: [{ x, y, spans: [{ text: '', font }] }] };
  return spliceText(empty, 0, 0, characters);
}

/** What can stand in a text shape: no control characters but line feeds, and no tabs, which have no width there. */
export function printable(characters: string): string {
  return characters
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replaceAll('\t', '    ')
    .replace(/(?!\n)\p{Cc}/gu, '');
}

/**
 * Returns a text that looks the same, with lines as a reader would count them: files often place each word or letter of a line on its
 * own. Every line of the result has a span.
 */
export function editable({ lines }: Text, font: Font): Text {
  const isPlain = (line: TextLine): boolean =>
    !(line.anchor ?? line.path ?? line.vertical ?? line.length) && !line.spans[0].rightToLeft;
  const joined: TextLine[] = [];
  let end = { x: NaN, y: NaN };
  for (const given of lines.filter(({ spans }) => spans.length > 0)) {
    const line = normalizeLine(given);
    const last = joined.at(-1);
    if (last && isPlain(last) && isPlain(line) && line.y === end.y && line.x > last.x) {
      const [first, ...rest] = line.spans;
      const spans = [...last.spans, { ...first, dx: (first.dx ?? 0) + line.x - end.x }, ...rest];
      joined[joined.length - 1] = { ...last, spans };
    } else {
      joined.push(line);
    }
    const run = layoutText({ kind: 'text', lines: [line] }).at(-1);
    end = { x: run ? run.x + run.width : NaN, y: line.spans.reduce((y, { dy = 0 }) => y + dy, line.y) };
  }
  return joined.length > 0 ? { kind: 'text', lines: joined } : newText(0, 0, font);
}

/** Returns the line without control characters, and with a shift of the whole baseline moved from its first span to the line. */
function normalizeLine(line: TextLine): TextLine {
  const [first, ...rest] = line.spans.map((span) => ({ ...span, text: span.text.replace(/\p{Cc}/gu, ' ') }));
  return { ...shiftedDown(line, first.dy ?? 0), spans: [{ ...first, dy: undefined }, ...rest] };
}

/** `text` changed to read `wanted`. Where repeated letters leave the place of the change open, it ends at `caret`. */
export function retyped(text: Text, wanted: string, caret: number): Text {
  const old = stringOf(text);
  let head = 0;
  let tail = 0;
  while (tail < Math.min(old.length, wanted.length - caret) && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  while (head < Math.min(old.length, wanted.length) - tail && old[head] === wanted[head]) head++;
  // Two emoji may share their first half, which must not be left in a span of its own.
  if (/[\ud800-\udbff]/.test(old[head - 1] ?? '')) head--;
  return spliceText(text, head, old.length - tail, wanted.slice(head, wanted.length - tail));
}

/** The line that holds the character `index` of the text's string, and how far into that line it is. */
export function locate({ lines }: Text, index: number): [line: number, offset: number] {
  let line = 0;
  for (; line < lines.length - 1 && index > stringOfLine(lines[line]).length; line++) {
    index -= stringOfLine(lines[line]).length + 1;
  }
  return [line, index];
}

/** New characters look like the first that they replace, or else like the one before them. The direction follows. */
function spliceText(text: Text, from: number, to: number, inserted: string): Text {
  const { lines } = text;
  const [first, start] = locate(text, from);
  const [last, end] = locate(text, to);
  const line = lines[first];
  const head = sliced(line, 0, start);
  const tail = sliced(lines[last], end, Infinity);
  const replaced = sliced(line, start, first === last ? end : Infinity);
  const template = unshifted(replaced[0] ?? head.at(-1) ?? line.spans[0]);
  const pitch = pitchOf(text) ?? LINE_PITCH * template.font.size;
  const parts = inserted.split('\n');
  const newLines = parts.map((part, i): TextLine => {
    const isFirst = i === 0;
    const isLast = i === parts.length - 1;
    const format = isFirst ? (replaced[0] ?? template) : template;
    const spans = merged([...(isFirst ? head : []), { ...format, text: part }, ...(isLast ? tail : [])]);
    // A length that was set for the old characters would squeeze or spread the new ones.
    const natural = { ...shiftedDown(line, i * pitch), length: undefined, stretchGlyphs: undefined };
    return { ...natural, spans: spans.length > 0 ? spans : [{ ...template, text: '' }] };
  });
  const drop = crossPositionOf(newLines.at(-1)!) - crossPositionOf(lines[last]);
  const following = lines.slice(last + 1).map((next) => shiftedDown(next, drop));
  const spliced: Text = { kind: 'text', lines: [...lines.slice(0, first), ...newLines, ...following] };
  return directionOf(text) === 'auto' ? redirect(spliced, 'auto', text) : spliced;
}

/** Where a line lies in the direction in which lines follow each other. Vertical lines follow each other leftwards. */
function crossPositionOf({ x, y, vertical }: TextLine): number {
  return vertical ? -x : y;
}

function shiftedDown(line: TextLine, by: number): TextLine {
  if (by === 0) return line;
  return line.vertical ? { ...line, x: roundCoordinate(line.x - by) } : { ...line, y: roundCoordinate(line.y + by) };
}

/** The closest that two lines of the text follow each other, if any do. */
function pitchOf({ lines }: Text): number | undefined {
  const gaps = lines.slice(1).map((line, i) => crossPositionOf(line) - crossPositionOf(lines[i]));
  const lineGaps = gaps.filter((gap, i) => gap > lines[i + 1].spans[0].font.size / 2);
  return lineGaps.length > 0 ? lineGaps.reduce((min, gap) => Math.min(min, gap)) : undefined;
}

function unshifted(span: TextSpan): TextSpan {
  return { ...span, dx: undefined, dy: undefined };
}

/** The spans that hold the characters of a line between two indices. */
function sliced({ spans }: TextLine, from: number, to: number): TextSpan[] {
  let at = 0;
  return spans.flatMap((span) => {
    const text = span.text.slice(Math.max(0, from - at), Math.max(0, to - at));
    const part = { ...(from > at ? unshifted(span) : span), text };
    at += span.text.length;
    return text === '' ? [] : part;
  });
}

/** Neighbours that look alike become one span, so that they are kerned and shaped together. */
function merged(spans: readonly TextSpan[]): TextSpan[] {
  const properties = ['font', 'style', 'baseline', 'rise', 'rotate', 'decorations', 'rightToLeft'] as const;
  const result: TextSpan[] = [];
  for (const span of spans.filter(({ text }) => text !== '')) {
    const last = result.at(-1);
    const continues = last && !span.dx && !span.dy && properties.every((part) => last[part] === span[part]);
    if (continues) result[result.length - 1] = { ...last, text: last.text + span.text };
    else result.push(span);
  }
  return result;
}
