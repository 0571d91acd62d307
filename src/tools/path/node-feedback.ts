import type { EditableNodes } from '../../editor/nodes/node-selection';
import type { Feedback, Handle } from '../../editor/tool';
import { containsPoint, type Box } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { segmentsOf, type Contour } from '../../geometry/paths/nodes';
import type { Point } from '../../geometry/point';
import type { Segment } from '../../geometry/vector';
import { outlineOf } from '../../model/kinds';
import { geometryOf, isSpline } from '../../model/outlines/node-shape';

/** With more nodes than this in view, only a sample of them is marked. */
export const MAX_SHOWN = 400;
/** An outline with more nodes than this would cost a frame to trace. */
const MAX_TRACED = 4000;
/** With more nodes than this selected, their control points are not shown. */
export const MAX_WITH_CONTROLS = 40;

/** The outline and nodes of `shape` as `contours` has them, and the control points of the selected ones. */
export function nodesFeedback(
  shape: EditableNodes,
  contours: readonly Contour[],
  selected: readonly number[],
  visible?: Box,
): Feedback {
  const onPage = (point: Point): Point => transformPoint(shape.toPage, point);
  const nodes = contours.flatMap((contour) => contour.nodes);
  const onPageLine = (from: Point, to: Point): Segment => [onPage(from), onPage(to)];
  const withControls = selected.length > MAX_WITH_CONTROLS ? [] : selected.flatMap((index) => nodes[index] ?? []);
  const toControls: Segment[] = [];
  for (const { at, before, after } of withControls) {
    if (before) toControls.push(onPageLine(at, before));
    if (after) toControls.push(onPageLine(at, after));
  }
  const controlPolygon = isSpline(shape.kind) && nodes.length <= MAX_SHOWN ? contours.flatMap(segmentsOf) : [];
  const isTraced = nodes.length > 1 && nodes.length <= MAX_TRACED;
  const points = nodes.map(({ at }) => onPage(at));
  return {
    outlines: isTraced ? [{ path: outlineOf(geometryOf(contours, shape.kind)), matrix: shape.toPage }] : [],
    controlLines: [...toControls, ...controlPolygon.map(([from, to]) => onPageLine(from.at, to.at))],
    handles: [...nodeHandles(points, selected, visible), ...toControls.map(([, at]) => ({ at, round: true }))],
    unframed: true,
  };
}

/** Marks the nodes in view. Of too many, it marks a sample and the selected ones. */
function nodeHandles(points: readonly Point[], selected: readonly number[], visible?: Box): Handle[] {
  const selectedSet = new Set(selected);
  const inView = points
    .map((at, i): Handle => ({ at, selected: selectedSet.has(i) }))
    .filter(({ at }) => !visible || containsPoint(visible, at));
  const stride = Math.ceil(inView.length / MAX_SHOWN);
  return inView.filter((handle, i) => i % stride === 0 || (handle.selected && selected.length <= MAX_SHOWN));
}
