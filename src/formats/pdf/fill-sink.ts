import type { PathSink } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';

/** The sine of the largest angle that is only rounding. */
const MAX_STRAIGHT_SINE = 1e-9;

/** The end of a line, or of a curve with these control points. */
interface Node extends Point {
  readonly controls?: readonly [Point, Point];
}

/** Passes an outline on without its parts that have no area. A canvas fills nothing there, but PDF readers draw hairlines. */
export class FillSink implements PathSink {
  private nodes: Node[] = [];
  private hasArea = false;

  constructor(private readonly sink: PathSink) {}

  moveTo(x: number, y: number): void {
    this.endSubpath();
    this.nodes = [{ x, y }];
  }

  lineTo(x: number, y: number): void {
    const { nodes } = this;
    const end = { x, y };
    while (nodes.length > 1 && isNeedless(nodes[nodes.length - 2], nodes[nodes.length - 1], end)) nodes.pop();
    const last = nodes[nodes.length - 1];
    if (last.x !== x || last.y !== y) nodes.push(end);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const start = this.nodes[this.nodes.length - 1];
    const first = { x: x1, y: y1 };
    const second = { x: x2, y: y2 };
    const end = { x, y };
    if (areInLine(start, first, second) && areInLine(start, first, end) && areInLine(start, second, end)) {
      this.lineTo(x, y);
    } else {
      this.nodes.push({ x, y, controls: [first, second] });
    }
  }

  closePath(): void {
    this.moveTo(this.nodes[0].x, this.nodes[0].y);
  }

  /** Ends the outline, and returns whether any of it was passed on. */
  finish(): boolean {
    this.endSubpath();
    return this.hasArea;
  }

  private endSubpath(): void {
    const { nodes, sink } = this;
    if (nodes.length === 0) return;
    this.lineTo(nodes[0].x, nodes[0].y);
    // The start may itself be the tip of a spike.
    while (nodes.length > 2 && isNeedless(nodes[nodes.length - 2], nodes[nodes.length - 1], nodes[1])) {
      nodes.shift();
      nodes.pop();
      this.lineTo(nodes[0].x, nodes[0].y);
    }
    if (nodes.length < 2) return;
    this.hasArea = true;
    sink.moveTo(nodes[0].x, nodes[0].y);
    if (!nodes[nodes.length - 1].controls) nodes.pop();
    for (const { x, y, controls } of nodes.slice(1)) {
      if (controls) sink.bezierCurveTo(controls[0].x, controls[0].y, controls[1].x, controls[1].y, x, y);
      else sink.lineTo(x, y);
    }
    sink.closePath();
  }
}

/** Whether a line straight from `before` to `after` would leave the same area. */
function isNeedless(before: Node, node: Node, after: Node): boolean {
  return !node.controls && !after.controls && areInLine(node, before, after);
}

function areInLine(a: Point, b: Point, c: Point): boolean {
  const cross = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const dot = (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y);
  return Math.abs(cross) <= MAX_STRAIGHT_SINE * Math.abs(dot);
}
