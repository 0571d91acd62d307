/** A path as people edit it: nodes, each with up to two control points. */
import type { Point } from '../point';
import { isNegligible } from '../rounding';
import { between, distance, dot, minus, plus, times, unit } from '../vector';
import { tracePath, type Path } from './path';
import { PathBuilder } from './path-builder';

export interface PathNode {
  readonly at: Point;
  /** The control point of the curve that arrives here. */
  readonly before?: Point;
  /** The control point of the curve that leaves. */
  readonly after?: Point;
  /** A spline comes to a corner here. */
  readonly sharp?: boolean;
}

export interface Contour {
  readonly nodes: readonly PathNode[];
  readonly closed: boolean;
}

export function coincide(a: Point, b: Point): boolean {
  return isNegligible(a.x - b.x, a.x) && isNegligible(a.y - b.y, a.y);
}

export function contoursOf(path: Path): Contour[] {
  const contours: { nodes: PathNode[]; closed: boolean }[] = [];
  let nodes: PathNode[] = [];
  const handleOf = (node: Point, control: Point): Point | undefined => (coincide(node, control) ? undefined : control);
  tracePath(path, {
    moveTo(x, y) {
      nodes = [{ at: { x, y } }];
      contours.push({ nodes, closed: false });
    },
    lineTo: (x, y) => nodes.push({ at: { x, y } }),
    bezierCurveTo(x1, y1, x2, y2, x, y) {
      const last = nodes.pop()!;
      nodes.push({ ...last, after: handleOf(last.at, { x: x1, y: y1 }) });
      nodes.push({ at: { x, y }, before: handleOf({ x, y }, { x: x2, y: y2 }) });
    },
    closePath() {
      contours.at(-1)!.closed = true;
      if (nodes.length < 2 || !coincide(nodes[0].at, nodes.at(-1)!.at)) return;
      const last = nodes.pop()!;
      nodes[0] = { ...nodes[0], before: last.before };
    },
  });
  return contours;
}

export function pathOf(contours: readonly Contour[]): Path {
  const path = new PathBuilder();
  for (const contour of contours.filter(({ nodes }) => nodes.length > 0)) {
    const [first] = contour.nodes;
    path.moveTo(first.at.x, first.at.y);
    for (const [i, [from, to]] of segmentsOf(contour).entries()) {
      const a = from.after ?? from.at;
      const b = to.before ?? to.at;
      if (from.after ?? to.before) path.bezierCurveTo(a.x, a.y, b.x, b.y, to.at.x, to.at.y);
      else if (i + 1 < contour.nodes.length) path.lineTo(to.at.x, to.at.y);
    }
    if (contour.closed) path.closePath();
  }
  return path.build();
}

/** Each node with the one that follows it. */
export function segmentsOf({ nodes, closed }: Contour): [PathNode, PathNode][] {
  return (closed ? nodes : nodes.slice(0, -1)).map((node, i) => [node, nodes[(i + 1) % nodes.length]]);
}

/** The nodes before and after the one at `index`. An end of an open contour lacks one. */
export function neighborsOf({ nodes, closed }: Contour, index: number): [PathNode?, PathNode?] {
  if (!closed) return [nodes[index - 1], nodes[index + 1]];
  return [nodes[(index - 1 + nodes.length) % nodes.length], nodes[(index + 1) % nodes.length]];
}

/** Cuts a segment at `t` without changing its shape. Returns its two ends as they become, with the new node between. */
export function split(from: PathNode, to: PathNode, t: number): [PathNode, PathNode, PathNode] {
  if (!from.after && !to.before) return [from, { at: between(from.at, to.at, t) }, to];
  const first = from.after ?? from.at;
  const second = to.before ?? to.at;
  const a = between(from.at, first, t);
  const b = between(first, second, t);
  const c = between(second, to.at, t);
  const before = between(a, b, t);
  const after = between(b, c, t);
  return [
    { ...from, after: from.after && a },
    { at: between(before, after, t), before, after },
    { ...to, before: to.before && c },
  ];
}

/** Moves the node together with its control points. */
export function movedTo(node: PathNode, at: Point): PathNode {
  const { before, after } = node;
  const offset = minus(at, node.at);
  return { ...node, at, before: before && plus(before, offset), after: after && plus(after, offset) };
}

/** A node is smooth if its two handles are within a degree or so of a straight line. */
const MIN_SMOOTH_COSINE = 0.9999;

export function isSmooth({ at, before, after }: PathNode): boolean {
  return !!before && !!after && dot(unit(minus(at, before)), unit(minus(after, at))) > MIN_SMOOTH_COSINE;
}

/** Gives the node handles that run in the direction from one neighbour to the other. */
export function smoothed({ at }: PathNode, previous?: PathNode, next?: PathNode): PathNode {
  const direction = unit(minus(next?.at ?? at, previous?.at ?? at));
  const towards = (other: PathNode | undefined, sign: number): Point | undefined =>
    other && plus(at, times(direction, (sign * distance(at, other.at)) / 3));
  return { at, before: towards(previous, -1), after: towards(next, 1) };
}

/** The polyline through the nodes, as `x, y` pairs. */
export function pointsOf(nodes: readonly PathNode[]): Float64Array {
  return Float64Array.from(nodes.flatMap(({ at }) => [at.x, at.y]));
}
