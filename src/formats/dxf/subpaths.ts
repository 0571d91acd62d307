/** Finds the circular arcs in a path again, since people who draft want arcs, not splines that look like them. */
import { tracePath, type Path } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';
import { between, distance, dot, minus, moved, perpendicular } from '../../geometry/vector';
import { FULL_TURN } from './angles';
import { controlPointsOf, type Vertex } from './bulges';

export interface Subpath {
  /** The start point, then three points for each cubic. Straight segments are given as cubics too. */
  readonly controls: Point[];
  closed: boolean;
  /** The same subpath as lines and circular arcs. It is absent if the subpath has other curves. */
  vertices?: Vertex[];
}

/** How far a cubic may be from an arc, as a share of its chord. Drawing programs round their circles to about this. */
const TOLERANCE = 2e-4;
/** Arcs are joined only up to this sweep, since the bulge of a full circle is infinite. */
const MAX_SWEEP = FULL_TURN - 1e-3;

export function subpathsOf(path: Path): Subpath[] {
  const subpaths: Subpath[] = [];
  let current: Subpath;
  const addSegment = (near: Point, far: Point, to: Point, bulge: number | undefined): void => {
    current.controls.push(near, far, to);
    if (bulge === undefined) current.vertices = undefined;
    else if (current.vertices) appendVertex(current.vertices, to, bulge);
  };
  const lineTo = (x: number, y: number): void => {
    const from = current.controls.at(-1)!;
    const chord = minus({ x, y }, from);
    addSegment(moved(from, chord, 1 / 3), moved(from, chord, 2 / 3), { x, y }, 0);
  };
  tracePath(path, {
    moveTo(x, y) {
      current = { controls: [{ x, y }], closed: false, vertices: [{ x, y, bulge: 0 }] };
      subpaths.push(current);
    },
    lineTo,
    bezierCurveTo(x1, y1, x2, y2, x, y) {
      const near = { x: x1, y: y1 };
      const far = { x: x2, y: y2 };
      const to = { x, y };
      addSegment(near, far, to, bulgeOf(current.controls.at(-1)!, near, far, to));
    },
    closePath() {
      const [start] = current.controls;
      if (distance(start, current.controls.at(-1)) > 0) lineTo(start.x, start.y);
      current.closed = true;
      current.vertices?.pop();
    },
  });
  return subpaths.filter(({ controls }) => controls.length > 1);
}

/** Returns the bulge of the arc that a cubic follows, or `undefined` if it follows none. */
function bulgeOf(from: Point, near: Point, far: Point, to: Point): number | undefined {
  const chord = minus(to, from);
  const bulge = (-1.5 * dot(minus(near, from), perpendicular(chord))) / dot(chord, chord);
  const [x1, y1, x2, y2] = controlPointsOf({ x: from.x, y: from.y, bulge }, to);
  const error = Math.hypot(x1 - near.x, y1 - near.y, x2 - far.x, y2 - far.y);
  if (!(error <= TOLERANCE * distance(from, to) && Math.abs(bulge) < 0.5)) return undefined;
  return Math.abs(bulge) < 1e-9 ? 0 : bulge;
}

/** An arc that carries on along the circle of the one before becomes one with it. */
function appendVertex(vertices: Vertex[], to: Point, bulge: number): void {
  const last = { ...vertices.pop()!, bulge };
  const before = vertices.at(-1);
  const sweep = sweepOf(last) + (before ? sweepOf(before) : 0);
  const continues =
    before &&
    before.bulge * bulge > 0 &&
    Math.abs(sweep) < MAX_SWEEP &&
    distance(centerOfArc(before, last), centerOfArc(last, to)) < 1e-6 * distance(centerOfArc(last, to), to);
  if (continues) vertices[vertices.length - 1] = { ...before, bulge: Math.tan(sweep / 4) };
  else vertices.push(last);
  vertices.push({ x: to.x, y: to.y, bulge: 0 });
}

function sweepOf({ bulge }: Vertex): number {
  return 4 * Math.atan(bulge);
}

export function centerOfArc(from: Vertex, to: Point): Point {
  return moved(between(from, to), perpendicular(minus(to, from)), (1 - from.bulge ** 2) / (4 * from.bulge));
}
