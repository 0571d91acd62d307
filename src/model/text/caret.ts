/** Converts between indices into a text's string and positions in the shape's coordinates. */
import createBidi from 'bidi-js';
import { getOrCreate } from '../../base/maps';
import { invert, transformPoint, type Matrix } from '../../geometry/matrix';
import { tracePath, type Path } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import type { Point } from '../../geometry/point';
import { boxOutline } from '../kinds/rect';
import type { Text, TextLine } from '../kinds/text';
import { locate, stringOfLine } from './editing';
import { layoutText, measureText, runMatrix, type TextRun } from './layout';

/** Characters are measured with those before them, for kerning and joining, but only in chunks this long. */
const CONTEXT_LENGTH = 48;
/** Distance across a line weighs this much more than distance along it, so that the nearest line always wins. */
const ACROSS_WEIGHT = 1e6;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** One character as a reader sees it. It runs from `from` to `to` along its run, so leftwards if `to` is less. */
interface Cell {
  readonly run: TextRun;
  /** `start` and `end` are indices into the line's string. */
  readonly start: number;
  readonly end: number;
  from: number;
  to: number;
}

/** The top and the bottom of the caret that stands before the character `index`. */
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

/** The outline of the characters between two indices. */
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

/** The index nearest to `point`. Beside a line, that is the line's end, however near the others come. */
export function indexNear(text: Text, point: Point): number {
  let nearest = 0;
  let minDistance = Infinity;
  let lineStart = 0;
  for (const line of text.lines) {
    for (const { run, start, end, from, to } of cellsOf(line)) {
      const { x, y } = transformPoint(invert(runMatrix(run)) as Matrix, point);
      const across = Math.max(0, -run.ascent - y, y - run.descent);
      const along = Math.min(Math.abs(x - from), Math.abs(x - to));
      const distance = line.path ? Math.hypot(across, along) : across * ACROSS_WEIGHT + along;
      if (distance < minDistance) {
        nearest = lineStart + (along === Math.abs(x - from) ? start : end);
        minDistance = distance;
      }
    }
    lineStart += stringOfLine(line).length + 1;
  }
  return nearest;
}

const cellsOfLines = new WeakMap<TextLine, Cell[]>();

/** The cells of a line, in the order of its string. */
function cellsOf(line: TextLine): Cell[] {
  return getOrCreate(cellsOfLines, line, () => measureCells(line));
}

function measureCells(line: TextLine): Cell[] {
  const runs = layoutText({ kind: 'text', lines: [line] }).filter(({ stretch }) => stretch !== 0);
  const characters = stringOfLine(line);
  let at = 0;
  if (line.spans[0].rightToLeft) runs.reverse();
  return runs.flatMap((run) => {
    // Characters that fall off the end of a path have no run.
    const start = characters.indexOf(run.span.text, at);
    at = start + run.span.text.length;
    return cellsOfRun(run, start);
  });
}

let segmenter: Intl.Segmenter | undefined;

function cellsOfRun(run: TextRun, start: number): Cell[] {
  const { text, font } = run.span;
  if (text === '') return [{ run, start, end: start, from: 0, to: 0 }];
  segmenter ??= new Intl.Segmenter();
  const segments = [...segmenter.segment(text)];
  let widthBefore = 0;
  const widths = segments.map(({ index, segment }, i) => {
    const positionInChunk = i % CONTEXT_LENGTH;
    if (positionInChunk === 0) widthBefore = 0;
    const chunkStart = segments[i - positionInChunk].index;
    const { width } = measureText(text.slice(chunkStart, index + segment.length), font);
    const ownWidth = width - widthBefore;
    widthBefore = width;
    return ownWidth;
  });
  // The widths are scaled to add up to the run's own.
  const scale = run.width / widths.reduce((sum, width) => sum + width) || 0;
  const allLevels = levelsOf(run);
  const levels = segments.map(({ index }) => allLevels?.[index] ?? 0);
  const cells = new Array<Cell>(segments.length);
  let x = 0;
  for (const i of visualOrder(levels)) {
    const { index, segment } = segments[i];
    const left = x;
    x += widths[i] * scale;
    const runsLeftwards = levels[i] % 2 === 1;
    const from = runsLeftwards ? x : left;
    const to = runsLeftwards ? left : x;
    cells[i] = { run, start: start + index, end: start + index + segment.length, from, to };
  }
  return cells;
}

let bidi: ReturnType<typeof createBidi> | undefined;

/** Unicode's embedding levels, of which the odd ones run leftwards. Text that only runs rightwards needs none. */
function levelsOf({ span: { text, rightToLeft } }: TextRun): Uint8Array | undefined {
  if (!rightToLeft && !RIGHT_TO_LEFT.test(text)) return undefined;
  bidi ??= createBidi();
  return bidi.getEmbeddingLevels(text, rightToLeft ? 'rtl' : 'ltr').levels;
}

/** Indices from left to right: each sequence at or above a level is reversed, from the highest level down. */
function visualOrder(levels: readonly number[]): number[] {
  const order = levels.map((_, i) => i);
  const highest = levels.reduce((max, level) => Math.max(max, level));
  for (let level = highest; level > 0; level--) {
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
