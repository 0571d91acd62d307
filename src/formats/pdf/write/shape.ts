/** Fills, strokes and markers. */
import { IDENTITY, invert, isSimilarity, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { outlineOf, type Geometry } from '../../../model/kinds';
import { hasMarkers, placeMarkers } from '../../../model/outlines/markers';
import { treeVisualBounds } from '../../../model/spatial/paint-overflow';
import { DEFAULT_PAINT_ORDER, type Style } from '../../../model/style';
import { CAPS, JOINS } from '../../shared/postscript';
import { MIN_STEP, real, reals } from '../syntax';
import { setColor } from './color';
import type { Content } from './content';
import { traceInside, traceOutline } from './outline';
import { withPaint } from './paint';
import { pointOf, type Target } from './target';
import { drawTrees } from './trees';

/** In points. PDF's own hairline is one dot of the printer, which is too faint to see. */
const HAIRLINE = 0.25;

/** Draws a shape that has an outline, without its effects. `matrix` takes it to the page. */
export async function drawShape(target: Target, geometry: Geometry, style: Style, matrix: Matrix): Promise<void> {
  for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
    if (part === 'markers') {
      if (!hasMarkers(style)) continue;
      for (const placed of placeMarkers(outlineOf(geometry), style)) {
        await drawTrees(target, placed.marker.content, multiply(matrix, placed.matrix));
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
      const ink = treeVisualBounds({ geometry, style: { ...style, filter: undefined } }, matrix);
      await withPaint(target, { part, paint, opacity, matrix, ink }, (on) => draw(on, geometry, style, matrix));
    }
  }
}

function fill({ content, view }: Target, geometry: Geometry, style: Style, matrix: Matrix): void {
  if (traceInside(content, geometry, multiply(view, matrix))) content.write(style.fillRule ? 'f*' : 'f');
}

function stroke(target: Target, geometry: Geometry, style: Style, matrix: Matrix): void {
  const { content, view, job } = target;
  const toStream = multiply(view, matrix);
  const scale = meanScale(toStream);
  const paperPixel = pointOf(target) / PIXELS_PER_UNIT.pt;
  const unit = !style.nonScalingStroke ? scale : style.screenStroke ? paperPixel : meanScale(view);
  const width = style.strokeWidth ?? 1;
  const staysVisible = width === 0 || !!style.minStrokePixels;
  setManner(content, style, unit);
  if (hasSquareDots(style)) {
    job.losses.note('Square dots of dashed lines follow their line, instead of standing upright');
  }
  // Outlines are written in the stream's coordinates. Only a pen that the transform distorts needs its own.
  const isDistorted = width > 0 && !style.nonScalingStroke && !isSimilarity(toStream);
  const pen: Matrix = [toStream[0] / scale, toStream[1] / scale, toStream[2] / scale, toStream[3] / scale, 0, 0];
  const toPen = isDistorted ? multiply(invert(pen) ?? IDENTITY, toStream) : toStream;
  const strokeAt = (lineWidth: number): void => {
    content.setLineWidth(lineWidth);
    if (isDistorted) content.write(`q ${reals(pen)} cm`);
    // The shape of a thin line's tips cannot be seen.
    const isWide = lineWidth > pointOf(target);
    const hasCusps = traceOutline(content, geometry, toPen, isWide ? lineWidth : 0);
    if (hasCusps && isWide && style.lineJoin !== 'round') {
      job.losses.note('Curves that turn back on themselves have blunt tips, instead of round ones');
    }
    content.write(isDistorted ? 'S Q' : 'S');
  };
  const hairline = HAIRLINE * pointOf(target);
  const lineWidth = Math.max(width * unit, staysVisible ? hairline : 0);
  strokeAt(lineWidth);
  // A line of width 0 is one pixel at any zoom. It backs up one that would be too faint if the page were shrunk to fit paper.
  if (job.oversize > 1 && keepsToPixels(style) && lineWidth / job.oversize < hairline) strokeAt(0);
}

/** Other shapes gain by a reader's snapping: bare fills meet without seams, and hairlines stay in sight. */
function hasTrueWidth(style: Style): boolean {
  return style.stroke !== undefined && !keepsToPixels(style);
}

function keepsToPixels({ strokeWidth, minStrokePixels, screenStroke }: Style): boolean {
  return strokeWidth === 0 || !!minStrokePixels || !!screenStroke;
}

function hasSquareDots({ lineCap, dash }: Style): boolean {
  if (lineCap !== 'square' || !dash?.some((length) => length > 0)) return false;
  // With an odd number of lengths, each is a dash and a gap in turn.
  return dash.some((length, i) => length === 0 && (i % 2 === 0 || dash.length % 2 === 1));
}

const manners = new WeakMap<Style, string>();

function setManner(content: Content, style: Style, unit: number): void {
  const { lineCap, lineJoin, miterLimit = 4, dash = [], dashOffset = 0 } = style;
  if (!manners.has(style)) {
    const cap = lineCap ? CAPS[lineCap] : 0;
    const join = lineJoin ? JOINS[lineJoin] : 0;
    manners.set(style, `${cap} J ${join} j ${real(Math.max(1, miterLimit))} M`);
  }
  content.set('manner', manners.get(style)!);
  // Readers get an odd number of lengths wrong, and give no caps to a dash without length.
  const lengths = (dash.length % 2 ? [...dash, ...dash] : dash).map(
    (length) => length * unit || (lineCap ? MIN_STEP : 0),
  );
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (period < 10 * MIN_STEP) return content.set('dash', '[] 0 d');
  content.set('dash', `[${reals(lengths)}] ${real((((dashOffset * unit) % period) + period) % period)} d`);
}
