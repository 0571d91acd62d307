import { grow, heightOf, intersects, boxAt, transformBox, widthOf } from '../geometry/box';
import { axisScale, IDENTITY, invert, isSimilarity, meanScale, multiply, type Matrix } from '../geometry/matrix';
import { outlineOf, type Geometry } from '../model/kinds';
import type { Image } from '../model/kinds/image';
import { hasMarkers, placeMarkers } from '../model/outlines/markers';
import { treeVisualBounds, markerRadius } from '../model/spatial/paint-overflow';
import { DEFAULT_PAINT_ORDER, type Paint, type Style } from '../model/style';
import { canvasPaint } from './canvas/canvas-paint';
import { setFill, setStroke, strokeUnit, type CanvasPaint } from './canvas/context-state';
import { traceGeometry } from './canvas/trace';
import { paintText } from './paint-text';
import { paintTrees } from './paint-trees';
import { bitmapOf } from './resources';
import { pageAreaOf, pixelsOf, type Surface } from './surface';

/** Fills and strokes one shape, without its effects. `matrix` takes the shape to the page. */
export function paintShape(surface: Surface, geometry: Geometry, style: Style, matrix: Matrix): void {
  if (geometry.kind === 'text') return paintText(surface, geometry, style, matrix);
  if (geometry.kind === 'image') return paintImage(surface, geometry, matrix);
  const { context } = surface;
  const device = multiply(surface.view, matrix);
  const scale = meanScale(device);
  if (!(scale > 0)) return;
  // The outline is traced in pixels. Only a stroke that the transform distorts needs the context to have one.
  const isDistorted = style.stroke !== undefined && !style.nonScalingStroke && !isSimilarity(device);
  const frame: Matrix = isDistorted
    ? [device[0] / scale, device[1] / scale, device[2] / scale, device[3] / scale, 0, 0]
    : IDENTITY;
  const unit = strokeUnit(surface, style, scale);
  let isTraced = false;

  for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
    if (part === 'markers') {
      if (!hasMarkers(style)) continue;
      paintMarkers(surface, geometry, style, matrix);
      isTraced = false;
      continue;
    }
    const paint = part === 'fill' ? style.fill : style.stroke;
    if (paint === undefined) continue;
    if (!isTraced) trace(surface, geometry, style, device, frame, unit);
    isTraced = true;
    const source = typeof paint === 'string' ? paint : shapePaint(surface, paint, geometry, style, matrix, frame);
    if (part === 'fill') {
      setFill(context, source, style.fillOpacity);
      context.fill(style.fillRule ?? 'nonzero');
    } else {
      setStroke(context, source, style, unit, 1);
      context.stroke();
    }
  }
}

function trace(surface: Surface, geometry: Geometry, style: Style, device: Matrix, frame: Matrix, unit: number): void {
  const { context } = surface;
  let range = surface.width + surface.height;
  if (frame === IDENTITY) {
    context.resetTransform();
  } else {
    const toFrame = invert(frame) ?? IDENTITY;
    context.setTransform(...frame);
    device = multiply(toFrame, device);
    range *= axisScale(toFrame);
  }
  if (style.stroke !== undefined) range += (style.strokeWidth ?? 1) * unit * (style.miterLimit ?? 4);
  traceGeometry(context, geometry, device, range, style.dash !== undefined);
}

function shapePaint(
  surface: Surface,
  paint: Paint,
  geometry: Geometry,
  style: Style,
  matrix: Matrix,
  frame: Matrix,
): CanvasPaint {
  const ink = treeVisualBounds({ geometry, style: { ...style, filter: undefined } }, matrix);
  return canvasPaint(surface, paint, { matrix, frame, ink });
}

function paintMarkers(surface: Surface, geometry: Geometry, style: Style, matrix: Matrix): void {
  const visible = pageAreaOf(surface);
  for (const placed of placeMarkers(outlineOf(geometry), style)) {
    const toPage = multiply(matrix, placed.matrix);
    const ink = transformBox(toPage, grow(boxAt(0, 0, 0, 0), markerRadius(placed.marker)));
    if (intersects(ink, visible)) paintTrees(surface, placed.marker.content, toPage);
  }
}

function paintImage(surface: Surface, { x, y, width, height, source }: Image, matrix: Matrix): void {
  const { context } = surface;
  const bitmap = bitmapOf(source);
  if (!bitmap) return;
  const placement: Matrix = [width / bitmap.width, 0, 0, height / bitmap.height, x, y];
  const device = multiply(multiply(surface.view, matrix), placement);
  const toBitmap = invert(device);
  if (!toBitmap) return;
  // Measuring from a visible point keeps the numbers small, however far the view is zoomed in.
  const visible = transformBox(toBitmap, pixelsOf(surface));
  const [left, top] = [visible.left + widthOf(visible) / 2, visible.top + heightOf(visible) / 2].map(Math.round);
  context.setTransform(...multiply(device, [1, 0, 0, 1, left, top]));
  context.globalAlpha = 1;
  context.imageSmoothingEnabled = !source.pixelated;
  context.imageSmoothingQuality = meanScale(device) < 1 ? 'medium' : 'low';
  context.drawImage(bitmap, -left, -top);
  context.imageSmoothingEnabled = true;
}
