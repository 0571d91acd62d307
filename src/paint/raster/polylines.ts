import { withRoom } from '../../base/arrays';
import { cubicAt, type PathSink } from '../../geometry/paths/path';

/** Curves stray from the lines that stand for them by this many pixels at most. */
const TOLERANCE = 0.125;

/** Holds one outline as straight lines, in pixels. Unlike `flatten`, it reuses its storage for the next outline. */
export class Polylines implements PathSink {
  /** `x, y` pairs. */
  points: Float64Array = new Float64Array(256);
  /** Where each subpath starts in `points`. */
  readonly starts: number[] = [];
  /** Whether each subpath is closed. */
  readonly closed: boolean[] = [];
  /** The number of subpaths. The arrays may be longer. */
  count = 0;
  private used = 0;
  private top = 0;
  private bottom = 0;

  /** Starts a new outline. A curve that lies wholly above `top` or below `bottom` becomes a single line. */
  begin(top: number, bottom: number): void {
    this.count = 0;
    this.used = 0;
    this.top = top;
    this.bottom = bottom;
  }

  endOf(subpath: number): number {
    return subpath + 1 < this.count ? this.starts[subpath + 1] : this.used;
  }

  moveTo(x: number, y: number): void {
    this.starts[this.count] = this.used;
    this.closed[this.count++] = false;
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    if (this.used === this.points.length) this.points = withRoom(this.points, 2 * this.used);
    this.points[this.used++] = x;
    this.points[this.used++] = y;
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void {
    const x = this.points[this.used - 2];
    const y = this.points[this.used - 1];
    if (Math.max(y, y1, y2, y3) >= this.top - 1 && Math.min(y, y1, y2, y3) <= this.bottom + 1) {
      const bend = Math.max(
        Math.abs(x - 2 * x1 + x2) + Math.abs(y - 2 * y1 + y2),
        Math.abs(x1 - 2 * x2 + x3) + Math.abs(y1 - 2 * y2 + y3),
      );
      const pieces = Math.ceil(Math.sqrt((0.6 * bend) / TOLERANCE));
      for (let i = 1; i < pieces; i++) {
        this.lineTo(cubicAt(x, x1, x2, x3, i / pieces), cubicAt(y, y1, y2, y3, i / pieces));
      }
    }
    this.lineTo(x3, y3);
  }

  closePath(): void {
    const start = this.starts[this.count - 1];
    // A subpath without length is a dot, made of its caps.
    this.closed[this.count - 1] = this.used > start + 2;
    this.lineTo(this.points[start], this.points[start + 1]);
  }
}
