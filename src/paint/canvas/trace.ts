/** Outlines into a canvas's current path. Canvases keep 32-bit coordinates, so they are given only small ones. */
import type { Matrix } from '../../geometry/matrix';
import { tracePath, type PathSink } from '../../geometry/paths/path';
import { outlineOf, type Geometry } from '../../model/kinds';
import type { Context } from '../surface';

/** In pixels: up to here, 32 bits are exact to a thousandth of a pixel. */
const SAFE_DISTANCE = 4096;
/** Up to this radius, the canvas's own ellipse is the same to the pixel as the outline that clicks are tested on. */
const QUICK_RADIUS = 256;
const DOT_LENGTH = 0.01;

/**
 * Starts a path with `geometry` taken through `matrix`. Only what lies within `range` of the origin can be seen.
 * `dashed` outlines keep their start, direction and length.
 */
export function traceGeometry(
  context: Context,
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

/** A shape without size is left to the long way, which gives it its caps. */
function traceUpright(context: Context, geometry: Geometry, m: Matrix): boolean {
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
  if (rx + ry === 0 || rx > QUICK_RADIUS || ry > QUICK_RADIUS) return false;
  context.ellipse(geometry.cx * m[0] + m[4], geometry.cy * m[3] + m[5], rx, ry, 0, 0, 2 * Math.PI);
  context.closePath();
  return true;
}

/**
 * Halves long segments until each piece is either near the origin, and so exact, or out of sight.
 * Pieces out of sight are pressed onto the edge of the visible square, which changes no fill inside it.
 */
class NearSink implements PathSink {
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  private atNear = true;
  private subpath: 'empty' | 'point' | 'drawn' = 'empty';

  constructor(
    private readonly context: Context,
    private readonly range: number,
    private readonly keepsLength: boolean,
  ) {}

  moveTo(x: number, y: number): void {
    this.endSubpath();
    this.arrive((this.startX = x), (this.startY = y));
    if (this.atNear) this.context.moveTo(x, y);
    else this.context.moveTo(this.pressed(x), this.pressed(y));
  }

  lineTo(x: number, y: number): void {
    if (this.staysAt(x, y)) return;
    if (this.atNear && this.isNear(x, y)) this.context.lineTo(x, y);
    else this.divide([this.x, x], [this.y, y]);
    this.arrive(x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.staysAt(x1, y1) && this.staysAt(x2, y2) && this.staysAt(x, y)) return;
    const isNear = this.atNear && this.isNear(x1, y1) && this.isNear(x2, y2) && this.isNear(x, y);
    if (isNear) this.context.bezierCurveTo(x1, y1, x2, y2, x, y);
    else this.divide([this.x, x1, x2, x], [this.y, y1, y2, y]);
    this.arrive(x, y);
  }

  closePath(): void {
    if (this.staysAt(this.startX, this.startY)) return;
    if (!this.atNear || !this.isNear(this.startX, this.startY)) this.lineTo(this.startX, this.startY);
    this.context.closePath();
  }

  /** SVG gives a subpath without length its caps, as a dot. A canvas would drop it, so it gets a trace of length. */
  endSubpath(): void {
    if (this.subpath === 'point' && this.atNear) this.context.lineTo(this.x + DOT_LENGTH, this.y);
    this.subpath = 'empty';
  }

  private staysAt(x: number, y: number): boolean {
    this.subpath = this.subpath !== 'drawn' && x === this.x && y === this.y ? 'point' : 'drawn';
    return this.subpath === 'point';
  }

  private arrive(x: number, y: number): void {
    this.atNear = this.isNear((this.x = x), (this.y = y));
  }

  private isNear(x: number, y: number): boolean {
    return Math.abs(x) <= this.range && Math.abs(y) <= this.range;
  }

  private pressed(value: number): number {
    return this.keepsLength ? value : Math.max(-this.range, Math.min(this.range, value));
  }

  /** `xs` and `ys` are the control points of a line or a cubic. */
  private divide(xs: number[], ys: number[]): void {
    const { context, range } = this;
    const left = Math.min(...xs);
    const right = Math.max(...xs);
    const top = Math.min(...ys);
    const bottom = Math.max(...ys);
    const isUnseen = !(left <= range && right >= -range && top <= range && bottom >= -range);
    const size = Math.max(right - left, bottom - top);
    if (isUnseen && !this.keepsLength) {
      context.lineTo(this.pressed(xs[xs.length - 1]), this.pressed(ys[ys.length - 1]));
    } else if (!isUnseen && size > range && size < Infinity) {
      const halvesX = halves(xs);
      const halvesY = halves(ys);
      this.divide(halvesX[0], halvesY[0]);
      this.divide(halvesX[1], halvesY[1]);
    } else if (xs.length === 2) {
      context.lineTo(xs[1], ys[1]);
    } else {
      context.bezierCurveTo(xs[1], ys[1], xs[2], ys[2], xs[3], ys[3]);
    }
  }
}

/** De Casteljau's construction at the middle. */
function halves(points: number[]): [number[], number[]] {
  const [first, second]: number[][] = [[], []];
  for (let row = points; row.length > 0; row = row.slice(1).map((value, i) => (value + row[i]) / 2)) {
    first.push(row[0]);
    second.unshift(row[row.length - 1]);
  }
  return [first, second];
}
