/** Draws a shape's fill, stroke and markers. */
import { getOrCreate } from '../../../base/maps';
import { IDENTITY, invert, isSimilarity, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { outlineOf, type Geometry } from '../../../model/kinds';
import { hasMarkers, placeMarkers } from '../../../model/outlines/markers';
import { treeVisualBounds } from '../../../model/spatial/paint-overflow';
import { DEFAULT_PAINT_ORDER, type Style } from '../../../model/style';
import { CAPS, JOINS } from '../../shared/postscript';
import { MIN_STEP, real, reals } from '../syntax';
import { setColor } from './color';
import type { ContentStream } from './content';
import { traceInside, traceOutline } from './outline';
import { withPaint } from './paint';
import { streamPointOf, type PdfTarget } from './target';

/** In points. PDF's own hairline is one dot of the printer, which is too faint to see. */
const HAIRLINE = 0.25;
/** A line whose dashes repeat in less than this is drawn solid. */
const MIN_DASH_PERIOD = 10 * MIN_STEP;

/** Draws a shape that has an outline, without its effects. `matrix` takes it to the page. */
export async function drawShape(target: PdfTarget, geometry: Geometry, style: Style, matrix: Matrix): Promise<void> {
  for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
    if (part === 'markers') {
      if (!hasMarkers(style)) continue;
      for (const placed of placeMarkers(outlineOf(geometry), style)) {
        await target.pdf.drawTrees(target, placed.marker.content, multiply(matrix, placed.matrix));
      }
      continue;
    }
    const paint = style[part];
    if (paint === undefined || target.textOnly) continue;
    const opacity = (part === 'fill' ? style.fillOpacity : style.strokeOpacity) ?? 1;
    const draw = part === 'fill' ? fill : stroke;
    target.content.setAskew(typeof paint === 'string' && hasTrueWidth(style));
    if (typeof paint === 'string') {
      if (setColor(target.content, part, paint, opacity)) draw(target, geometry, style, matrix);
    } else {
      const visualBounds = treeVisualBounds({ geometry, style: { ...style, filter: undefined } }, matrix);
      await withPaint(target, { part, paint, opacity, matrix, visualBounds }, (on) =>
        draw(on, geometry, style, matrix),
      );
    }
  }
}

function fill({ content, view }: PdfTarget, geometry: Geometry, style: Style, matrix: Matrix): void {
  if (traceInside(content, geometry, multiply(view, matrix))) content.write(style.fillRule ? 'f*' : 'f');
}

function stroke(target: PdfTarget, geometry: Geometry, style: Style, matrix: Matrix): void {
  const { content, view, pdf } = target;
  const toStream = multiply(view, matrix);
  const scale = meanScale(toStream);
  const unit = strokeUnit(target, style, scale);
  const width = style.strokeWidth ?? 1;
  const staysVisible = width === 0 || !!style.minStrokePixels;
  setLineStyle(content, style);
  setDash(content, style, unit);
  if (hasSquareDots(style)) {
    pdf.losses.note('Square dots of dashed lines follow their line, instead of standing upright');
  }
  // Outlines are written in the stream's coordinates. Only a stroke that the transform distorts needs a matrix of its own.
  const isDistorted = width > 0 && !style.nonScalingStroke && !isSimilarity(toStream);
  const distortion: Matrix = [toStream[0] / scale, toStream[1] / scale, toStream[2] / scale, toStream[3] / scale, 0, 0];
  const toUndistorted = isDistorted ? multiply(invert(distortion) ?? IDENTITY, toStream) : toStream;
  const strokeAt = (lineWidth: number): void => {
    content.setLineWidth(lineWidth);
    if (isDistorted) content.write(`q ${reals(distortion)} cm`);
    // The shape of a thin line's tips cannot be seen.
    const isWide = lineWidth > streamPointOf(target);
    const hasRoundTips = isWide && style.lineJoin === 'round' && !style.dash;
    const hasCusps = traceOutline(content, geometry, toUndistorted, isWide ? lineWidth : 0, hasRoundTips);
    if (hasCusps && isWide && style.lineJoin !== 'round') {
      pdf.losses.note('Curves that turn back on themselves have blunt tips, instead of round ones');
    }
    content.write(isDistorted ? 'S Q' : 'S');
  };
  const hairline = HAIRLINE * streamPointOf(target);
  const lineWidth = Math.max(width * unit, staysVisible ? hairline : 0);
  strokeAt(lineWidth);
  // A line of width 0 is one pixel at any zoom. It backs up one that would be too faint if the page were shrunk to fit paper.
  if (pdf.oversize > 1 && hasPixelWidth(style) && lineWidth / pdf.oversize < hairline) strokeAt(0);
}

/** One unit of the stroke's width and dashes, in the stream's coordinates, for a shape that is enlarged `scale` times. */
function strokeUnit(target: PdfTarget, style: Style, scale: number): number {
  if (!style.nonScalingStroke) return scale;
  if (style.screenStroke) return streamPointOf(target) / PIXELS_PER_UNIT.pt;
  return meanScale(target.view);
}

/**
 * Whether the shape has a stroke that a reader must not snap to whole pixels. Other shapes gain by snapping: bare fills
 * meet without seams, and hairlines stay in sight.
 */
function hasTrueWidth(style: Style): boolean {
  return style.stroke !== undefined && !hasPixelWidth(style);
}

function hasPixelWidth({ strokeWidth, minStrokePixels, screenStroke }: Style): boolean {
  return strokeWidth === 0 || !!minStrokePixels || !!screenStroke;
}

function hasSquareDots({ lineCap, dash }: Style): boolean {
  if (lineCap !== 'square' || !dash?.some((length) => length > 0)) return false;
  // With an odd number of lengths, each is a dash and a gap in turn.
  return dash.some((length, i) => length === 0 && (i % 2 === 0 || dash.length % 2 === 1));
}

const lineStyleOperators = new WeakMap<Style, string>();

function setLineStyle(content: ContentStream, style: Style): void {
  const operators = getOrCreate(lineStyleOperators, style, () => {
    const { lineCap, lineJoin, miterLimit = 4 } = style;
    const cap = lineCap ? CAPS[lineCap] : 0;
    const join = lineJoin ? JOINS[lineJoin] : 0;
    return `${cap} J ${join} j ${real(Math.max(1, miterLimit))} M`;
  });
  content.set('lineStyle', operators);
}

function setDash(content: ContentStream, { lineCap, dash = [], dashOffset = 0 }: Style, unit: number): void {
  // Readers get an odd number of lengths wrong, and give no caps to a dash without length.
  const evenDash = dash.length % 2 ? [...dash, ...dash] : dash;
  const dotLength = lineCap ? MIN_STEP : 0;
  const lengths = evenDash.map((length) => length * unit || dotLength);
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (period < MIN_DASH_PERIOD) return content.set('dash', '[] 0 d');
  const phase = (((dashOffset * unit) % period) + period) % period;
  content.set('dash', `[${reals(lengths)}] ${real(phase)} d`);
}
