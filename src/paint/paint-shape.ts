import { meanScale, multiply, translation, type Matrix } from '../geometry/matrix';
import { tracePath } from '../geometry/path';
import { outlineOf, type Geometry } from '../drawing/kinds';
import type { Text } from '../drawing/kinds/text';
import type { Paint, Style } from '../drawing/style';
import { layoutText, NOMINAL_FONT_SIZE, nominalCssFont } from '../drawing/text-layout';
import type { Context, Surface } from './surface';

/** Fills and strokes one shape, without its effects. `matrix` takes the shape to the page. */
export function paintShape(surface: Surface, geometry: Geometry, style: Style, matrix: Matrix): void {
  if (geometry.kind === 'text') return paintText(surface, geometry, style, matrix);
  const { context } = surface;
  const path = outlineOf(geometry);
  // A canvas has 32-bit coordinates. Measuring from the path's start keeps far-off shapes precise.
  const device = multiply(multiply(surface.view, matrix), translation(path[1], path[2]));
  context.setTransform(...device);
  context.beginPath();
  tracePath(path, context, translation(-path[1], -path[2]));
  if (style.fill !== undefined) {
    context.globalAlpha = style.fillOpacity ?? 1;
    context.fillStyle = canvasPaint(style.fill);
    context.fill(style.fillRule ?? 'nonzero');
  }
  if (style.stroke !== undefined) {
    if (style.nonScalingStroke) context.setTransform(...surface.view);
    setStroke(context, style, style.stroke, 1, meanScale(style.nonScalingStroke ? surface.view : device));
    context.stroke();
  }
}

function paintText(surface: Surface, text: Text, shapeStyle: Style, matrix: Matrix): void {
  const { context } = surface;
  for (const { x, y, span } of layoutText(text)) {
    const style = span.style ?? shapeStyle;
    const scale = span.font.size / NOMINAL_FONT_SIZE;
    const device = multiply(multiply(surface.view, matrix), [scale, 0, 0, scale, x, y]);
    context.setTransform(...device);
    context.font = nominalCssFont(span.font);
    if (style.fill !== undefined) {
      context.globalAlpha = style.fillOpacity ?? 1;
      context.fillStyle = canvasPaint(style.fill);
      context.fillText(span.text, 0, 0);
    }
    if (style.stroke !== undefined) {
      setStroke(context, style, style.stroke, 1 / scale, meanScale(device));
      context.strokeText(span.text, 0, 0);
    }
  }
}

/** `unit` is the style's unit of length, and `1 / pixels` a device pixel, both in the context's coordinates. */
function setStroke(context: Context, style: Style, paint: Paint, unit: number, pixels: number): void {
  context.globalAlpha = style.strokeOpacity ?? 1;
  context.strokeStyle = canvasPaint(paint);
  context.lineWidth = (style.strokeWidth ?? 1) * unit || 1 / pixels;
  context.lineCap = style.lineCap ?? 'butt';
  context.lineJoin = style.lineJoin ?? 'miter';
  context.miterLimit = style.miterLimit ?? 4;
  context.setLineDash(style.dash?.map((length) => length * unit) ?? []);
  context.lineDashOffset = (style.dashOffset ?? 0) * unit;
}

function canvasPaint(paint: Paint): string {
  return typeof paint === 'string' ? paint : 'transparent';
}
