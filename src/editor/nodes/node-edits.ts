/** What can be done to the selected nodes. Each edit returns the contours as they would be. */
import { transformPoint } from '../../geometry/matrix';
import {
  isSmooth,
  movedTo,
  neighborsOf,
  smoothed,
  split,
  type Contour,
  type PathNode,
} from '../../geometry/paths/nodes';
import { withoutNodes } from '../../geometry/paths/refit';
import type { Point } from '../../geometry/point';
import { distance, minus, plus, times, unit } from '../../geometry/vector';
import { isSpline } from '../../model/outlines/node-shape';
import type { EditableNodes } from './node-selection';

function mapNodes(
  shape: EditableNodes,
  selected: readonly number[],
  change: (node: PathNode, index: number) => PathNode | PathNode[],
): Contour[] {
  const indexSet = new Set(selected);
  return shape.mapped((node, index) => (indexSet.has(index) ? change(node, index) : node));
}

/** Moves nodes by an offset on the page. */
export function withMoved(shape: EditableNodes, selected: readonly number[], offset: Point): Contour[] {
  return mapNodes(shape, selected, (node, i) =>
    movedTo(node, transformPoint(shape.fromPage, plus(shape.positions[i], offset))),
  );
}

/** Moves one control point to a position on the page. A smooth node stays smooth unless it `breaks`. */
export function withControl(
  shape: EditableNodes,
  index: number,
  side: 'before' | 'after',
  position: Point,
  breaks: boolean,
): Contour[] {
  const control = transformPoint(shape.fromPage, position);
  const other = side === 'before' ? 'after' : 'before';
  return mapNodes(shape, [index], (node) => {
    if (breaks || !isSmooth(node)) return { ...node, [side]: control };
    const opposite = plus(node.at, times(unit(minus(node.at, control)), distance(node[other]!, node.at)));
    return { ...node, [side]: control, [other]: opposite };
  });
}

export function withoutSelected(shape: EditableNodes): Contour[] {
  const selected = new Set(shape.selected);
  let first = 0;
  return shape.contours.map((contour) => {
    const rest = withoutNodes(contour, (position) => selected.has(first + position));
    first += contour.nodes.length;
    return rest;
  });
}

export function withCorners(shape: EditableNodes): Contour[] {
  return mapNodes(shape, shape.selected, ({ at }) => ({ at, sharp: true }));
}

export function withSmooth(shape: EditableNodes): Contour[] {
  return mapNodes(shape, shape.selected, (node, index) => {
    if (isSpline(shape.kind)) return { at: node.at };
    return isSmooth(node) ? node : smoothed(node, ...neighborsOf(...shape.locate(index)));
  });
}

/** Whether the outline curves at a node, and has no corner between straight segments there. */
export function isRound(shape: EditableNodes, index: number): boolean {
  const { sharp, before, after } = shape.nodes[index];
  return isSpline(shape.kind) ? !sharp : !!(before ?? after);
}

/** Adds a node at `t` along the segment that leaves the node `index`, which must not end an open contour. */
export function withAdded(shape: EditableNodes, index: number, t: number): Contour[] {
  const [contour, position] = shape.locate(index);
  const next = index - position + ((position + 1) % contour.nodes.length);
  const [from, added, to] = split(shape.nodes[index], shape.nodes[next], t);
  return mapNodes(shape, [index, next], (_, i) => (i === index ? [from, added] : to));
}
