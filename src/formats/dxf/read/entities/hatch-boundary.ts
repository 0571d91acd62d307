import { IDENTITY, type Matrix } from '../../../../geometry/matrix';
import { tracePath, type Path } from '../../../../geometry/paths/path';
import { PathBuilder, transformPath } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import { distance } from '../../../../geometry/vector';
import { FULL_TURN, radians, sweepBetween } from '../../angles';
import { bulgePath, unitArc } from '../../bulges';
import { subpathsOf } from '../../subpaths';
import type { Tags } from '../../tags';
import { circleMatrix } from './basic';
import { vertexOf } from './polyline';
import { splinePath } from './spline';

/** Flags of a loop (group code 92). */
const EXTERNAL = 1;
const POLYLINE = 2;
const OUTERMOST = 16;
/** Types of edge (group code 72). */
const LINE_EDGE = 1;
const ARC_EDGE = 2;
const ELLIPSE_EDGE = 3;
const SPLINE_EDGE = 4;
/** Ends this close, in drawing units, are one point. */
const TOUCHING = 1e-6;
/** Which loops count, by the hatch's style: all, only the two outer levels, or only the outside. */
const LOOPS_OF_STYLE = [undefined, EXTERNAL | OUTERMOST, EXTERNAL];

/** The loops of a hatch, to be filled by the even-odd rule. */
export function boundaryOf(tags: Tags): Path {
  const loops = tags.after(91).before(75).before(76).split(92);
  const mask = LOOPS_OF_STYLE[tags.number(75)] ?? 0;
  const chosen = loops.filter((loop) => loop.number(92) & mask);
  const path = new PathBuilder();
  for (const loop of chosen.length > 0 ? chosen : loops) {
    if (loop.number(92) & POLYLINE) {
      const vertices = loop.split(10).map((vertex) => vertexOf(vertex));
      tracePath(bulgePath(vertices, true), path);
    } else {
      traceEdges(loop.split(72).flatMap(curveOf), path);
    }
  }
  return path.build();
}

/** The start of an edge, then three points for each cubic; or just the two ends of a line. */
type Curve = Point[];

function curveOf(edge: Tags): Curve[] {
  const [outline, matrix] = edgeOf(edge);
  const curves = subpathsOf(transformPath(matrix, outline)).map(({ controls }) => controls);
  return edge.number(72) === LINE_EDGE ? curves.map((curve) => [curve[0], curve[3]]) : curves;
}

/** Edges should run head to tail round one loop. Some programs turn a few around, or put several loops in a row. */
function traceEdges(curves: readonly Curve[], path: PathBuilder): void {
  const gap = (point: Point, curve: Curve): number =>
    Math.min(distance(point, curve[0]), distance(point, curve.at(-1)));
  let start: Point | undefined;
  let end: Point | undefined;
  curves.forEach((given, i) => {
    const first = given[0];
    const last = given.at(-1)!;
    const next = curves[i + 1];
    const isReversed = end
      ? distance(end, last) < distance(end, first)
      : next && gap(first, next) + TOUCHING < gap(last, next);
    const curve = isReversed ? given.toReversed() : given;
    if (!end) path.moveTo(curve[0].x, curve[0].y);
    else if (distance(end, curve[0]) > TOUCHING) path.lineTo(curve[0].x, curve[0].y);
    start ??= curve[0];
    end = curve.at(-1)!;
    if (curve.length === 2) path.lineTo(end.x, end.y);
    for (let at = 1; at + 2 < curve.length; at += 3) {
      const [near, far, to] = curve.slice(at, at + 3);
      path.bezierCurveTo(near.x, near.y, far.x, far.y, to.x, to.y);
    }
    if (next && distance(start, end) > TOUCHING) return;
    path.closePath();
    start = undefined;
    end = undefined;
  });
}

function edgeOf(edge: Tags): [Path, Matrix] {
  switch (edge.number(72)) {
    case LINE_EDGE:
      return [new PathBuilder().polyline([10, 20, 11, 21].map((code) => edge.number(code))).build(), IDENTITY];
    case ARC_EDGE:
      return [arcOf(edge, 1), circleMatrix(edge)];
    case ELLIPSE_EDGE: {
      const { x, y } = edge.point(11);
      const ratio = edge.number(40, 1);
      return [arcOf(edge, ratio), [x, y, -y * ratio, x * ratio, edge.number(10), edge.number(20)]];
    }
    case SPLINE_EDGE:
      return [splinePath(edge, edge.number(94, 3), edge.numbers(42), false), IDENTITY];
    default:
      return [new Float64Array(0), IDENTITY];
  }
}

/** A clockwise edge measures its angles clockwise too. They are true angles, not an ellipse's parameters. */
function arcOf(edge: Tags, ratio: number): Path {
  const from = radians(edge.number(50));
  const to = radians(edge.number(51, 360));
  const parameterAt = (angle: number): number => Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  const start = parameterAt(from);
  const end = parameterAt(to);
  const sweep = sweepBetween(from, to) === FULL_TURN ? FULL_TURN : sweepBetween(start, end);
  const sense = edge.number(73, 1) ? 1 : -1;
  return unitArc(sense * start, sense * sweep);
}
