/** Sets a context's paint and stroke, skipping what it already has: each assignment is a call into the browser. */
import { meanScale } from '../../geometry/matrix';
import type { Style } from '../../model/style';
import { FRINGE, type Context, type Surface } from '../surface';

export type CanvasPaint = string | CanvasGradient | CanvasPattern;

interface Pen {
  readonly context?: Context;
  fill?: CanvasPaint;
  stroke?: CanvasPaint;
  width?: number;
  /** The style that gave the caps, joins and dashes. */
  manner?: Style;
}

let pen: Pen = {};

/** Call when anything else may have changed a context, as `restore` does. */
export function forgetPen(): void {
  pen = {};
}

function penOf(context: Context): Pen {
  return pen.context === context ? pen : (pen = { context });
}

export function setFill(context: Context, paint: CanvasPaint, opacity = 1): void {
  context.globalAlpha = opacity;
  if (penOf(context).fill !== paint) context.fillStyle = pen.fill = paint;
}

/** `unit` is the style's unit of length, and `pixel` a device pixel, both in the context's coordinates. */
export function setStroke(context: Context, paint: CanvasPaint, style: Style, unit: number, pixel: number): void {
  const { stroke, width, manner } = penOf(context);
  context.globalAlpha = style.strokeOpacity ?? 1;
  if (stroke !== paint) context.strokeStyle = pen.stroke = paint;
  pen.width = Math.max((style.strokeWidth ?? 1) * unit, (style.minStrokePixels ?? 0) * pixel) || pixel;
  if (width !== pen.width) context.lineWidth = pen.width;
  if (!manner || manner.lineCap !== style.lineCap) context.lineCap = style.lineCap ?? 'butt';
  if (!manner || manner.lineJoin !== style.lineJoin) context.lineJoin = style.lineJoin ?? 'miter';
  if (!manner || manner.miterLimit !== style.miterLimit) context.miterLimit = style.miterLimit ?? 4;
  if (!manner || manner.dash || style.dash) {
    context.setLineDash(style.dash?.map((length) => length * unit) ?? []);
    context.lineDashOffset = (style.dashOffset ?? 0) * unit;
  }
  pen.manner = style;
}

/** The pixels in one unit of a stroke's width and dashes, for a shape that is enlarged `scale` times. */
export function strokeUnit({ view }: Surface, style: Style, scale: number): number {
  if (!style.nonScalingStroke) return scale;
  if (!style.screenStroke) return meanScale(view);
  // The drawing takes the width for page units, and paint may go only a fringe beyond that.
  return Math.min(1, meanScale(view) + (2 * FRINGE - 1) / (style.strokeWidth || 1));
}
