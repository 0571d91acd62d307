import { grow, heightOf, intersects, boxAt, transformBox, widthOf } from '../geometry/box';
import {
  axisScale,
  IDENTITY,
  invert,
  isSimilarity,
  meanScale,
  multiply,
  translation,
  type Matrix,
} from '../geometry/matrix';
import { outlineOf, type Geometry } from '../model/kinds';
import type { Image } from '../model/kinds/image';
import { hasMarkers, placeMarkers } from '../model/outlines/markers';
import { treeVisualBounds, markerRadius } from '../model/spatial/paint-overflow';
import { DEFAULT_PAINT_ORDER, type Style } from '../model/style';
import { layoutText } from '../model/text/layout';
import { canvasPaint } from './canvas/canvas-paint';
import { setFill, setStroke, strokeUnit, type CanvasPaint } from './canvas/context-state';
import { traceGeometry } from './canvas/trace';
import { paintTextRuns } from './paint-text';
import { bitmapOf } from './resources';
import { pageAreaOf, pixelsOf, type Surface, type TreePainter } from './surface';

/** Fills and strokes one shape, without its effects. `matrix` takes the shape to the page. */
export function paintShape(
  surface: Surface,
  geometry: Geometry,
  style: Style,
  matrix: Matrix,
  paintTrees: TreePainter,
): void {
  if (geometry.kind === 'text') return paintTextRuns(surface, layoutText(geometry), style, matrix, paintTrees);
  if (geometry.kind === 'image') return paintImage(surface, geometry, matrix);
  const { context } = surface;
  const toPixels = multiply(surface.view, matrix);
  const scale = meanScale(toPixels);
  if (!(scale > 0)) return;
  // The outline is traced in pixels. Only a stroke that the transform distorts needs a transform on the context.
  const isDistorted = style.stroke !== undefined && !style.nonScalingStroke && !isSimilarity(toPixels);
  const contextMatrix: Matrix = isDistorted
    ? [toPixels[0] / scale, toPixels[1] / scale, toPixels[2] / scale, toPixels[3] / scale, 0, 0]
    : IDENTITY;
  const unit = strokeUnit(surface, style, scale);
  let isTraced = false;

  for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
    if (part === 'markers') {
      if (!hasMarkers(style)) continue;
      paintMarkers(surface, geometry, style, matrix, paintTrees);
      isTraced = false;
      continue;
    }
    const paint = part === 'fill' ? style.fill : style.stroke;
    if (paint === undefined) continue;
    if (!isTraced) trace(surface, geometry, style, toPixels, contextMatrix, unit);
    isTraced = true;
    let source: CanvasPaint;
    if (typeof paint === 'string') {
      source = paint;
    } else {
      const visualBounds = treeVisualBounds({ geometry, style: { ...style, filter: undefined } }, matrix);
      source = canvasPaint(surface, paint, { matrix, contextMatrix, visualBounds }, paintTrees);
    }
    if (part === 'fill') {
      setFill(context, source, style.fillOpacity);
      context.fill(style.fillRule ?? 'nonzero');
    } else {
      setStroke(context, source, style, unit, 1);
      context.stroke();
    }
  }
}

/** Sets the context's transform to `contextMatrix`, and makes the outline its current path. */
function trace(
  surface: Surface,
  geometry: Geometry,
  style: Style,
  toPixels: Matrix,
  contextMatrix: Matrix,
  unit: number,
): void {
  const { context } = surface;
  let toContext = toPixels;
  let range = surface.width + surface.height;
  if (contextMatrix === IDENTITY) {
    context.resetTransform();
  } else {
    const fromPixels = invert(contextMatrix) ?? IDENTITY;
    context.setTransform(...contextMatrix);
    toContext = multiply(fromPixels, toPixels);
    range *= axisScale(fromPixels);
  }
  if (style.stroke !== undefined) range += (style.strokeWidth ?? 1) * unit * (style.miterLimit ?? 4);
  traceGeometry(context, geometry, toContext, range, style.dash !== undefined);
}

function paintMarkers(
  surface: Surface,
  geometry: Geometry,
  style: Style,
  matrix: Matrix,
  paintTrees: TreePainter,
): void {
  const visible = pageAreaOf(surface);
  for (const placed of placeMarkers(outlineOf(geometry), style)) {
    const toPage = multiply(matrix, placed.matrix);
    const markerBounds = transformBox(toPage, grow(boxAt(0, 0, 0, 0), markerRadius(placed.marker)));
    if (intersects(markerBounds, visible)) paintTrees(surface, placed.marker.content, toPage);
  }
}

function paintImage(surface: Surface, { x, y, width, height, source }: Image, matrix: Matrix): void {
  const { context } = surface;
  const bitmap = bitmapOf(source);
  if (!bitmap) return;
  const placement: Matrix = [width / bitmap.width, 0, 0, height / bitmap.height, x, y];
  const toPixels = multiply(multiply(surface.view, matrix), placement);
  const toBitmap = invert(toPixels);
  if (!toBitmap) return;
  // Measuring from a visible point keeps the numbers small, however far the view is zoomed in.
  const visible = transformBox(toBitmap, pixelsOf(surface));
  const centerX = Math.round(visible.left + widthOf(visible) / 2);
  const centerY = Math.round(visible.top + heightOf(visible) / 2);
  context.setTransform(...multiply(toPixels, translation(centerX, centerY)));
  context.globalAlpha = 1;
  context.imageSmoothingEnabled = !source.pixelated;
  context.imageSmoothingQuality = meanScale(toPixels) < 1 ? 'medium' : 'low';
  context.drawImage(bitmap, -centerX, -centerY);
  context.imageSmoothingEnabled = true;
}
