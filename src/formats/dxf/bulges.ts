/**
 * DXF gives a circular arc between two points as its bulge: the tangent of a quarter of the angle that it turns
 * through, positive when it turns from x towards y.
 */
import type { Path, PathSink } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import type { Point } from '../../geometry/point';

/** `bulge` belongs to the segment that starts here. */
export interface Vertex extends Point {
  readonly bulge: number;
}

/** The bulge of an eighth of a circle. A cubic strays from such an arc by four millionths of the radius. */
const MAX_CUBIC_BULGE = Math.tan(Math.PI / 16) + 1e-9;

export function bulgePath(vertices: readonly Vertex[], closed: boolean): Path {
  const path = new PathBuilder();
  vertices.forEach((vertex, i) => {
    if (i === 0) path.moveTo(vertex.x, vertex.y);
    else traceSegment(path, vertices[i - 1], vertex);
  });
  if (closed) {
    const last = vertices.at(-1);
    if (last?.bulge) traceSegment(path, last, vertices[0]);
    path.closePath();
  }
  return path.build();
}

function traceSegment(sink: PathSink, from: Vertex, to: Point): void {
  if (from.bulge === 0) return sink.lineTo(to.x, to.y);
  if (!(Math.abs(from.bulge) > MAX_CUBIC_BULGE)) return sink.bezierCurveTo(...controlPointsOf(from, to), to.x, to.y);
  const middle = middleOf(from, to);
  traceSegment(sink, { ...from, bulge: middle.bulge }, middle);
  traceSegment(sink, middle, to);
}

/** The point halfway along a segment, with the bulge of either half. */
export function middleOf({ x, y, bulge }: Vertex, to: Point): Vertex {
  return {
    x: (x + to.x + bulge * (to.y - y)) / 2,
    y: (y + to.y - bulge * (to.x - x)) / 2,
    bulge: bulge / (1 + Math.hypot(1, bulge)),
  };
}

/** The control points of the usual cubic for the arc. */
export function controlPointsOf({ x, y, bulge }: Vertex, to: Point): [number, number, number, number] {
  const dx = to.x - x;
  const dy = to.y - y;
  const along = (1 - bulge * bulge) / 3;
  const across = (2 * bulge) / 3;
  return [
    x + along * dx + across * dy,
    y + along * dy - across * dx,
    to.x - along * dx + across * dy,
    to.y - along * dy - across * dx,
  ];
}

/** An arc of the unit circle, which a matrix makes into any circular or elliptical one. Angles are in radians. */
export function unitArc(start: number, sweep: number): Path {
  const pieces = Math.ceil(Math.abs(sweep) / Math.PI) || 1;
  const vertices = Array.from({ length: pieces + 1 }, (_, i) => {
    const angle = start + (sweep * i) / pieces;
    return { x: Math.cos(angle), y: Math.sin(angle), bulge: Math.tan(sweep / pieces / 4) };
  });
  return bulgePath(vertices, false);
}
