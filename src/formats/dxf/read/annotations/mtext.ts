import { grow } from '../../../../geometry/box';
import { IDENTITY, multiply, rotation, scaling, type Matrix } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import { angleOf } from '../../../../geometry/vector';
import { geometryBounds } from '../../../../model/kinds';
import type { Text, TextLine, TextSpan } from '../../../../model/kinds/text';
import { measureText } from '../../../../model/text/layout';
import { indexedColor, trueColor } from '../../colors';
import { fontOf, fontFaceOfStyle } from '../../fonts';
import type { Tags } from '../../tags';
import { normalOf, placement, planeOf } from '../entities/coordinates';
import { AREA, PAPER, type Converter, type Primitive, type Space } from '../entities/piece';
import { parseParagraphs, type Run } from './mtext-codes';

/** Text with formatting codes. Lengths are in drawing units, and the angle is in degrees. */
export interface TextBlock {
  readonly content: string;
  readonly style: Tags;
  readonly at: Point;
  readonly angle: number;
  readonly height: number;
  /** Which part lies at `at`: 1 to 3 along the top, 4 to 6 along the middle, 7 to 9 along the bottom. */
  readonly attachment: number;
  /** Lines wrap at this width, if it is above 0. */
  readonly width?: number;
  /** A factor on the distance between lines. */
  readonly spacing?: number;
}

/** The distance from baseline to baseline, in heights of capitals. */
const LINE_PITCH = 5 / 3;
/** Our fonts are not quite those of the author, who often made the box just wide enough. */
const WRAP_SLACK = 1.05;
/** The size and rise of stacked text are shares of the height of the text around it. */
const STACKED_SIZE = 0.7;
const STACKED_RISE = { above: 0.6, below: -0.25 };
/** Flags of the background (group code 90). */
const COLORED_BACKGROUND = 1;
const PAPER_BACKGROUND = 2;
/** A word with the spaces after it. Chinese and Japanese lines may break after any character. */
const WORD = /[\u3000-\u9fff\uff00-\uffef] *|[^ \u3000-\u9fff\uff00-\uffef]+ *| +/g;

export const multilineText: Converter = (all, space) => {
  // Code 101 starts an embedded object, which uses the same codes again.
  const tags = all.before(101);
  const chunks = tags.values.filter((_, i) => tags.codes[i] === 3);
  const style = space.document.entry('STYLE', tags.key(7) || 'STANDARD');
  const direction = tags.point(11);
  const mirrored = normalOf(tags).z < 0;
  const worldAngle = direction.x || direction.y ? angleOf(direction) : undefined;
  const block: TextBlock = {
    content: chunks.join('') + tags.text(1),
    style,
    at: tags.point(10),
    angle: worldAngle ?? tags.before(75).number(50),
    height: Math.abs(tags.number(40) || style.number(40) || 1),
    attachment: tags.number(71, 1),
    width: tags.number(41),
    spacing: tags.number(44),
  };
  // The place and the direction are in world coordinates, but an angle is in the text's own plane.
  const [a, b, c, d] = worldAngle === undefined ? planeOf(tags, { ...space, matrix: IDENTITY }) : IDENTITY;
  const turn = multiply(rotation(block.angle), scaling(1, worldAngle !== undefined && mirrored ? -1 : 1));
  const primitives = textBlockPrimitives(block, space, multiply([a, b, c, d, 0, 0], turn));
  return primitives.flatMap((primitive) => [
    ...background(tags, primitive, block.height * space.pixelsPerUnit),
    primitive,
  ]);
};

function background(tags: Tags, { geometry, transform }: Primitive, height: number): Primitive[] {
  const flags = tags.number(90);
  if (!(flags & (COLORED_BACKGROUND | PAPER_BACKGROUND))) return [];
  const { left, top, right, bottom } = grow(
    geometryBounds(geometry, IDENTITY),
    Math.max(0, tags.number(45, 1.5) - 1.25) * height,
  );
  const fill = tags.has(421) ? trueColor(tags.number(421)) : indexedColor(tags.number(63));
  const pickStyle = flags & PAPER_BACKGROUND ? PAPER : () => ({ fill });
  return [
    { geometry: { kind: 'rect', x: left, y: top, width: right - left, height: bottom - top }, transform, pickStyle },
  ];
}

