/** Sets a context's paint and stroke, skipping what it already has: each assignment is a call into the browser. */
import { meanScale } from '../../geometry/matrix';
import type { CanvasContext } from '../../model/graphics';
import type { Style } from '../../model/style';
import { FRINGE, type Surface } from '../surface';

export type CanvasPaint = string | CanvasGradient | CanvasPattern;

/** What is known to be set on the context that was last painted on. */
interface ContextState {
  readonly context?: CanvasContext;
  fill?: CanvasPaint;
  stroke?: CanvasPaint;
  width?: number;
  /** The style that gave the caps, joins and dashes. */
  lineStyle?: Style;
}

let state: ContextState = {};

/** Call this when other code may have changed a context's settings, as `restore` does. */
export function forgetContextState(): void {
  state = {};
}

function stateOf(context: CanvasContext): ContextState {
  if (state.context !== context) state = { context };
  return state;
}

export function setFill(context: CanvasContext, paint: CanvasPaint, opacity = 1): void {
  context.globalAlpha = opacity;
  if (stateOf(context).fill === paint) return;
  context.fillStyle = paint;
  state.fill = paint;
}

/** `unit` is the style's unit of length, and `pixel` a device pixel, both in the context's coordinates. */
export function setStroke(context: CanvasContext, paint: CanvasPaint, style: Style, unit: number, pixel: number): void {
  const { stroke, width, lineStyle } = stateOf(context);
  context.globalAlpha = style.strokeOpacity ?? 1;
  if (stroke !== paint) context.strokeStyle = paint;
  state.stroke = paint;
  // A width of 0 is a hairline, which is one pixel wide.
  state.width = Math.max((style.strokeWidth ?? 1) * unit, (style.minStrokePixels ?? 0) * pixel) || pixel;
  if (width !== state.width) context.lineWidth = state.width;
  if (!lineStyle || lineStyle.lineCap !== style.lineCap) context.lineCap = style.lineCap ?? 'butt';
  if (!lineStyle || lineStyle.lineJoin !== style.lineJoin) context.lineJoin = style.lineJoin ?? 'miter';
  if (!lineStyle || lineStyle.miterLimit !== style.miterLimit) context.miterLimit = style.miterLimit ?? 4;
  if (!lineStyle || lineStyle.dash || style.dash) {
    context.setLineDash(style.dash?.map((length) => length * unit) ?? []);
    context.lineDashOffset = (style.dashOffset ?? 0) * unit;
  }
  state.lineStyle = style;
}

/** The pixels in one unit of a stroke's width and dashes, for a shape that is enlarged `scale` times. */
export function strokeUnit({ view }: Surface, style: Style, scale: number): number {
  if (!style.nonScalingStroke) return scale;
  if (!style.screenStroke) return meanScale(view);
  // The visual bounds count this width in page units, and paint may not go more than `FRINGE` beyond them.
  return Math.min(1, meanScale(view) + (2 * FRINGE - 1) / (style.strokeWidth || 1));
}
