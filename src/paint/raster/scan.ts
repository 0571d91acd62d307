/** Rasterises fills and thin strokes without the canvas. The canvas takes microseconds to set up a shape, however small it is. */
import type { PixelBuffer, Rgba } from './pixel-buffer';
import type { Polylines } from './polylines';

/** The whole pixels of a shape that need painting. They may stick out of the buffer to the left and right. */
export interface PixelRange {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** In pixels: the width and height of the largest range that `fill` takes. */
export const MAX_FILL_SIDE = 64;

const STRIDE = MAX_FILL_SIDE + 2;
/** By how much the winding number, weighted by covered area, grows at each pixel. `fill` leaves it all zeros. */
const windingDeltas = new Float32Array(STRIDE * MAX_FILL_SIDE);
/** Less coverage than this would not change a pixel by one of its 256 levels. */
const MIN_COVERAGE = 1 / 512;

export function fill(buffer: PixelBuffer, lines: Polylines, range: PixelRange, color: Rgba, isEvenOdd: boolean): void {
  const { points } = lines;
  for (let subpath = 0; subpath < lines.count; subpath++) {
    const end = lines.endOf(subpath);
    let from = end - 2;
    for (let to = lines.starts[subpath]; to < end; to += 2) {
      addEdge(points, from, to, range);
      from = to;
    }
  }
  const { left, top, right, bottom } = range;
  for (let y = top; y < bottom; y++) {
    let winding = 0;
    for (let x = left, at = (y - top) * STRIDE; x <= right + 1; x++, at++) {
      winding += windingDeltas[at];
      windingDeltas[at] = 0;
      let coverage = Math.abs(winding);
      if (coverage > 1) coverage = isEvenOdd ? Math.abs(((coverage + 1) % 2) - 1) : 1;
      if (coverage > MIN_COVERAGE && x >= 0 && x < buffer.width) buffer.blend(x, y, color, color.alpha * coverage);
    }
  }
}

/** In each pixel that the edge crosses, the area to its right goes to that pixel and the rest to the next. */
function addEdge(points: Float64Array, from: number, to: number, { left, top, right, bottom }: PixelRange): void {
  const y1 = points[from + 1];
  const y2 = points[to + 1];
  const start = Math.max(top, Math.min(y1, y2));
  const end = Math.min(bottom, Math.max(y1, y2));
  if (!(start < end)) return;
  const x1 = points[from] - left;
  const slope = (points[to] - points[from]) / (y2 - y1);
  for (let y = start | 0; y < end; y++) {
    const enters = Math.max(start, y);
    const leaves = Math.min(end, y + 1);
    const height = y1 < y2 ? leaves - enters : enters - leaves;
    const a = x1 + (enters - y1) * slope;
    const b = x1 + (leaves - y1) * slope;
    const minX = Math.max(0, Math.min(a, b, right - left));
    const maxX = Math.min(right - left, Math.max(a, b, 0));
    let x = minX | 0;
    do {
      const near = Math.max(minX, x);
      const far = Math.min(maxX, x + 1);
      const part = maxX > minX ? (height * (far - near)) / (maxX - minX) : height;
      const toNext = part * ((near + far) / 2 - x);
      windingDeltas[(y - top) * STRIDE + x] += part - toNext;
      windingDeltas[(y - top) * STRIDE + x + 1] += toNext;
      x++;
    } while (x < maxX);
  }
}

/**
 * Strokes lines that are at most a pixel wide. Like the canvas, it draws them one pixel wide, and as much fainter as they
 * are thinner. `capArea` is the area of both caps, in squares of the line's width.
 */
export function stroke(
  buffer: PixelBuffer,
  lines: Polylines,
  range: PixelRange,
  color: Rgba,
  lineWidth: number,
  capArea: number,
): void {
  const { points } = lines;
  const alpha = color.alpha * lineWidth;
  for (let subpath = 0; subpath < lines.count; subpath++) {
    const first = lines.starts[subpath];
    const last = lines.endOf(subpath) - 2;
    for (let at = first; at < last; at += 2) addLine(buffer, points, at, range, color, alpha);
    if (capArea === 0 || first === last || lines.closed[subpath]) continue;
    buffer.addBox(points[first], points[first + 1], 0.5, 0.5, color, (lineWidth * capArea) / 2);
    buffer.addBox(points[last], points[last + 1], 0.5, 0.5, color, (lineWidth * capArea) / 2);
  }
}

/** Draws the line from the point at `at` to the next. Each step along the line's longer axis is shared between the two nearest pixels. */
function addLine(
  buffer: PixelBuffer,
  points: Float64Array,
  at: number,
  range: PixelRange,
  color: Rgba,
  alpha: number,
): void {
  const { top, bottom } = range;
  if (Math.max(points[at + 1], points[at + 3]) < top - 1 || Math.min(points[at + 1], points[at + 3]) > bottom + 1) {
    return;
  }
  const isSteep = Math.abs(points[at + 3] - points[at + 1]) > Math.abs(points[at + 2] - points[at]);
  const along = isSteep ? at + 1 : at;
  const across = isSteep ? at : at + 1;
  const slope = (points[across + 2] - points[across]) / (points[along + 2] - points[along]);
  const breadth = isSteep ? buffer.width : buffer.height;
  const start = Math.max(isSteep ? top : 0, Math.min(points[along], points[along + 2]));
  const end = Math.min(isSteep ? bottom : buffer.width, Math.max(points[along], points[along + 2]));
  if (!(start < end)) return;
  for (let step = start | 0; step < end; step++) {
    const enters = Math.max(start, step);
    const leaves = Math.min(end, step + 1);
    const level = points[across] - 0.5 + ((enters + leaves) / 2 - points[along]) * slope;
    if (level <= -1 || level >= breadth) continue;
    const near = ((level + 1) | 0) - 1;
    const whole = alpha * (leaves - enters);
    const far = whole * (level - near);
    if (near >= 0) buffer.blend(isSteep ? near : step, isSteep ? step : near, color, whole - far);
    if (near + 1 < breadth) buffer.blend(isSteep ? near + 1 : step, isSteep ? step : near + 1, color, far);
  }
}
