/** Sets a context's paint and stroke, skipping what it already has: each assignment is a call into the browser. */
import type { Style } from '../drawing/style';
import type { Context } from './surface';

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
  pen.width = (style.strokeWidth ?? 1) * unit || pixel;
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
