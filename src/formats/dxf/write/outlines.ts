/** Turns geometry into entities, without their layer and pen. Each matrix leads to the coordinates of the file. */
import { heightOf, widthOf } from '../../../geometry/box';
import {
  determinant,
  IDENTITY,
  isSimilarity,
  multiply,
  transformPoint,
  transformVector,
} from '../../../geometry/matrix';
import type { Matrix } from '../../../geometry/matrix';
import { flatten } from '../../../geometry/paths/flatten';
import { pathBounds, type Path } from '../../../geometry/paths/path';
import { PathBuilder, transformPath } from '../../../geometry/paths/path-builder';
import type { Point } from '../../../geometry/point';
import { angleOf, distance, minus, ORIGIN, plus } from '../../../geometry/vector';
import { outlineOf, type Geometry } from '../../../model/kinds';
import type { Ellipse } from '../../../model/kinds/ellipse';
import { FULL_TURN } from '../angles';
import type { Vertex } from '../bulges';
import { centerOfArc, subpathsOf, type Subpath } from '../subpaths';
import { flatPoint, point, type Tag } from './syntax';

export interface Entity {
  readonly type: string;
  readonly tags: readonly Tag[];
}

/** The normal of an entity that lies flat. */
// prettier-ignore
const UPWARDS: Tag[] = [[210, 0], [220, 0], [230, 1]];
const CLOSED = 1;
/** The dashes run on round the corners of a polyline, and do not start afresh at each. */
const CONTINUOUS_DASHES = 128;
const PLANAR_SPLINE = 8;
const POLYLINE_LOOP = 2;
const FLATTENING_TOLERANCE = 1e-4;

/**
 * With a `width`, every entity is a polyline, since nothing else can have one. Dashed lines keep their start and
 * direction.
 */
export function strokeEntities(geometry: Geometry, matrix: Matrix, width: number, isDashed: boolean): Entity[] {
  if (geometry.kind === 'ellipse' && !width && (!isDashed || keepsDashes(geometry, matrix))) {
    return ellipse(geometry, matrix, isDashed);
  }
  if (geometry.kind === 'line' && !width) {
    const from = { x: geometry.x1, y: geometry.y1 };
    const to = { x: geometry.x2, y: geometry.y2 };
    return [line(transformPoint(matrix, from), transformPoint(matrix, to))];
  }
  return subpathsOf(transformPath(matrix, outlineOf(geometry))).map((subpath) => {
    const { vertices, closed } = subpath;
    if (width) return polyline(vertices ?? flattened(subpath), closed, width, isDashed);
    if (!vertices) return spline(subpath);
    const wouldReverse = isDashed && vertices[0].bulge < 0;
    if (vertices.length !== 2 || closed || wouldReverse) return polyline(vertices, closed, 0, isDashed);
    return vertices[0].bulge ? arc(vertices[0], vertices[1]) : line(vertices[0], vertices[1]);
  });
}

/** Whether a CIRCLE or ELLIPSE starts where the shape does, and runs the same way. */
function keepsDashes({ rx, ry }: Ellipse, matrix: Matrix): boolean {
  const fromCircle = multiply(matrix, [rx, 0, 0, ry, 0, 0]);
  const [a, b, c, d] = fromCircle;
  if (determinant(fromCircle) >= 0) return false;
  if (isSimilarity(fromCircle)) return a > 0 && Math.abs(b) < 1e-9 * a;
  return Math.hypot(a, b) > Math.hypot(c, d) && Math.abs(a * c + b * d) < 1e-9 * (a * a + b * b);
}

function loopsOf(edge: Path): Vertex[][] {
  return subpathsOf(edge)
    .map((subpath) => {
      const loop = subpath.vertices ?? flattened(subpath);
      return loop.length > 1 && distance(loop[0], loop.at(-1)) === 0 ? loop.slice(0, -1) : loop;
    })
    .filter((loop) => loop.length > 2 || (loop.length === 2 && loop.some(({ bulge }) => bulge)));
}

/** A closed entity for each loop of `edge`, which is the edge of what `geometry` fills. */
export function edgeEntities(geometry: Geometry, matrix: Matrix, edge: Path): Entity[] {
  if (edge.length === 0) return [];
  if (geometry.kind === 'ellipse') return ellipse(geometry, matrix);
  return loopsOf(edge).map((loop) => polyline(loop, true, 0));
}

