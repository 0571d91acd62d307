/**
 * Hairlines and strokes in page units, as ordinary SVG strokes. `vector-effect` will not do: browsers measure its dashes
 * in pixels of the screen, and other programs measure them on the page or ignore it.
 */
import { IDENTITY, invert, isSimilarity, meanScale, multiply, scaling, type Matrix } from '../../../geometry/matrix';
import { transformPath } from '../../../geometry/paths/path-builder';
import { outlineOf } from '../../../model/kinds';
import { GROUP } from '../../../model/kinds/group';
import type { Text } from '../../../model/kinds/text';
import { hasMarkers, markerScale } from '../../../model/outlines/markers';
import type { ShapeTree, Shape } from '../../../model/shape';
import { DEFAULT_PAINT_ORDER, NO_STYLE, type Marker, type Paint, type Style } from '../../../model/style';
import { placed } from '../placement';

/** A style as it is written, with what our reader needs to give back the one that it stands for. */
export interface WrittenStyle extends Style {
  /** The stroke was in page units, and its lengths were divided by this. */
  readonly strokeScale?: number;
  /** The stroke was widened from this, so that it shows. */
  readonly trueWidth?: number;
}

function isInPageUnits(style: Style): boolean {
  return !!style.nonScalingStroke && !style.screenStroke;
}

function needsConversion(style: Style): boolean {
  if (style.stroke === undefined || style.screenStroke) return false;
  return isInPageUnits(style) || style.strokeWidth === 0 || !!style.minStrokePixels;
}

/** Converts the strokes that SVG has no word for into ordinary ones that look the same. */
export class StrokeConverter {
  /** The latest conversion of each style. Neighbouring shapes mostly share a style and a scale. */
  private readonly latest = new Map<Style, { scale: number; written: WrittenStyle }>();

  /** `hairlineWidth` is the width that a hairline is given, in page units. */
  constructor(private readonly hairlineWidth: number) {}

  /** Returns what to write for `shape`, which is itself if SVG can express it. `outer` maps its parent to the page. */
  convert(shape: Shape, outer: Matrix): ShapeTree {
    const { geometry, style = NO_STYLE, transform = IDENTITY } = shape;
    if (geometry.kind === 'image' || (geometry.kind !== 'text' && !needsConversion(style))) return shape;
    const matrix = multiply(outer, transform);
    const scale = meanScale(matrix);
    if (!(scale > 0)) return shape;
    if (geometry.kind === 'text') {
      return { ...shape, geometry: this.convertText(geometry, scale), style: this.written(style, scale) };
    }
    if (isInPageUnits(style) && !isSimilarity(matrix)) return this.undistorted(shape, outer, matrix);
    return { ...shape, style: this.written(style, scale) };
  }

  private convertText(text: Text, scale: number): Text {
    if (!text.lines.some(({ spans }) => spans.some(({ style }) => style && needsConversion(style)))) return text;
    const lines = text.lines.map((line) => ({
      ...line,
      spans: line.spans.map((span) => ({ ...span, style: span.style && this.written(span.style, scale) })),
    }));
    return { ...text, lines };
  }

  /** A stroke stays even under a stretch only if the stretch is worked into the outline. */
  private undistorted(shape: Shape, outer: Matrix, matrix: Matrix): ShapeTree {
    const { geometry, style = NO_STYLE } = shape;
    const onPage = { kind: 'path', path: transformPath(matrix, outlineOf(geometry)) } as const;
    const { opacity, blend, clip, mask, filter, isolate, markerStart, markerMid, markerEnd, ...paint } = style;
    const moved = { ...paint, fill: movedPaint(paint.fill, matrix), stroke: movedPaint(paint.stroke, matrix) };
    if (!clip && !mask && !filter && !hasMarkers(style)) {
      const written = this.written({ ...moved, opacity, blend, isolate }, 1);
      return { ...shape, geometry: onPage, transform: invert(outer), style: written };
    }
    // Markers and these effects need the shape's own coordinates, so the shape becomes a group of its parts.
    // The markers get a transparent stroke, since some programs put none on a shape without a stroke.
    const markers = { stroke: '#00000000', strokeWidth: style.strokeWidth || 1, markerStart, markerMid, markerEnd };
    const parts = {
      fill: { geometry, style: { fill: style.fill, fillOpacity: style.fillOpacity, fillRule: style.fillRule } },
      stroke: { geometry: onPage, transform: invert(matrix), style: this.written({ ...moved, fill: undefined }, 1) },
      markers: { geometry, style: markers },
    };
    const isUsed = { fill: style.fill !== undefined, stroke: true, markers: hasMarkers(style) };
    const children = (style.paintOrder ?? DEFAULT_PAINT_ORDER)
      .filter((part) => isUsed[part])
      .map((part) => parts[part]);
    return { ...shape, geometry: GROUP, style: { opacity, blend, clip, mask, filter, isolate }, children };
  }

  private written(style: Style, scale: number): WrittenStyle {
    if (!needsConversion(style)) return style;
    const known = this.latest.get(style);
    if (known?.scale === scale) return known.written;
    const unit = style.nonScalingStroke ? 1 / scale : 1;
    const width = style.strokeWidth ?? 1;
    const pixels = style.minStrokePixels || (width === 0 ? 1 : 0);
    const strokeWidth = Math.max(width * unit, (pixels * this.hairlineWidth) / scale);
    const marker = (value?: Marker): Marker | undefined => (strokeWidth === width ? value : ofFixedSize(value, style));
    const written: WrittenStyle = {
      ...style,
      nonScalingStroke: undefined,
      strokeWidth,
      dash: style.dash?.map((length) => length * unit),
      dashOffset: style.dashOffset && style.dashOffset * unit,
      markerStart: marker(style.markerStart),
      markerMid: marker(style.markerMid),
      markerEnd: marker(style.markerEnd),
      strokeScale: style.nonScalingStroke && scale,
      trueWidth: strokeWidth > width * unit ? width : undefined,
    };
    this.latest.set(style, { scale, written });
    return written;
  }
}

function movedPaint(paint: Paint | undefined, matrix: Matrix): Paint | undefined {
  return typeof paint === 'object' ? { ...paint, transform: multiply(matrix, paint.transform) } : paint;
}

/** Returns the marker at the size that `style` gives it, whatever stroke width is written. */
function ofFixedSize(marker: Marker | undefined, style: Style): Marker | undefined {
  if (!marker?.scalesWithStroke) return marker;
  const content = placed(marker.content, scaling(markerScale(marker, style)));
  return { type: 'marker', orient: marker.orient, content };
}
