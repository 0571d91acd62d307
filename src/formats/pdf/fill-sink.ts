import type { PathSink } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';

/** The sine of the largest angle that is only rounding. */
const MAX_STRAIGHT_SINE = 1e-9;

/** The end of a line, or of a curve with these control points. */
interface Vertex extends Point {
  readonly controls?: readonly [Point, Point];
}

/** Passes an outline on without its parts that have no area. A canvas fills nothing there, but PDF readers draw hairlines. */
export class FillSink implements PathSink {
  private vertices: Vertex[] = [];
  private hasArea = false;

  constructor(private readonly sink: PathSink) {}

  moveTo(x: number, y: number): void {
    this.endSubpath();
    this.vertices = [{ x, y }];
  }

  lineTo(x: number, y: number): void {
    const { vertices } = this;
    const end = { x, y };
    while (vertices.length > 1 && isRedundant(vertices[vertices.length - 2], vertices[vertices.length - 1], end)) {
      vertices.pop();
    }
    const last = vertices[vertices.length - 1];
    if (last.x !== x || last.y !== y) vertices.push(end);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const start = this.vertices[this.vertices.length - 1];
    const first = { x: x1, y: y1 };
    const second = { x: x2, y: y2 };
    const end = { x, y };
    if (areCollinear(start, first, second) && areCollinear(start, first, end) && areCollinear(start, second, end)) {
      this.lineTo(x, y);
    } else {
      this.vertices.push({ x, y, controls: [first, second] });
    }
  }

  closePath(): void {
    this.moveTo(this.vertices[0].x, this.vertices[0].y);
  }

  /** Ends the outline, and returns whether any of it was passed on. */
  finish(): boolean {
    this.endSubpath();
    return this.hasArea;
  }

  private endSubpath(): void {
    const { vertices, sink } = this;
    if (vertices.length === 0) return;
    this.lineTo(vertices[0].x, vertices[0].y);
    // The start may itself be the tip of a spike.
    while (
      vertices.length > 2 &&
      isRedundant(vertices[vertices.length - 2], vertices[vertices.length - 1], vertices[1])
    ) {
      vertices.shift();
      vertices.pop();
      this.lineTo(vertices[0].x, vertices[0].y);
    }
    if (vertices.length < 2) return;
    this.hasArea = true;
    sink.moveTo(vertices[0].x, vertices[0].y);
    if (!vertices[vertices.length - 1].controls) vertices.pop();
    for (const { x, y, controls } of vertices.slice(1)) {
      if (controls) sink.bezierCurveTo(controls[0].x, controls[0].y, controls[1].x, controls[1].y, x, y);
      else sink.lineTo(x, y);
    }
    sink.closePath();
  }
}

/** Whether a line straight from `before` to `after` would leave the same area. */
function isRedundant(before: Vertex, vertex: Vertex, after: Vertex): boolean {
  return !vertex.controls && !after.controls && areCollinear(vertex, before, after);
}

function areCollinear(a: Point, b: Point, c: Point): boolean {
  const cross = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const dot = (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y);
  return Math.abs(cross) <= MAX_STRAIGHT_SINE * Math.abs(dot);
}
