/** Where the places of a text's string lie in the shape's coordinates, and the other way round. */
import createBidi from 'bidi-js';
import { invert, transformPoint, type Matrix } from '../../geometry/matrix';
import { tracePath, type Path } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import type { Point } from '../../geometry/point';
import { boxOutline } from '../kinds/rect';
import type { Text, TextLine } from '../kinds/text';
import { locate, stringOfLine } from './editing';
import { layoutText, measureText, runMatrix, type TextRun } from './layout';

/** Characters are measured with those before them, for kerning and joining, but only in stretches this long. */
const CONTEXT = 48;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** One character as a reader sees it. It runs from `from` to `to` along its run, so leftwards if `to` is less. */
interface Cell {
  readonly run: TextRun;
  /** Places in the line's string. */
  readonly start: number;
  readonly end: number;
  from: number;
  to: number;
}

/** The top and the foot of the caret that stands before the character `index`. */
export function caretAt(text: Text, index: number): [Point, Point] | undefined {
  const [line, offset] = locate(text, index);
  const cells = cellsOf(text.lines[line]);
  const before = cells.findLast(({ end }) => end <= offset);
  const cell = before ?? cells[0];
  if (!cell) return undefined;
  const x = before ? cell.to : cell.from;
  const matrix = runMatrix(cell.run);
  return [transformPoint(matrix, { x, y: -cell.run.ascent }), transformPoint(matrix, { x, y: cell.run.descent })];
}

/** The outline of the characters between two places. */
export function outlineBetween(text: Text, from: number, to: number): Path {
  const path = new PathBuilder();
  const [first, start] = locate(text, from);
  const [last, end] = locate(text, to);
  for (let line = first; line <= last; line++) {
    const bars: Cell[] = [];
    for (const cell of cellsOf(text.lines[line])) {
      if ((line === first && cell.start < start) || (line === last && cell.start >= end)) continue;
      const bar = bars.at(-1);
      if (bar?.run === cell.run && bar.to === cell.from) bar.to = cell.to;
      else bars.push({ ...cell });
    }
    for (const { run, from, to } of bars) {
      // An empty line shows that it is selected by a narrow bar.
      const right = from === to ? to + run.ascent / 4 : to;
      tracePath(boxOutline({ left: from, top: -run.ascent, right, bottom: run.descent }), path, runMatrix(run));
    }
  }
  return path.build();
}

/** The place nearest to `point`. Beside a line, that is the line's end, however near the others come. */
export function indexNear(text: Text, point: Point): number {
  let nearest = 0;
  let least = Infinity;
  let lineStart = 0;
  for (const line of text.lines) {
    for (const { run, start, end, from, to } of cellsOf(line)) {
      const { x, y } = transformPoint(invert(runMatrix(run)) as Matrix, point);
      const across = Math.max(0, -run.ascent - y, y - run.descent);
      const along = Math.min(Math.abs(x - from), Math.abs(x - to));
      const distance = line.path ? Math.hypot(across, along) : across * 1e6 + along;
      if (distance < least) {
        nearest = lineStart + (along === Math.abs(x - from) ? start : end);
        least = distance;
      }
    }
    lineStart += stringOfLine(line).length + 1;
  }
  return nearest;
}

const cellsOfLines = new WeakMap<TextLine, Cell[]>();

/** In the order of the string. */
function cellsOf(line: TextLine): Cell[] {
  let cells = cellsOfLines.get(line);
  if (cells) return cells;
  const runs = layoutText({ kind: 'text', lines: [line] }).filter(({ stretch }) => stretch !== 0);
  const characters = stringOfLine(line);
  let at = 0;
  cells = (line.spans[0].rightToLeft ? runs.toReversed() : runs).flatMap((run) => {
    // Characters that fall off the end of a path have no run.
    const start = characters.indexOf(run.span.text, at);
    at = start + run.span.text.length;
    return cellsOfRun(run, start);
  });
  cellsOfLines.set(line, cells);
  return cells;
}

let segmenter: Intl.Segmenter | undefined;

function cellsOfRun(run: TextRun, start: number): Cell[] {
  const { text, font } = run.span;
  if (text === '') return [{ run, start, end: start, from: 0, to: 0 }];
  const segments = [...(segmenter ??= new Intl.Segmenter()).segment(text)];
  let before = 0;
  const widths = segments.map(({ index, segment }, i) => {
    const { width } = measureText(text.slice(segments[i - (i % CONTEXT)].index, index + segment.length), font);
    const own = width - (i % CONTEXT === 0 ? 0 : before);
    before = width;
    return own;
  });
  const fit = run.width / widths.reduce((sum, width) => sum + width) || 0;
  const allLevels = levelsOf(run);
  const levels = segments.map(({ index }) => allLevels?.[index] ?? 0);
  const cells: Cell[] = new Array(segments.length);
  let x = 0;
  for (const i of visualOrder(levels)) {
    const { index, segment } = segments[i];
    const sides = [x, (x += widths[i] * fit)];
    const [from, to] = levels[i] % 2 ? sides.reverse() : sides;
    cells[i] = { run, start: start + index, end: start + index + segment.length, from, to };
  }
  return cells;
}

let bidi: ReturnType<typeof createBidi> | undefined;

/** Unicode's embedding levels, of which the odd ones run leftwards. Text that only runs rightwards needs none. */
function levelsOf({ span: { text, rightToLeft } }: TextRun): Uint8Array | undefined {
  if (!rightToLeft && !RIGHT_TO_LEFT.test(text)) return undefined;
  return (bidi ??= createBidi()).getEmbeddingLevels(text, rightToLeft ? 'rtl' : 'ltr').levels;
}

/** Indices from left to right: each stretch at or above a level is reversed, from the highest level down. */
function visualOrder(levels: readonly number[]): number[] {
  const order = levels.map((_, i) => i);
  for (let level = levels.reduce((most, next) => Math.max(most, next)); level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (levels[order[end]] >= level) end++;
      order.slice(start, end).forEach((index, i) => {
        order[end - 1 - i] = index;
      });
      start = end;
    }
  }
  return order;
}