/** `edge` is in the coordinates of the file. */
export function fillEntities(edge: Path): Entity[] {
  const loops = loopsOf(edge);
  if (loops.length === 0) return [];
  const [first] = loops;
  if (loops.length === 1 && first.length === 3 && first.every(({ bulge }) => bulge === 0)) {
    // A SOLID has four corners, so a triangle repeats its last.
    const corners = [...point(10, first[0]), ...point(11, first[1]), ...point(12, first[2]), ...point(13, first[2])];
    return [entity('SOLID', 'AcDbTrace', corners)];
  }
  // prettier-ignore
  const boundary = loops.flatMap((loop): Tag[] => [
    [92, POLYLINE_LOOP], [72, 1], [73, 1], [93, loop.length],
    ...loop.flatMap((vertex): Tag[] => [...flatPoint(10, vertex), [42, vertex.bulge]]),
    [97, 0],
  ]);
  const head: Tag[] = [...point(10, ORIGIN), ...UPWARDS, [2, 'SOLID'], [70, 1], [71, 0], [91, loops.length]];
  return [entity('HATCH', 'AcDbHatch', [...head, ...boundary, [75, 0], [76, 1], [98, 0]])];
}

export function entity(type: string, subclass: string, tags: readonly Tag[]): Entity {
  return { type, tags: [[100, subclass], ...tags] };
}

function line(from: Point, to: Point): Entity {
  if (distance(from, to) === 0) return entity('POINT', 'AcDbPoint', point(10, from));
  return entity('LINE', 'AcDbLine', [...point(10, from), ...point(11, to)]);
}

function arc(from: Vertex, to: Point): Entity {
  const center = centerOfArc(from, to);
  const angleTo = (at: Point): number => (angleOf(minus(at, center)) + 360) % 360;
  // An ARC always runs anticlockwise.
  const isAnticlockwise = from.bulge > 0;
  const start = angleTo(isAnticlockwise ? from : to);
  const end = angleTo(isAnticlockwise ? to : from);
  return entity('ARC', 'AcDbCircle', [
    ...point(10, center),
    [40, distance(center, from)],
    [100, 'AcDbArc'],
    [50, start],
    [51, end],
  ]);
}

function ellipse({ cx, cy, rx, ry }: Ellipse, matrix: Matrix, keepsStart = false): Entity[] {
  const fromCircle = multiply(matrix, [rx, 0, 0, ry, cx, cy]);
  const [a, b, c, d, x, y] = fromCircle;
  const majorAngle = Math.atan2(2 * (a * c + b * d), a * a + b * b - c * c - d * d) / 2;
  let major = transformVector(fromCircle, { x: Math.cos(majorAngle), y: Math.sin(majorAngle) });
  const radius = distance(major);
  const ratio = Math.abs(a * d - b * c) / radius ** 2;
  if (radius < 1e-9) return [line({ x, y }, { x, y })];
  if (isSimilarity(fromCircle)) return [entity('CIRCLE', 'AcDbCircle', [...point(10, { x, y }), [40, radius]])];
  if (ratio < 1e-6) return [line(minus({ x, y }, major), plus({ x, y }, major))];
  if (major.x < 0 && !keepsStart) major = minus(ORIGIN, major);
  return [
    entity('ELLIPSE', 'AcDbEllipse', [
      ...point(10, { x, y }),
      ...point(11, major),
      ...UPWARDS,
      [40, ratio],
      [41, 0],
      [42, FULL_TURN],
    ]),
  ];
}

function polyline(vertices: readonly Vertex[], closed: boolean, width: number, isDashed = false): Entity {
  const points = vertices.flatMap((at): Tag[] =>
    at.bulge ? [...flatPoint(10, at), [42, at.bulge]] : flatPoint(10, at),
  );
  const flags = (closed ? CLOSED : 0) | (isDashed ? CONTINUOUS_DASHES : 0);
  return entity('LWPOLYLINE', 'AcDbPolyline', [[90, vertices.length], [70, flags], [43, width], ...points]);
}

/** A chain of cubics is a cubic spline whose inner knots each count three times. */
function spline({ controls, closed }: Subpath): Entity {
  const pieces = (controls.length - 1) / 3;
  const knots = Array.from({ length: controls.length + 4 }, (_, i): Tag => [
    40,
    Math.min(pieces, Math.max(0, Math.ceil(i / 3) - 1)),
  ]);
  const flags = PLANAR_SPLINE | (closed ? CLOSED : 0);
  // prettier-ignore
  const counts: Tag[] = [[70, flags], [71, 3], [72, knots.length], [73, controls.length], [74, 0]];
  return entity('SPLINE', 'AcDbSpline', [...UPWARDS, ...counts, ...knots, ...controls.flatMap((at) => point(10, at))]);
}

function flattened({ controls, closed }: Subpath): Vertex[] {
  const builder = new PathBuilder().moveTo(controls[0].x, controls[0].y);
  for (let i = 1; i < controls.length; i += 3) {
    const [near, far, to] = controls.slice(i, i + 3);
    builder.bezierCurveTo(near.x, near.y, far.x, far.y, to.x, to.y);
  }
  const path = builder.build();
  const box = pathBounds(path);
  const [numbers] = flatten(path, IDENTITY, Math.max(widthOf(box), heightOf(box)) * FLATTENING_TOLERANCE);
  const length = numbers.length / 2 - (closed ? 1 : 0);
  return Array.from({ length }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1], bulge: 0 }));
}
