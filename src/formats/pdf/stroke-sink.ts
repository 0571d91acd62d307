import type { PathSink } from '../../geometry/paths/path';
import { MIN_STEP } from './write/content';

/** Too short to see, but long enough to keep its direction when it is written. */
const SPECK = 20 * MIN_STEP;
/** A curve has stopped where its speed is less than this share of its size. */
const MAX_CUSP_SPEED = 1e-6;
/** A stop so near an end of a curve is only a control point that lies on the end. */
const END_MARGIN = 1e-4;

/** One coordinate of a cubic's four points. */
type Cubic = readonly [number, number, number, number];

/** Passes an outline on, spelling out the degenerate parts that PDF readers would stroke unlike a canvas. */
export class StrokeSink implements PathSink {
  hasCusps = false;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  /** What the subpath is so far. A point has only segments without length. */
  private subpath: 'empty' | 'point' | 'line' | 'more' = 'empty';

  constructor(private readonly sink: PathSink) {}

  moveTo(x: number, y: number): void {
    this.finish();
    this.startX = x;
    this.startY = y;
    this.arrive(x, y);
  }

  lineTo(x: number, y: number): void {
    if (this.isAt(x, y)) return this.stay();
    this.begin();
    // Readers take a closed subpath of two points for an open one, and give it caps.
    if (this.subpath === 'line' && x === this.startX && y === this.startY) {
      this.sink.lineTo((this.x + x) / 2, (this.y + y) / 2);
    }
    this.sink.lineTo(x, y);
    this.subpath = this.hasLength() ? 'more' : 'line';
    this.arrive(x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.isAt(x1, y1) && this.isAt(x2, y2) && this.isAt(x, y)) return this.stay();
    this.begin();
    this.curve([this.x, x1, x2, x], [this.y, y1, y2, y]);
    this.subpath = 'more';
    this.arrive(x, y);
  }

  closePath(): void {
    if (!this.hasLength()) return this.stay();
    if (this.subpath === 'line') this.lineTo(this.startX, this.startY);
    this.sink.closePath();
    this.moveTo(this.startX, this.startY);
  }

  /** Ends the subpath. One without length gets a trace of it, since PDF gives square caps to no other. */
  finish(): void {
    if (this.subpath === 'point') {
      this.sink.moveTo(this.x, this.y);
      this.sink.lineTo(this.x + SPECK, this.y);
    }
    this.subpath = 'empty';
  }

  private hasLength(): boolean {
    return this.subpath === 'line' || this.subpath === 'more';
  }

  private isAt(x: number, y: number): boolean {
    return x === this.x && y === this.y;
  }

  private stay(): void {
    if (this.subpath === 'empty') this.subpath = 'point';
  }

  private begin(): void {
    if (!this.hasLength()) this.sink.moveTo(this.x, this.y);
  }

  private arrive(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  /** A curve is split where it turns back on itself, since PDFium would take a short cut there. */
  private curve(xs: Cubic, ys: Cubic): void {
    const cusp = firstCusp(xs, ys);
    if (cusp === undefined) return this.sink.bezierCurveTo(xs[1], ys[1], xs[2], ys[2], xs[3], ys[3]);
    const [xsBefore, xsAfter] = split(xs, cusp);
    const [ysBefore, ysAfter] = split(ys, cusp);
    this.sink.bezierCurveTo(xsBefore[1], ysBefore[1], xsBefore[2], ysBefore[2], xsBefore[3], ysBefore[3]);
    this.hasCusps = true;
    this.curve(xsAfter, ysAfter);
  }
}

function firstCusp(xs: Cubic, ys: Cubic): number | undefined {
  const width = Math.max(...xs) - Math.min(...xs);
  const height = Math.max(...ys) - Math.min(...ys);
  const maxSpeed = MAX_CUSP_SPEED * (width + height);
  const isCusp = (t: number): boolean =>
    t > END_MARGIN && t < 1 - END_MARGIN && Math.abs(speedAt(xs, t)) + Math.abs(speedAt(ys, t)) < maxSpeed;
  const cusps = [...turnsOf(xs), ...turnsOf(ys)].filter(isCusp);
  return cusps.length > 0 ? Math.min(...cusps) : undefined;
}

function speedAt([p0, p1, p2, p3]: Cubic, t: number): number {
  return (p1 - p0) * (1 - t) ** 2 + 2 * (p2 - p1) * t * (1 - t) + (p3 - p2) * t ** 2;
}

/** The parameters at which the coordinate changes direction. They may be infinite. */
function turnsOf([p0, p1, p2, p3]: Cubic): number[] {
  const a = p3 - p0 + 3 * (p1 - p2);
  const b = p0 - 2 * p1 + p2;
  const c = p1 - p0;
  const discriminant = b * b - a * c;
  if (discriminant <= MAX_CUSP_SPEED * b * b) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant));
  return [q / a, c / q];
}

function split([p0, p1, p2, p3]: Cubic, t: number): [Cubic, Cubic] {
  const mix = (from: number, to: number): number => from + (to - from) * t;
  const before = mix(mix(p0, p1), mix(p1, p2));
  const after = mix(mix(p1, p2), mix(p2, p3));
  const middle = mix(before, after);
  return [
    [p0, mix(p0, p1), before, middle],
    [middle, after, mix(p2, p3), p3],
  ];
}
