/** What is left of a style and a geometry when the shape is too small to make out. */
import { withRoom } from '../../base/arrays';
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
  /** The stroke is never thinner than this. */
  readonly minPixels: number;
  readonly nonScaling: boolean;
  readonly isDashed: boolean;
  readonly isEvenOdd: boolean;
  /** What the two caps add, in squares of the stroke's width. */
  readonly capArea: number;
}

/** About how much of a line of text is ink, for each character, in squares of the font's size. */
const CHARACTER_INK = 0.12;

/** What specks need to know about one drawing's styles and geometries. Each is worked out once. */
export class TinyShapes {
  private static readonly all = new WeakMap<Drawing, TinyShapes>();
  /** By style; null where the style is more than plain colours. */
  private readonly inks = new Map<number, TinyShapePaint | null>();
  /** By kind, then by detail: an area and a length, or 0 while unknown. */
  private readonly sizes: Float32Array[] = KINDS.map(() => new Float32Array(0));

  private constructor(private readonly drawing: Drawing) {}

  static of(drawing: Drawing): TinyShapes {
    return this.all.get(drawing) ?? this.all.set(drawing, new TinyShapes(drawing)).get(drawing)!;
  }

  /** Nothing is returned for a shape that only the canvas can paint. */
  ink(row: Row): TinyShapePaint | null {
    const { kind, style } = this.drawing.columns;
    if (kind[row] === KIND_CODE.image) return null;
    let ink = this.inks.get(style[row]);
    if (ink === undefined) this.inks.set(style[row], (ink = inkOf(this.drawing.styleAt(row))));
    return ink;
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
    const sizes = (this.sizes[kind[row]] = withRoom(this.sizes[kind[row]], at + 1));
    return (sizes[at] ||= measure(this.drawing.geometryAt(row)));
  }
}

function areaOf(geometry: Geometry): number {
  if (geometry.kind !== 'text') return pathArea(outlineOf(geometry));
  const spans = geometry.lines.flatMap((line) => line.spans);
  return spans.reduce((sum, { text, font }) => sum + text.length * font.size ** 2, 0) * CHARACTER_INK;
}

function lengthOf(geometry: Geometry): number {
  return geometry.kind === 'text' ? 0 : roughLength(outlineOf(geometry));
}

function inkOf(style: Style): TinyShapePaint | null {
  const { fill, stroke, opacity = 1, dash } = style;
  const plain = (paint?: Paint): paint is string | undefined => typeof paint !== 'object';
  if (!plain(fill) || !plain(stroke) || hasEffects({ ...style, opacity: undefined })) return null;
  if (style.markerStart ?? style.markerMid ?? style.markerEnd ?? style.paintOrder) return null;
  return {
    fill: fill === undefined ? undefined : rgba(fill, opacity * (style.fillOpacity ?? 1)),
    stroke: stroke === undefined ? undefined : rgba(stroke, opacity * (style.strokeOpacity ?? 1) * dashShare(dash)),
    strokeWidth: strokeWidthOf(style),
    minPixels: stroke === undefined ? 0 : minPixelsOf(style),
    isDashed: stroke !== undefined && dash !== undefined,
    isEvenOdd: style.fillRule === 'evenodd',
    nonScaling: style.nonScalingStroke ?? false,
    capArea: style.lineCap === 'square' ? 1 : style.lineCap === 'round' ? Math.PI / 4 : 0,
  };
}

function minPixelsOf({ minStrokePixels, screenStroke, strokeWidth = 1 }: Style): number {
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
