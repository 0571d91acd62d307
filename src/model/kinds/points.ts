/** The kinds that are given by a list of points: polylines, polygons, and idraw's open and closed B-splines. */
import { pathBounds, type Path } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import { packBox, type Kind } from './kind';

export interface Points<Name extends string> {
  readonly kind: Name;
  /** `x, y` pairs. */
  readonly points: Float64Array;
}

function pointsKind<Name extends string>(
  kind: Name,
  label: string,
  outline: (points: Float64Array) => Path,
): Kind<Points<Name>> {
  return {
    label,
    fields: { points: 'points' },
    detail: 'lists',
    framing: 'corners',
    validate: (points) => (points && points.length % 2 ? 'a point has no y' : undefined),
    pack: ({ points }, tables) => packBox(pathBounds(outline(points)), tables.lists.add(points)),
    unpack: (_left, _top, _right, _bottom, detail, tables) => ({ kind, points: tables.lists.get(detail) }),
    outline: ({ points }) => outline(points),
    anchor: ({ points }) => ({ x: points[0] ?? 0, y: points[1] ?? 0 }),
  };
}

/** A uniform cubic B-spline. An open one repeats its end points three times, so that it reaches them. */
function splineOutline(points: Float64Array, closed: boolean): Path {
  const count = points.length >> 1;
  const path = new PathBuilder();
  if (count < 3) return path.polyline(points).build();
  const offsetOf = (i: number): number => 2 * (closed ? (i + count) % count : Math.min(count - 1, Math.max(0, i)));
  // The Bézier control points divide each leg of the control polygon in three.
  const thirdOfWay = (near: number, far: number): [number, number] => [
    (2 * points[offsetOf(near)] + points[offsetOf(far)]) / 3,
    (2 * points[offsetOf(near) + 1] + points[offsetOf(far) + 1]) / 3,
  ];
  const knot = (i: number): [number, number] => {
    const before = thirdOfWay(i, i - 1);
    const after = thirdOfWay(i, i + 1);
    return [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2];
  };
  const first = closed ? 0 : -1;
  path.moveTo(...knot(first));
  for (let i = first; i < count; i++) {
    path.bezierCurveTo(...thirdOfWay(i, i + 1), ...thirdOfWay(i + 1, i), ...knot(i + 1));
  }
  if (closed) path.closePath();
  return path.build();
}

export const polyline = pointsKind('polyline', 'Polyline', (points) => new PathBuilder().polyline(points).build());
export const polygon = pointsKind('polygon', 'Polygon', (points) =>
  new PathBuilder().polyline(points).closePath().build(),
);
export const spline = pointsKind('spline', 'Spline', (points) => splineOutline(points, false));
export const closedSpline = pointsKind('closedSpline', 'Closed spline', (points) => splineOutline(points, true));
