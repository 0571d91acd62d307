/** Surfaces in three dimensions, as wire frames seen from above. */
import type { Matrix } from '../../../../geometry/matrix';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import { curved, type Converter, type Primitive } from './piece';

/** Flags of a polygon mesh, whose rows run along N and whose columns run along M. */
const CLOSED_IN_M = 1;
const CLOSED_IN_N = 32;
/** This flag marks a vertex of a polyface mesh that is a point, rather than a face. */
const POSITION_VERTEX = 64;

export const polygonMesh: Converter = (tags, { matrix }, members) => {
  const smoothed = tags.number(75) !== 0 && tags.number(74) > 0;
  const columns = tags.number(smoothed ? 74 : 72);
  const flags = tags.number(70);
  const points = members.map((vertex) => vertex.point(10));
  const edges = points.flatMap((_, i) => {
    const endsRow = (i + 1) % columns === 0;
    const afterRow = flags & CLOSED_IN_N ? i + 1 - columns : -1;
    const along = endsRow ? afterRow : i + 1;
    const down = flags & CLOSED_IN_M ? (i + columns) % points.length : i + columns;
    return [
      [i, along],
      [i, down],
    ];
  });
  return wireFrame(matrix, points, edges);
};

/** A face lists its corners, counting from 1. The edge that starts at a negative one is not drawn. */
export const polyfaceMesh: Converter = (_tags, { matrix }, members) => {
  const points = members.filter((vertex) => vertex.number(70) & POSITION_VERTEX).map((vertex) => vertex.point(10));
  const edges = members.flatMap((face) => {
    const corners = [71, 72, 73, 74].map((code) => face.number(code)).filter((corner) => corner !== 0);
    return corners.map((corner, i) => [corner - 1, Math.abs(corners[(i + 1) % corners.length]) - 1]);
  });
  return wireFrame(matrix, points, edges);
};

/** Each face is a count, followed by that many corners. */
export const mesh: Converter = (tags, { matrix }) => {
  const list = tags.after(93).before(94).numbers(90);
  const edges: number[][] = [];
  for (let at = 0; list[at] > 0; at += list[at] + 1) {
    const corners = list.slice(at + 1, at + 1 + list[at]);
    corners.forEach((corner, i) => edges.push([corner, corners[(i + 1) % corners.length]]));
  }
  return wireFrame(matrix, tags.points(10), edges);
};

/** Each edge is two indices into `points`. An edge with an index that is out of range is left out. */
function wireFrame(matrix: Matrix, points: readonly Point[], edges: readonly number[][]): Primitive[] {
  const builder = new PathBuilder();
  for (const [fromIndex, toIndex] of edges) {
    const from = points[fromIndex];
    const to = points[toIndex];
    if (from && to) builder.moveTo(from.x, from.y).lineTo(to.x, to.y);
  }
  const path = builder.build();
  return path.length > 0 ? [curved(matrix, path)] : [];
}
