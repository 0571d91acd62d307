/** Lays a text out as runs: pieces of one span each, with their positions and angles. */
import { boxAt, type Box } from '../../geometry/box';
import { multiply, rotation, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Text, TextLine, TextSpan } from '../kinds/text';
import { PathRuler } from '../outlines/path-ruler';
import { kerningOf, measureText, xHeight, type TextExtent } from './fonts';
import { typefacesLoaded } from './typeface';

export { measureText, NOMINAL_FONT_SIZE, nominalCssFont, type TextExtent } from './fonts';

/** A span, or one character of it, with its place: `x`, `y` is the start of its baseline. */
export interface TextRun extends TextExtent {
  readonly x: number;
  readonly y: number;
  readonly span: TextSpan;
  /** Degrees clockwise about its start. */
  readonly angle?: number;
  /** Widens the glyphs, and `width` with them. */
  readonly stretch?: number;
}

/** Scripts whose characters stay upright in a vertical line. */
const UPRIGHT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff01-\uff60]/u;

/** The fraction of a line's length that lies before its `x`, for each anchor. */
const ANCHOR_FRACTIONS = { start: 0, middle: 0.5, end: 1 };
/** The height of the hanging baseline, as a fraction of the ascent. */
const HANGING_FRACTION = 0.8;

/** The transform from the run's own coordinates, in which its baseline starts at the origin, to the shape's. */
export function runMatrix({ x, y, angle = 0, stretch = 1 }: TextRun): Matrix {
  const [cos, sin] = rotation(angle);
  return [cos * stretch, sin * stretch, 0 - sin, cos, x, y];
}

/** The run's underline and the like, in its own coordinates. */
export function decorationBoxes({ span, width, ascent }: TextRun): Box[] {
  const thickness = span.font.size / 10;
  const tops = { underline: thickness / 2, overline: -ascent - thickness, 'line-through': -ascent / 3 - thickness / 2 };
  return span.decorations?.map((decoration) => boxAt(0, tops[decoration], width, thickness)) ?? [];
}

const layouts = new WeakMap<Text, { runs: TextRun[]; typefaces: number }>();

export function layoutText(text: Text): readonly TextRun[] {
  let layout = layouts.get(text);
  if (layout?.typefaces !== typefacesLoaded()) {
    layout = { runs: text.lines.flatMap(layoutLine), typefaces: typefacesLoaded() };
    layouts.set(text, layout);
  }
  return layout.runs;
}

function layoutLine(line: TextLine): TextRun[] {
  const runs = layoutStraight(line);
  if (line.path) {
    const ruler = new PathRuler(line.path);
    return runs.flatMap((run) => {
      const half = (run.width * (run.stretch ?? 1)) / 2;
      const place = ruler.at(line.x + run.x + half);
      return place ? rotated({ ...run, x: -half, y: line.y + run.y }, place.x, place.y, place.angle) : [];
    });
  }
  if (!line.vertical) return runs.map((run) => ({ ...run, x: line.x + run.x, y: line.y + run.y }));
  return runs.map((run) => rotated(UPRIGHT.test(run.span.text) ? setUpright(run) : run, line.x, line.y, 90));
}

/** The line's runs, as if it were horizontal and anchored at the origin. */
function layoutStraight(line: TextLine): TextRun[] {
  const isSpaced = line.length !== undefined && !line.stretchGlyphs;
  const isSetByCharacter = (span: TextSpan): boolean =>
    !!(line.path || isSpaced || span.rotate || (line.vertical && UPRIGHT.test(span.text)));
  const pieces = line.spans.flatMap((span) => (isSetByCharacter(span) ? characters(span) : [measured(span)]));
  if (line.spans[0]?.rightToLeft) pieces.reverse();
  const naturalLength = pieces.reduce((sum, { span, width }) => sum + (span.dx ?? 0) + width, 0);
  const length = line.length ?? naturalLength;
  const gap = isSpaced && pieces.length > 1 ? (length - naturalLength) / (pieces.length - 1) : 0;
  const stretch = line.stretchGlyphs && naturalLength > 0 ? length / naturalLength : undefined;
  let x = -length * ANCHOR_FRACTIONS[line.anchor ?? 'start'];
  let y = 0;
  return pieces.map((piece) => {
    const { dx = 0, dy = 0, rise = 0, rotate } = piece.span;
    const start = x + dx * (stretch ?? 1);
    x = start + piece.width * (stretch ?? 1) + gap;
    y += dy;
    return { ...piece, x: start, y: y - rise + baselineDrop(piece), angle: rotate, stretch };
  });
}

type Piece = TextExtent & { readonly span: TextSpan };

function measured(span: TextSpan): Piece {
  return { ...measureText(span.text, span.font), span };
}

let segmenter: Intl.Segmenter | undefined;

/** What readers take for single characters, each as wide as it is before the next, kerning included. */
function characters(span: TextSpan): Piece[] {
  segmenter ??= new Intl.Segmenter();
  const texts = Array.from(segmenter.segment(span.text), ({ segment }) => segment);
  return texts.map((text, i) => {
    const piece = measured(i === 0 ? { ...span, text } : { ...span, text, dx: 0, dy: 0 });
    const next = texts[i + 1];
    return next === undefined ? piece : { ...piece, width: piece.width + kerningOf(text, next, span.font) };
  });
}

/** How far the alphabetic baseline lies below the one that the span is set on. */
function baselineDrop({ span, ascent, descent }: Piece): number {
  switch (span.baseline) {
    case 'middle':
      return xHeight(span.font) / 2;
    case 'central':
      return (ascent - descent) / 2;
    case 'hanging':
      return ascent * HANGING_FRACTION;
    case 'mathematical':
      return ascent / 2;
    case 'text-before-edge':
      return ascent;
    case 'text-after-edge':
      return -descent;
    default:
      return 0;
  }
}

/** The run, taken from coordinates whose origin is at `x`, `y` and which are turned by `angle`. */
function rotated(run: TextRun, x: number, y: number, angle: number): TextRun {
  const start = transformPoint(multiply([1, 0, 0, 1, x, y], rotation(angle)), run);
  return { ...run, ...start, angle: angle + (run.angle ?? 0) };
}

/** Rotates a character back by a quarter turn about its centre, so that it is upright in a vertical line. */
function setUpright(run: TextRun): TextRun {
  const middle = (run.ascent - run.descent) / 2;
  return rotated({ ...run, x: -run.width / 2, y: middle }, run.x + run.width / 2, run.y - middle, -90);
}
