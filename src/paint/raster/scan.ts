/** Fills and thin strokes, pixel by pixel. The canvas takes microseconds to set up a shape, however small it is. */
import type { PixelBuffer, Rgba } from './pixel-buffer';
import type { Polylines } from './polylines';

/** The whole pixels of a shape that need painting. They may stick out of the buffer to the left and right. */
export interface PixelRange {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The widest and highest window that can be filled. */
export const MAX_FILL = 64;

const STRIDE = MAX_FILL + 2;
/** By how much the winding grows at each pixel, in covered area. It is blank between shapes. */
const steps = new Float32Array(STRIDE * MAX_FILL);
/** Less than the last of 256 shades. */
const TRACE = 1 / 512;

export function fill(buffer: PixelBuffer, lines: Polylines, window: PixelRange, color: Rgba, isEvenOdd: boolean): void {
  const { points } = lines;
  for (let subpath = 0; subpath < lines.count; subpath++) {
    const end = lines.endOf(subpath);
    for (let to = lines.starts[subpath], from = end - 2; to < end; from = to, to += 2) {
      addEdge(points, from, to, window);
    }
  }
  const { left, top, right, bottom } = window;
  for (let y = top; y < bottom; y++) {
    let winding = 0;
    for (let x = left, at = (y - top) * STRIDE; x <= right + 1; x++, at++) {
      winding += steps[at];
      steps[at] = 0;
      const depth = Math.abs(winding);
      const cover = depth <= 1 ? depth : isEvenOdd ? Math.abs(((depth + 1) % 2) - 1) : 1;
      if (cover > TRACE && x >= 0 && x < buffer.width) buffer.blend(x, y, color, color.alpha * cover);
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
    const least = Math.max(0, Math.min(a, b, right - left));
    const most = Math.min(right - left, Math.max(a, b, 0));
    let x = least | 0;
    do {
      const near = Math.max(least, x);
      const far = Math.min(most, x + 1);
      const part = most > least ? (height * (far - near)) / (most - least) : height;
      const toNext = part * ((near + far) / 2 - x);
      steps[(y - top) * STRIDE + x] += part - toNext;
      steps[(y - top) * STRIDE + x + 1] += toNext;
    } while (++x < most);
  }
}

/**
 * For a pen of a pixel or less. The canvas draws that one pixel wide and as much fainter as it is thinner, and so does
 * this. `capArea` is that of both caps, in squares of the pen's width.
 */
export function stroke(
  buffer: PixelBuffer,
  lines: Polylines,
  window: PixelRange,
  color: Rgba,
  pen: number,
  capArea: number,
): void {
  const { points } = lines;
  const ink = color.alpha * pen;
  for (let subpath = 0; subpath < lines.count; subpath++) {
    const first = lines.starts[subpath];
    const last = lines.endOf(subpath) - 2;
    for (let at = first; at < last; at += 2) addLine(buffer, points, at, window, color, ink);
    if (capArea === 0 || first === last || lines.closed[subpath]) continue;
    buffer.addBox(points[first], points[first + 1], 0.5, 0.5, color, (pen * capArea) / 2);
    buffer.addBox(points[last], points[last + 1], 0.5, 0.5, color, (pen * capArea) / 2);
  }
}

/** Each step along the line's longer axis is shared between the two nearest pixels. */
function addLine(
  buffer: PixelBuffer,
  points: Float64Array,
  at: number,
  window: PixelRange,
  color: Rgba,
  ink: number,
): void {
  const { top, bottom } = window;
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
    const whole = ink * (leaves - enters);
    const far = whole * (level - near);
    if (near >= 0) buffer.blend(isSteep ? near : step, isSteep ? step : near, color, whole - far);
    if (near + 1 < breadth) buffer.blend(isSteep ? near + 1 : step, isSteep ? step : near + 1, color, far);
  }
}
