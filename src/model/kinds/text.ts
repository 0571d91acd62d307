import { EMPTY_BOX, transformBox, union, type Box } from '../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { tracePath, type Path } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import { strokeWidthOf, type Style } from '../style';
import { layoutText, runMatrix, type TextRun } from '../text/layout';
import type { Typeface } from '../text/typeface';
import { packBox, type Kind } from './kind';
import { boxOutline } from './rect';

export interface Font {
  readonly type: 'font';
  /** A CSS font-family list. */
  readonly family: string;
  readonly size: number;
  /** 400 if absent. */
  readonly weight?: number;
  readonly italic?: true;
  readonly smallCaps?: true;
  /** A CSS font-stretch keyword, such as `condensed`. */
  readonly stretch?: string;
  /** The space that is added after each character. */
  readonly letterSpacing?: number;
  readonly wordSpacing?: number;
  readonly noKerning?: true;
  /** The typefaces of those families that came inside the file. */
  readonly embedded?: readonly Typeface[];
}

export const BASELINES = [
  'middle',
  'central',
  'hanging',
  'mathematical',
  'text-before-edge',
  'text-after-edge',
] as const;
export const DECORATIONS = ['underline', 'overline', 'line-through'] as const;

export type Baseline = (typeof BASELINES)[number];
export type Decoration = (typeof DECORATIONS)[number];

/** Characters that look alike. Each span starts where the last one ended, moved by `dx` and `dy`. */
export interface TextSpan {
  readonly text: string;
  readonly font: Font;
  readonly dx?: number;
  readonly dy?: number;
  /** Replaces the shape's fill and stroke. */
  readonly style?: Style;
  /** Which line of the font lies on the baseline: the alphabetic one if absent. */
  readonly baseline?: Baseline;
  /** Raises this span alone, as for a superscript. */
  readonly rise?: number;
  /** Turns each character about its own start, in degrees. */
  readonly rotate?: number;
  readonly decorations?: readonly Decoration[];
  /** The span is in a right-to-left paragraph. If the first is, the line's spans run leftwards. */
  readonly rightToLeft?: true;
}

/** Spans on one baseline. `anchor` says which part of them lies at `x`: the left end if absent. */
export interface TextLine {
  readonly x: number;
  readonly y: number;
  readonly anchor?: 'middle' | 'end';
  readonly spans: readonly TextSpan[];
  /** The baseline follows this path: `x` is then the distance along it, and `y` the distance from it. */
  readonly path?: Path;
  /** The line runs downwards. A span's `dx` is still along the line, and `dy` across it. */
  readonly vertical?: true;
  /** The line is made this long, by spacing its characters or, with `stretchGlyphs`, by widening them. */
  readonly length?: number;
  readonly stretchGlyphs?: true;
}

export interface Text {
  readonly kind: 'text';
  readonly lines: readonly TextLine[];
}

function boxOf({ ascent, width, descent }: TextRun): Box {
  // Spacing can make a width negative.
  return { left: Math.min(0, width), top: -ascent, right: Math.max(0, width), bottom: descent };
}

function outline(geometry: Text): Path {
  const path = new PathBuilder();
  for (const run of layoutText(geometry)) tracePath(boxOutline(boxOf(run)), path, runMatrix(run));
  return path.build();
}

function bounds(geometry: Text, matrix: Matrix): Box {
  let box = EMPTY_BOX;
  for (const run of layoutText(geometry)) box = union(box, transformBox(multiply(matrix, runMatrix(run)), boxOf(run)));
  return box;
}

/**
 * Italics and accents lean out of their boxes, and a file may have been measured with narrower fonts.
 * The width is only guessed, since laying text out costs more than all else that moving or opening it takes.
 */
function overhang({ lines }: Text): number {
  let max = 0;
  for (const { spans } of lines) {
    let widthError = 0;
    for (const { text, font, style } of spans) {
      widthError += (text.length * font.size) / 6;
      max = Math.max(max, font.size / 2 + widthError + (style ? 2 * strokeWidthOf(style) : 0));
    }
  }
  return max;
}

export const text: Kind<Text> = {
  label: 'Text',
  fields: { lines: 'text lines' },
  detail: 'values',
  framing: 'corners',
  pack: (geometry, tables) => packBox(bounds(geometry, IDENTITY), tables.values.add(geometry)),
  unpack: (_left, _top, _right, _bottom, detail, tables) => tables.values.get<Text>(detail),
  outline,
  bounds,
  anchor(geometry) {
    const [first] = layoutText(geometry);
    return { x: first?.x ?? 0, y: first?.y ?? 0 };
  },
  overhang,
};
