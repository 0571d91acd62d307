/** Converts between a shape's geometry and its nodes. A spline's nodes are its control points. */
import { coincide, contoursOf, pathOf, pointsOf, type Contour, type PathNode } from '../../geometry/paths/nodes';
import { outlineOf, type Geometry, type KindName } from '../kinds';

export function hasNodes(kind: KindName): boolean {
  return kind !== 'group' && kind !== 'text' && kind !== 'image';
}

export function isSpline(kind: KindName): kind is 'spline' | 'closedSpline' {
  return kind === 'spline' || kind === 'closedSpline';
}

export function contoursIn(geometry: Geometry): Contour[] {
  if (geometry.kind !== 'spline' && geometry.kind !== 'closedSpline') return contoursOf(outlineOf(geometry));
  const { points } = geometry;
  const at = (i: number): PathNode['at'] => ({ x: points[i], y: points[i + 1] });
  const nodes: PathNode[] = [];
  for (let i = 0; i < points.length; i += 2) {
    // A point that is given three times over pins the spline to a corner.
    const sharp = i + 4 < points.length && coincide(at(i), at(i + 2)) && coincide(at(i), at(i + 4));
    nodes.push({ at: at(i), sharp });
    if (sharp) i += 4;
  }
  return [{ nodes, closed: geometry.kind === 'closedSpline' }];
}

/** What a shape of the kind `former` becomes with these nodes: the plainest kind that can hold them. */
export function geometryOf(contours: readonly Contour[], former: KindName): Geometry {
  const [{ nodes, closed }] = contours;
  if (isSpline(former)) {
    return { kind: former, points: pointsOf(nodes.flatMap((node) => (node.sharp ? [node, node, node] : node))) };
  }
  if (former === 'path' || nodes.some(({ before, after }) => before ?? after)) {
    return { kind: 'path', path: pathOf(contours) };
  }
  if (former !== 'line' || nodes.length > 2) return { kind: closed ? 'polygon' : 'polyline', points: pointsOf(nodes) };
  const [x1, y1, x2, y2] = pointsOf(nodes);
  return { kind: 'line', x1, y1, x2, y2 };
}