export function textBlockPrimitives(block: TextBlock, space: Space, turn: Matrix = rotation(block.angle)): Primitive[] {
  const { pixelsPerUnit } = space;
  const place = block.attachment >= 1 && block.attachment <= 9 ? Math.round(block.attachment) - 1 : 0;
  const alignment = (place % 3) / 2;
  const base = {
    face: fontFaceOfStyle(block.style),
    height: block.height,
    widthFactor: block.style.number(41) || 1,
    alignment,
    decorations: [],
  };
  const paragraphs = parseParagraphs(block.content, base);
  // A shape is stretched as a whole, so its first characters decide.
  const widthFactor = paragraphs.flat().find(({ text }) => text.trim())?.formatting.widthFactor;
  if (widthFactor === undefined) return [];
  const width = (Math.max(0, block.width ?? 0) * pixelsPerUnit) / widthFactor;
  const rows = paragraphs.flatMap((runs) => wrap(runs, width * WRAP_SLACK || Infinity, pixelsPerUnit));

  let y = 0;
  const lines = rows.map((runs, i): TextLine => {
    const height = runs.reduce((max, run) => Math.max(max, run.formatting.height), 0) * pixelsPerUnit;
    y += i === 0 ? height : height * LINE_PITCH * (block.spacing || 1);
    const own = runs.at(-1)!.formatting.alignment;
    const anchor = anchorOf(own);
    // Adding 0 turns -0 into 0.
    return { x: (own - alignment) * width + 0, y, ...(anchor && { anchor }), spans: spansOf(runs, pixelsPerUnit) };
  });
  const rise = (y * Math.floor(place / 3)) / 2;
  const shown = lines.filter(({ spans }) => spans.length > 0).map((line) => ({ ...line, y: line.y - rise }));
  const geometry: Text = { kind: 'text', lines: shown };
  const transform = placement(space.matrix, block.at, multiply(turn, scaling(widthFactor, 1)), space);
  return [{ geometry, transform, pickStyle: AREA }];
}

function anchorOf(alignment: number): TextLine['anchor'] {
  if (alignment === 0) return undefined;
  return alignment === 1 ? 'end' : 'middle';
}

/** Breaks a paragraph into rows that are no wider than `width`, where its words allow. */
function wrap(runs: readonly Run[], width: number, pixelsPerUnit: number): Run[][] {
  if (width === Infinity) return [[...runs]];
  const rows: Run[][] = [[]];
  let used = 0;
  let mayBreak = false;
  for (const run of runs) {
    const { font } = spanOf(run, pixelsPerUnit);
    for (const text of run.text.match(WORD) ?? ['']) {
      if (mayBreak && text.trim() && used + measureText(text.trimEnd(), font).width > width) {
        rows.push([]);
        used = 0;
      }
      rows.at(-1)!.push({ ...run, text });
      used += measureText(text, font).width;
      if (text) mayBreak = /[ \u3000-\u9fff\uff00-\uffef]$/.test(text);
    }
  }
  return rows;
}

function spanOf(
  { text, formatting: { face, height, color, decorations }, stacked }: Run,
  pixelsPerUnit: number,
): TextSpan {
  const font = fontOf(face, height * pixelsPerUnit * (stacked ? STACKED_SIZE : 1));
  return {
    text,
    font,
    ...(color && { style: { fill: color } }),
    ...(stacked && { rise: STACKED_RISE[stacked] * height * pixelsPerUnit }),
    ...(decorations.length > 0 && { decorations }),
  };
}

function spansOf(row: readonly Run[], pixelsPerUnit: number): TextSpan[] {
  const runs: Run[] = [];
  for (const run of row.filter(({ text }) => text !== '')) {
    const last = runs.at(-1);
    const continues = last?.formatting === run.formatting && last.stacked === run.stacked;
    if (continues) runs[runs.length - 1] = { ...run, text: last.text + run.text };
    else runs.push(run);
  }
  while (runs.length > 1 && runs.at(-1)!.text.trim() === '') runs.pop();
  return runs.map((run, i) => {
    const span = spanOf(i === runs.length - 1 ? { ...run, text: run.text.trimEnd() } : run, pixelsPerUnit);
    const underAnother = run.stacked === 'below' && runs[i - 1]?.stacked === 'above';
    return underAnother ? { ...span, dx: -measureText(runs[i - 1].text, span.font).width } : span;
  });
}
