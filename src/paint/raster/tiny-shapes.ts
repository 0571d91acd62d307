/** Reduces a style to two colours, and a geometry to an area and a length, for shapes that are too small to make out. */
import { withRoom } from '../../base/arrays';
import { getOrCreate } from '../../base/maps';
import { pathArea, roughLength } from '../../geometry/paths/path-size';
import type { Drawing } from '../../model/drawing';
import type { Row } from '../../model/ecs/world';
import { KIND_CODE, KINDS, outlineOf, type Geometry } from '../../model/kinds';
import { hasEffects, strokeWidthOf, type Paint, type Style } from '../../model/style';
import type { Rgba } from './pixel-buffer';

export interface TinyShapePaint {
  readonly fill?: Rgba;
  readonly stroke?: Rgba;
  readonly strokeWidth: number;
  /** The stroke is never thinner than this many pixels. */
  readonly minPixels: number;
  readonly isNonScaling: boolean;
  readonly isDashed: boolean;
  readonly isEvenOdd: boolean;
  /** What the two caps add, in squares of the stroke's width. */
  readonly capArea: number;
}

const CAP_AREAS = { square: 1, round: Math.PI / 4 };

/** In pixels. A stroke that keeps its width on the screen counts as no wider than this. */
const MAX_SCREEN_STROKE = 3;

/** About how much area a character's glyph covers, in squares of the font's size. */
const CHARACTER_AREA = 0.12;

/** Caches the reduced styles and geometries of one drawing. */
export class TinyShapes {
  private static readonly all = new WeakMap<Drawing, TinyShapes>();
  /** Keyed by the style's index. The value is null if the style has more than plain colours. */
  private readonly paints = new Map<number, TinyShapePaint | null>();
  /** Indexed by kind, then by detail. Each geometry has an area and a length, which are 0 until measured. */
  private readonly sizes: Float32Array[] = KINDS.map(() => new Float32Array(0));

  private constructor(private readonly drawing: Drawing) {}

  static of(drawing: Drawing): TinyShapes {
    return getOrCreate(this.all, drawing, () => new TinyShapes(drawing));
  }

  /** Returns null for a shape that only the canvas can paint. */
  paintOf(row: Row): TinyShapePaint | null {
    const { kind, style } = this.drawing.columns;
    if (kind[row] === KIND_CODE.image) return null;
    let paint = this.paints.get(style[row]);
    if (paint === undefined) {
      paint = reduceStyle(this.drawing.styleAt(row));
      this.paints.set(style[row], paint);
    }
    return paint;
  }

  /** What the fill covers, in the shape's own units. */
  area(row: Row): number {
    const { kind, frame } = this.drawing.columns;
    if (kind[row] === KIND_CODE.rect) return frame[row * 4 + 2] * frame[row * 4 + 3];
    if (kind[row] === KIND_CODE.ellipse) return frame[row * 4 + 2] * frame[row * 4 + 3] * Math.PI;
    return kind[row] === KIND_CODE.line ? 0 : this.size(row, 0, areaOf);
  }

  /** How long the outline is, in the shape's own units. */
  length(row: Row): number {
    const { kind, frame } = this.drawing.columns;
    if (kind[row] !== KIND_CODE.line) return this.size(row, 1, lengthOf);
    return Math.sqrt((frame[row * 4 + 2] - frame[row * 4]) ** 2 + (frame[row * 4 + 3] - frame[row * 4 + 1]) ** 2);
  }

  private size(row: Row, which: 0 | 1, measure: (geometry: Geometry) => number): number {
    const { kind, detail } = this.drawing.columns;
    // Without a detail, the frame alone is the geometry, and no two shapes share it.
    if (detail[row] === 0) return measure(this.drawing.geometryAt(row));
    const at = 2 * detail[row] + which;
    const sizes = withRoom(this.sizes[kind[row]], at + 1);
    this.sizes[kind[row]] = sizes;
    if (sizes[at]) return sizes[at];
    const size = measure(this.drawing.geometryAt(row));
    sizes[at] = size;
    return size;
  }
}

function areaOf(geometry: Geometry): number {
  if (geometry.kind !== 'text') return pathArea(outlineOf(geometry));
  const spans = geometry.lines.flatMap((line) => line.spans);
  return spans.reduce((sum, { text, font }) => sum + text.length * font.size ** 2, 0) * CHARACTER_AREA;
}

function lengthOf(geometry: Geometry): number {
  return geometry.kind === 'text' ? 0 : roughLength(outlineOf(geometry));
}

function reduceStyle(style: Style): TinyShapePaint | null {
  const { fill, stroke, opacity = 1, dash } = style;
  const isColor = (paint?: Paint): paint is string | undefined => typeof paint !== 'object';
  if (!isColor(fill) || !isColor(stroke) || hasEffects({ ...style, opacity: undefined })) return null;
  if (style.markerStart ?? style.markerMid ?? style.markerEnd ?? style.paintOrder) return null;
  return {
    fill: fill === undefined ? undefined : rgba(fill, opacity * (style.fillOpacity ?? 1)),
    stroke: stroke === undefined ? undefined : rgba(stroke, opacity * (style.strokeOpacity ?? 1) * dashShare(dash)),
    strokeWidth: strokeWidthOf(style),
    minPixels: stroke === undefined ? 0 : minPixelsOf(style),
    isDashed: stroke !== undefined && dash !== undefined,
    isEvenOdd: style.fillRule === 'evenodd',
    isNonScaling: style.nonScalingStroke ?? false,
    capArea: style.lineCap ? CAP_AREAS[style.lineCap] : 0,
  };
}

function minPixelsOf({ minStrokePixels, screenStroke, strokeWidth = 1 }: Style): number {
  if (minStrokePixels !== undefined) return minStrokePixels;
  if (strokeWidth === 0) return 1;
  return screenStroke ? Math.min(MAX_SCREEN_STROKE, strokeWidth) : 0;
}

/** The share of a dashed line that is dashes, not gaps. */
function dashShare(dash: readonly number[] = []): number {
  if (dash.length % 2 === 1) return 0.5;
  const total = dash.reduce((sum, length) => sum + length, 0);
  let drawn = 0;
  for (let i = 0; i < dash.length; i += 2) drawn += dash[i];
  return total > 0 ? drawn / total : 1;
}

function rgba(color: string, opacity: number): Rgba {
  const [red, green, blue, alpha] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2) || 'ff', 16));
  return { red, green, blue, alpha: (alpha / 255) * opacity };
}
