/** Traces outlines into a canvas's current path. Canvases keep 32-bit coordinates, so they are given only small ones. */
import type { Matrix } from '../../geometry/matrix';
import { tracePath, type PathSink } from '../../geometry/paths/path';
import type { CanvasContext } from '../../model/graphics';
import { outlineOf, type Geometry } from '../../model/kinds';

/** In pixels: up to here, 32 bits are exact to a thousandth of a pixel. */
const SAFE_DISTANCE = 4096;
/** Up to this radius, the canvas's own ellipse is the same to the pixel as the outline that clicks are tested on. */
const MAX_NATIVE_RADIUS = 256;
/** In pixels: the length given to a subpath that has none. */
const DOT_LENGTH = 0.01;

/**
 * Starts a path with `geometry` taken through `matrix`. Only what lies within `range` of the origin can be seen.
 * `dashed` outlines keep their start, direction and length.
 */
export function traceGeometry(
  context: CanvasContext,
  geometry: Geometry,
  matrix: Matrix,
  range: number,
  dashed = false,
): void {
  context.beginPath();
  if (!dashed && matrix[1] === 0 && matrix[2] === 0 && traceUpright(context, geometry, matrix)) return;
  const sink = new NearSink(context, range + SAFE_DISTANCE, dashed);
  tracePath(outlineOf(geometry), sink, matrix);
  sink.endSubpath();
}

/**
 * Traces a small upright rectangle or ellipse with the canvas's own methods, and returns whether it did. A shape without
 * size is left to `NearSink`, which gives it its caps.
 */
function traceUpright(context: CanvasContext, geometry: Geometry, m: Matrix): boolean {
  if (geometry.kind === 'rect' && !geometry.rx) {
    const width = geometry.width * m[0];
    const height = geometry.height * m[3];
    const size = Math.abs(width) + Math.abs(height);
    if (size === 0 || size > SAFE_DISTANCE) return false;
    context.rect(geometry.x * m[0] + m[4], geometry.y * m[3] + m[5], width, height);
    return true;
  }
  if (geometry.kind !== 'ellipse') return false;
  const rx = Math.abs(geometry.rx * m[0]);
  const ry = Math.abs(geometry.ry * m[3]);
  if (rx + ry === 0 || rx > MAX_NATIVE_RADIUS || ry > MAX_NATIVE_RADIUS) return false;
  context.ellipse(geometry.cx * m[0] + m[4], geometry.cy * m[3] + m[5], rx, ry, 0, 0, 2 * Math.PI);
  context.closePath();
  return true;
}

/**
 * Halves long segments until each piece is either near the origin, and so exact, or out of sight.
 * Pieces out of sight are clamped to the edge of the visible square, which changes no fill inside it.
 */
class NearSink implements PathSink {
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  private isCurrentPointNear = true;
  private subpath: 'empty' | 'point' | 'drawn' = 'empty';

  constructor(
    private readonly context: CanvasContext,
    private readonly range: number,
    private readonly keepsLength: boolean,
  ) {}

  moveTo(x: number, y: number): void {
    this.endSubpath();
    this.startX = x;
    this.startY = y;
    this.setCurrentPoint(x, y);
    if (this.isCurrentPointNear) this.context.moveTo(x, y);
    else this.context.moveTo(this.clamped(x), this.clamped(y));
  }

  lineTo(x: number, y: number): void {
    if (this.staysAt(x, y)) return;
    if (this.isCurrentPointNear && this.isNear(x, y)) this.context.lineTo(x, y);
    else this.subdivide([this.x, x], [this.y, y]);
    this.setCurrentPoint(x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.staysAt(x1, y1) && this.staysAt(x2, y2) && this.staysAt(x, y)) return;
    const isNear = this.isCurrentPointNear && this.isNear(x1, y1) && this.isNear(x2, y2) && this.isNear(x, y);
    if (isNear) this.context.bezierCurveTo(x1, y1, x2, y2, x, y);
    else this.subdivide([this.x, x1, x2, x], [this.y, y1, y2, y]);
    this.setCurrentPoint(x, y);
  }

  closePath(): void {
    if (this.staysAt(this.startX, this.startY)) return;
    if (!this.isCurrentPointNear || !this.isNear(this.startX, this.startY)) this.lineTo(this.startX, this.startY);
    this.context.closePath();
  }

  /** SVG gives a subpath without length its caps, as a dot. A canvas would drop it, so it gets a tiny length. */
  endSubpath(): void {
    if (this.subpath === 'point' && this.isCurrentPointNear) this.context.lineTo(this.x + DOT_LENGTH, this.y);
    this.subpath = 'empty';
  }

  /** Notes a segment to this point, and returns whether the subpath still has no length. */
  private staysAt(x: number, y: number): boolean {
    this.subpath = this.subpath !== 'drawn' && x === this.x && y === this.y ? 'point' : 'drawn';
    return this.subpath === 'point';
  }

  private setCurrentPoint(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.isCurrentPointNear = this.isNear(x, y);
  }

  private isNear(x: number, y: number): boolean {
    return Math.abs(x) <= this.range && Math.abs(y) <= this.range;
  }

  private clamped(value: number): number {
    return this.keepsLength ? value : Math.max(-this.range, Math.min(this.range, value));
  }

  /** `xs` and `ys` are the control points of a line or a cubic. */
  private subdivide(xs: number[], ys: number[]): void {
    const { context, range } = this;
    const left = Math.min(...xs);
    const right = Math.max(...xs);
    const top = Math.min(...ys);
    const bottom = Math.max(...ys);
    const isUnseen = !(left <= range && right >= -range && top <= range && bottom >= -range);
    const size = Math.max(right - left, bottom - top);
    if (isUnseen && !this.keepsLength) {
      context.lineTo(this.clamped(xs[xs.length - 1]), this.clamped(ys[ys.length - 1]));
    } else if (!isUnseen && size > range && size < Infinity) {
      const halvesX = halves(xs);
      const halvesY = halves(ys);
      this.subdivide(halvesX[0], halvesY[0]);
      this.subdivide(halvesX[1], halvesY[1]);
    } else if (xs.length === 2) {
      context.lineTo(xs[1], ys[1]);
    } else {
      context.bezierCurveTo(xs[1], ys[1], xs[2], ys[2], xs[3], ys[3]);
    }
  }
}

/** Splits one coordinate of a line or curve at its middle, by De Casteljau's construction. */
function halves(points: number[]): [number[], number[]] {
  const first: number[] = [];
  const second: number[] = [];
  for (let row = points; row.length > 0; row = row.slice(1).map((value, i) => (value + row[i]) / 2)) {
    first.push(row[0]);
    second.unshift(row[row.length - 1]);
  }
  return [first, second];
}
