import { multiply, rotation, transformPoint, type Matrix } from '../matrix';
import { CLOSE, CUBIC, LINE, MOVE, tracePath, type Path, type PathSink } from './path';

/** Builds a `Path` with the methods of a canvas context. */
export class PathBuilder implements PathSink {
  private readonly numbers: number[] = [];
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  private isOpen = false;

  moveTo(x: number, y: number): this {
    this.numbers.push(MOVE, x, y);
    this.startX = x;
    this.startY = y;
    this.x = x;
    this.y = y;
    this.isOpen = true;
    return this;
  }

  lineTo(x: number, y: number): this {
    this.ensureOpen();
    this.numbers.push(LINE, x, y);
    this.x = x;
    this.y = y;
    return this;
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    this.ensureOpen();
    this.numbers.push(CUBIC, x1, y1, x2, y2, x, y);
    this.x = x;
    this.y = y;
    return this;
  }

  quadraticCurveTo(cx: number, cy: number, x: number, y: number): this {
    const cubicControl = (end: number, control: number): number => (end + 2 * control) / 3;
    return this.bezierCurveTo(
      cubicControl(this.x, cx),
      cubicControl(this.y, cy),
      cubicControl(x, cx),
      cubicControl(y, cy),
      x,
      y,
    );
  }

  /**
   * Adds an elliptical arc of `sweep` radians from the angle `start`, joined by a line to an open subpath.
   * `tilt` turns the ellipse, in degrees.
   */
  arc(cx: number, cy: number, rx: number, ry: number, start: number, sweep: number, tilt = 0): this {
    const ellipse = multiply([1, 0, 0, 1, cx, cy], multiply(rotation(tilt), [rx, 0, 0, ry, 0, 0]));
    const at = (angle: number, tangent = 0): [number, number] => {
      const [cos, sin] = rotation((angle * 180) / Math.PI);
      const { x, y } = transformPoint(ellipse, { x: cos - tangent * sin, y: sin + tangent * cos });
      return [x, y];
    };
    const [x, y] = at(start);
    if (!this.isOpen) this.moveTo(x, y);
    else if (x !== this.x || y !== this.y) this.lineTo(x, y);
    const pieces = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9);
    const turn = sweep / pieces;
    const handle = (4 / 3) * Math.tan(turn / 4);
    for (let piece = 0; piece < pieces; piece++) {
      const end = start + (piece + 1) * turn;
      this.bezierCurveTo(...at(end - turn, handle), ...at(end, -handle), ...at(end));
    }
    return this;
  }

  /** Adds straight lines through `x, y` pairs, as a new subpath. */
  polyline(points: ArrayLike<number>): this {
    if (points.length >= 2) this.moveTo(points[0], points[1]);
    for (let i = 2; i + 1 < points.length; i += 2) this.lineTo(points[i], points[i + 1]);
    return this;
  }

  closePath(): this {
    if (!this.isOpen) return this;
    this.numbers.push(CLOSE);
    this.x = this.startX;
    this.y = this.startY;
    this.isOpen = false;
    return this;
  }

  build(): Path {
    return new Float64Array(this.numbers);
  }

  private ensureOpen(): void {
    if (!this.isOpen) this.moveTo(this.x, this.y);
  }
}

export function transformPath(matrix: Matrix, path: Path): Path {
  const builder = new PathBuilder();
  tracePath(path, builder, matrix);
  return builder.build();
}
