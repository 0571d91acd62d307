/** The matrices from the coordinates of entities, which are in 3D with y up, to pixels with y down. */
import { multiply, transformPoint, type Matrix } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import type { Point3, Tags } from '../../tags';
import type { Space } from './piece';

/** DXF's "arbitrary axis algorithm" takes a normal for upright if its x and y are below this. */
const UPRIGHT_LIMIT = 1 / 64;

export function cross(a: Point3, b: Point3): Point3 {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

function unit({ x, y, z }: Point3): Point3 {
  const length = Math.hypot(x, y, z);
  return length ? { x: x / length, y: y / length, z: z / length } : { x: 0, y: 0, z: 1 };
}

export function normalOf(tags: Tags): Point3 {
  return unit(tags.point(210));
}

/**
 * Flat entities have coordinates in a plane of their own, given by its normal; mirroring in a CAD program often just
 * turns the normal over. This is the matrix from that plane to pixels, as seen from above.
 */
export function planeOf(tags: Tags, space: Space, elevation = tags.number(30)): Matrix {
  const normal = normalOf(tags);
  if (normal.z === 1) return space.matrix;
  const nearlyUpright = Math.abs(normal.x) < UPRIGHT_LIMIT && Math.abs(normal.y) < UPRIGHT_LIMIT;
  const x = unit(cross(nearlyUpright ? { x: 0, y: 1, z: 0 } : { x: 0, y: 0, z: 1 }, normal));
  const y = cross(normal, x);
  return multiply(space.matrix, [x.x, x.y, y.x, y.y, normal.x * elevation, normal.y * elevation]);
}

/**
 * Places content that is already in pixels with y down, such as a block or a text. The result puts its origin at `at`
 * and applies `turn`, both in the coordinates that `matrix` takes to pixels.
 */
export function placement(matrix: Matrix, at: Point, turn: Matrix, { pixelsPerUnit }: Space): Matrix {
  const { x, y } = transformPoint(matrix, at);
  const [a, b, c, d] = matrix.map((value) => value / pixelsPerUnit);
  const placed = multiply([a, b, c, d, 0, 0], turn);
  // Adding 0, and subtracting from 0, avoid -0.
  return [placed[0] + 0, placed[1] + 0, 0 - placed[2], 0 - placed[3], x, y];
}
