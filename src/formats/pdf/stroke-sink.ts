import type { PathSink } from '../../geometry/paths/path';
import { firstCusp, splitCurve, splitTightTurns, turnsBack, type Curve } from './curves';
import { MIN_SEGMENT } from './syntax';

/** Passes an outline on, spelling out the degenerate parts that PDF readers would stroke unlike a canvas. */
export class StrokeSink implements PathSink {
  hasCusps = false;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  /** What the subpath is so far. A `point` has only segments without length, and a `line` has one straight segment. */
  private subpath: 'empty' | 'point' | 'line' | 'more' = 'empty';

  /** Turns that are tight for a stroke of `lineWidth` are cut into pieces. */
  constructor(
    private readonly sink: PathSink,
    private readonly lineWidth: number,
  ) {}

  moveTo(x: number, y: number): void {
    this.finish();
    this.startX = x;
    this.startY = y;
    this.setCurrentPoint(x, y);
  }

  lineTo(x: number, y: number): void {
    if (this.isAt(x, y)) return this.addEmptySegment();
    this.beginSubpath();
    // Readers take a closed subpath of two points for an open one, and give it caps.
    if (this.subpath === 'line' && x === this.startX && y === this.startY) {
      this.sink.lineTo((this.x + x) / 2, (this.y + y) / 2);
    }
    this.sink.lineTo(x, y);
    this.subpath = this.hasLength() ? 'more' : 'line';
    this.setCurrentPoint(x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.isAt(x1, y1) && this.isAt(x2, y2) && this.isAt(x, y)) return this.addEmptySegment();
    this.beginSubpath();
    this.addCurve([
      { x: this.x, y: this.y },
      { x: x1, y: y1 },
      { x: x2, y: y2 },
      { x, y },
    ]);
    this.subpath = 'more';
    this.setCurrentPoint(x, y);
  }

  closePath(): void {
    if (!this.hasLength()) return this.addEmptySegment();
    if (this.subpath === 'line') this.lineTo(this.startX, this.startY);
    this.sink.closePath();
    this.moveTo(this.startX, this.startY);
  }

  /** Ends the subpath. One without length gets a tiny length, since PDF would give it no square caps. */
  finish(): void {
    if (this.subpath === 'point') {
      this.sink.moveTo(this.x, this.y);
      this.sink.lineTo(this.x + MIN_SEGMENT, this.y);
    }
    this.subpath = 'empty';
  }

  private hasLength(): boolean {
    return this.subpath === 'line' || this.subpath === 'more';
  }

  private isAt(x: number, y: number): boolean {
    return x === this.x && y === this.y;
  }

  private addEmptySegment(): void {
    if (this.subpath === 'empty') this.subpath = 'point';
  }

  private beginSubpath(): void {
    if (!this.hasLength()) this.sink.moveTo(this.x, this.y);
  }

  private setCurrentPoint(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  /** A curve is split where it turns back on itself, since PDFium would take a short cut there. */
  private addCurve(curve: Curve): void {
    const cusp = firstCusp(curve);
    if (cusp === undefined) return this.addCurveWithoutCusps(curve);
    const [before, after] = splitCurve(curve, cusp);
    this.hasCusps = true;
    this.addCurveWithoutCusps(before);
    this.addCurve(after);
  }

  private addCurveWithoutCusps(curve: Curve): void {
    const pieces = this.lineWidth > 0 ? splitTightTurns(curve, this.lineWidth) : [curve];
    if (pieces.length > 1 && turnsBack(pieces)) this.hasCusps = true;
    for (const [, first, second, end] of pieces) {
      this.sink.bezierCurveTo(first.x, first.y, second.x, second.y, end.x, end.y);
    }
  }
}
