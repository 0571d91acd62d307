import type { EditableNodes } from '../../editor/nodes/node-selection';
import type { Feedback } from '../../editor/tool';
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
/** With more nodes than this chosen, their control points are not shown. */
export const MAX_WITH_CONTROLS = 40;

/** The outline and nodes of `shape` as `contours` has them, and the control points of the chosen ones. */
export function nodesFeedback(
  shape: EditableNodes,
  contours: readonly Contour[],
  chosen: readonly number[],
  visible?: Box,
): Feedback {
  const onPage = (point: Point): Point => transformPoint(shape.toPage, point);
  const nodes = contours.flatMap((contour) => contour.nodes);
  const members = new Set(chosen);
  const inView = nodes
    .map(({ at }, i) => ({ at: onPage(at), chosen: members.has(i) }))
    .filter(({ at }) => !visible || containsPoint(visible, at));
  const stride = Math.ceil(inView.length / MAX_SHOWN);
  const marked = inView.filter((handle, i) => i % stride === 0 || (handle.chosen && chosen.length <= MAX_SHOWN));
  const controls = (chosen.length > MAX_WITH_CONTROLS ? [] : chosen.flatMap((index) => nodes[index] ?? [])).flatMap(
    ({ at, before, after }) =>
      [before, after].flatMap((control): Segment[] => (control ? [[onPage(at), onPage(control)]] : [])),
  );
  const hull = isSpline(shape.kind) && nodes.length <= MAX_SHOWN ? contours.flatMap(segmentsOf) : [];
  return {
    outlines:
      nodes.length > 1 && nodes.length <= MAX_TRACED
        ? [{ path: outlineOf(geometryOf(contours, shape.kind)), matrix: shape.toPage }]
        : [],
    arms: [...controls, ...hull.map(([from, to]): Segment => [onPage(from.at), onPage(to.at)])],
    handles: [...marked, ...controls.map(([, at]) => ({ at, round: true }))],
    unframed: true,
  };
}
