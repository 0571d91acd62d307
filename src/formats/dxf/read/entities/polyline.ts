import { meanScale, type Matrix } from '../../../../geometry/matrix';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import { direction, distance, dot, moved, perpendicular } from '../../../../geometry/vector';
import { bulgePath, middleOf, type Vertex } from '../../bulges';
import type { Tags } from '../../tags';
import { planeOf } from './coordinates';
import { polygonMesh, polyfaceMesh } from './mesh';
import { curved, LINE, straight, type Converter, type StylePicker, type Primitive } from './piece';

/** The widths belong to the two ends of the segment that starts here. */
interface WideVertex extends Vertex {
  readonly startWidth: number;
  readonly endWidth: number;
}

/** Flags of a polyline (group code 70). */
const CLOSED = 1;
const IN_3D = 8;
const POLYGON_MESH = 16;
const POLYFACE_MESH = 64;
/** This flag marks a vertex that is a control point of a smoothed polyline, and is not drawn. */
const SPLINE_FRAME_VERTEX = 16;
/** An arc that turns less than this many radians is drawn straight in a tapering line. */
const FLAT_TURN = 0.05;
const MITER_LIMIT = 4;

export const lightPolyline: Converter = (tags, space) => {
  const width = tags.number(43);
  const vertices = tags.split(10).map((vertex) => vertexOf(vertex, width, width));
  // Some programs give every vertex widths of 0 beside the constant width, which then counts.
  const plain = vertices.every(({ startWidth, endWidth }) => !startWidth && !endWidth);
  const widened = plain && width ? vertices.map((at) => ({ ...at, startWidth: width, endWidth: width })) : vertices;
  return primitivesOf(planeOf(tags, space, tags.number(38)), widened, (tags.number(70) & CLOSED) !== 0);
};

export const polyline: Converter = (tags, space, members) => {
  const flags = tags.number(70);
  if (flags & POLYFACE_MESH) return polyfaceMesh(tags, space, members);
  const drawn = members.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME_VERTEX));
  if (flags & POLYGON_MESH) return polygonMesh(tags, space, drawn);
  const vertices = drawn.map((vertex) => vertexOf(vertex, tags.number(40), tags.number(41)));
  return primitivesOf(flags & IN_3D ? space.matrix : planeOf(tags, space), vertices, (flags & CLOSED) !== 0);
};

export function vertexOf(tags: Tags, startWidth = 0, endWidth = 0): WideVertex {
  return {
    x: tags.number(10),
    y: tags.number(20),
    bulge: tags.number(42),
    startWidth: Math.abs(tags.number(40, startWidth)),
    endWidth: Math.abs(tags.number(41, endWidth)),
  };
}

function primitivesOf(matrix: Matrix, vertices: readonly WideVertex[], closed: boolean): Primitive[] {
  if (vertices.length < 2) return [];
  const starts = closed ? vertices : vertices.slice(0, -1);
  const width = starts[0].startWidth;
  if (starts.some(({ startWidth, endWidth }) => startWidth !== width || endWidth !== width)) {
    return [tapering(matrix, vertices, closed)];
  }
  const pickStyle = width ? wide(width * meanScale(matrix)) : LINE;
  if (starts.every(({ bulge }) => bulge === 0)) return [straight(matrix, vertices, closed, pickStyle)];
  return [curved(matrix, bulgePath(vertices, closed), pickStyle)];
}

/** Unlike a line weight, this width is part of the geometry, and grows with the insert around it. */
function wide(strokeWidth: number): StylePicker {
  return ({ line: { stroke, strokeOpacity, dash, dashOffset } }) => ({
    stroke,
    strokeOpacity,
    strokeWidth,
    minStrokePixels: 1,
    dash,
    dashOffset,
  });
}

/** A straight segment of a tapering line, with half its width at each end. */
interface Segment {
  readonly from: Point;
  readonly to: Point;
  readonly startHalfWidth: number;
  readonly endHalfWidth: number;
}

/**
 * Outlines a line of changing width, out along its left edge and back along the right. A hairline keeps thin parts
 * visible.
 */
function tapering(matrix: Matrix, vertices: readonly WideVertex[], closed: boolean): Primitive {
  const segments = (closed ? vertices : vertices.slice(0, -1))
    .flatMap((from, i) => segmentsOf(from, vertices[(i + 1) % vertices.length], from.startWidth / 2, from.endWidth / 2))
    .filter(({ from, to }) => distance(from, to) > 0);
  const edge = (side: number): Point[] =>
    segments.flatMap((segment, i) => {
      const before = closed || i > 0 ? segments.at(i - 1) : undefined;
      const after = segments[closed ? (i + 1) % segments.length : i + 1];
      const { from, to, startHalfWidth, endHalfWidth } = segment;
      // A corner is mitred only where the width does not jump.
      const startOffset = offset(segment, before?.endHalfWidth === startHalfWidth ? before : segment);
      const endOffset = offset(segment, after?.startHalfWidth === endHalfWidth ? after : segment);
      return [moved(from, startOffset, side * startHalfWidth), moved(to, endOffset, side * endHalfWidth)];
    });
  const outline = [...edge(1), ...edge(-1).reverse()].flatMap(({ x, y }) => [x, y]);
  const pickStyle: StylePicker = ({ area: { fill, fillOpacity } }) => ({
    fill,
    fillOpacity,
    stroke: fill,
    strokeOpacity: fillOpacity,
    strokeWidth: 0,
  });
  return curved(matrix, new PathBuilder().polyline(outline).closePath().build(), pickStyle);
}

function segmentsOf(from: Vertex, to: Point, start: number, end: number): Segment[] {
  if (Math.abs(4 * from.bulge) < FLAT_TURN) return [{ from, to, startHalfWidth: start, endHalfWidth: end }];
  const middle = middleOf(from, to);
  const half = (start + end) / 2;
  return [...segmentsOf({ ...from, bulge: middle.bulge }, middle, start, half), ...segmentsOf(middle, to, half, end)];
}

/**
 * Returns the vector from the end of `own` to its left edge, for a half width of 1. It is mitred with `neighbor`,
 * unless that would make a spike.
 */
function offset(own: Segment, neighbor: Segment): Point {
  const a = perpendicular(direction(own.from, own.to));
  const b = perpendicular(direction(neighbor.from, neighbor.to));
  const spread = 1 + dot(a, b);
  return spread < 2 / MITER_LIMIT ** 2 ? a : { x: (a.x + b.x) / spread, y: (a.y + b.y) / spread };
}
