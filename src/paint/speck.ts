/** What is left of a style and a geometry when the shape is too small to make out. */
import { areaOfLines, flatten, lengthOfLines } from '../geometry/flatten';
import { IDENTITY } from '../geometry/matrix';
import type { Drawing } from '../drawing/drawing';
import { KIND_CODE, outlineOf } from '../drawing/kinds';
import { hasEffects, strokeWidthOf, type Paint, type Style } from '../drawing/style';
import { layoutText } from '../drawing/text-layout';
import type { Row } from '../drawing/world';
import type { Rgba } from './pixel-buffer';

export interface SpeckInk {
  readonly fill?: Rgba;
  readonly stroke?: Rgba;
  readonly strokeWidth: number;
  /** The stroke is never thinner than this. */
  readonly leastPixels: number;
  readonly nonScaling: boolean;
  /** What the two caps add, in squares of the stroke's width. */
  readonly capArea: number;
}

/** In the shape's own units. */
export interface SpeckShape {
  area: number;
  length: number;
  /** The stroke runs around the edge of the shape's box. */
  ring: boolean;
}

/** About how much of a line of text is ink. */
const TEXT_DENSITY = 0.22;

interface Memo {
  /** By style index; null where the style is more than plain colours. */
  readonly inks: Map<number, SpeckInk | null>;
  /** By kind and detail, which together name a shared geometry. */
  readonly shapes: Map<number, SpeckShape>;
}

const memos = new WeakMap<Drawing, Memo>();

function memoOf(drawing: Drawing): Memo {
  let memo = memos.get(drawing);
  if (!memo) memos.set(drawing, (memo = { inks: new Map(), shapes: new Map() }));
  return memo;
}

/** Nothing is returned for a shape that only the canvas can paint. */
export function speckInk(drawing: Drawing, row: Row): SpeckInk | null {
  if (drawing.columns.kind[row] === KIND_CODE.image) return null;
  const { inks } = memoOf(drawing);
  let ink = inks.get(drawing.columns.style[row]);
  if (ink === undefined) inks.set(drawing.columns.style[row], (ink = inkOf(drawing.styleAt(row))));
  return ink;
}

function inkOf(style: Style): SpeckInk | null {
  const { fill, stroke, opacity = 1, dash } = style;
  const plain = (paint?: Paint): paint is string | undefined => typeof paint !== 'object';
  if (!plain(fill) || !plain(stroke) || hasEffects({ ...style, opacity: undefined })) return null;
  if (style.markerStart ?? style.markerMid ?? style.markerEnd ?? style.paintOrder) return null;
  return {
    fill: fill === undefined ? undefined : rgba(fill, opacity * (style.fillOpacity ?? 1)),
    stroke: stroke === undefined ? undefined : rgba(stroke, opacity * (style.strokeOpacity ?? 1) * dashShare(dash)),
    strokeWidth: strokeWidthOf(style),
    leastPixels: stroke === undefined ? 0 : leastPixelsOf(style),
    nonScaling: style.nonScalingStroke ?? false,
    capArea: style.lineCap === 'square' ? 1 : style.lineCap === 'round' ? Math.PI / 4 : 0,
  };
}

function leastPixelsOf({ minStrokePixels, screenStroke, strokeWidth = 1 }: Style): number {
  return minStrokePixels ?? (strokeWidth === 0 ? 1 : screenStroke ? Math.min(3, strokeWidth) : 0);
}

function dashShare(dash: readonly number[] = []): number {
  if (dash.length % 2 === 1) return 0.5;
  const total = dash.reduce((sum, length) => sum + length, 0);
  return total > 0 ? dash.reduce((sum, length, i) => sum + (i % 2 ? 0 : length), 0) / total : 1;
}

function rgba(color: string, opacity: number): Rgba {
  const [red, green, blue, alpha] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2) || 'ff', 16));
  return { red, green, blue, alpha: (alpha / 255) * opacity };
}

/** Shared by all calls, so that a million rectangles allocate nothing. */
const simple: SpeckShape = { area: 0, length: 0, ring: false };

/** The result is good until the next call. */
export function speckShape(drawing: Drawing, row: Row): Readonly<SpeckShape> {
  const { kind, frame, detail } = drawing.columns;
  const at = row * 4;
  const code = kind[row];
  if (code === KIND_CODE.rect || code === KIND_CODE.ellipse || code === KIND_CODE.line) {
    simple.ring = code !== KIND_CODE.line;
    simple.area = simple.ring ? frame[at + 2] * frame[at + 3] * (code === KIND_CODE.ellipse ? Math.PI : 1) : 0;
    simple.length = simple.ring
      ? 0
      : Math.sqrt((frame[at + 2] - frame[at]) ** 2 + (frame[at + 3] - frame[at + 1]) ** 2);
    return simple;
  }
  const { shapes } = memoOf(drawing);
  const key = detail[row] * 32 + code;
  let shape = shapes.get(key);
  if (!shape) shapes.set(key, (shape = measure(drawing, row)));
  return shape;
}

function measure(drawing: Drawing, row: Row): SpeckShape {
  const geometry = drawing.geometryAt(row);
  if (geometry.kind === 'text') {
    const area = layoutText(geometry).reduce((sum, run) => sum + run.width * run.span.font.size, 0);
    return { area: area * TEXT_DENSITY, length: 0, ring: false };
  }
  const [left, top, right, bottom] = drawing.columns.frame.subarray(row * 4, row * 4 + 4);
  const lines = flatten(outlineOf(geometry), IDENTITY, Math.max(right - left, bottom - top) / 100);
  return { area: areaOfLines(lines), length: lengthOfLines(lines), ring: false };
}
