import { otherAxis, sideOf, SIDES, type Axis } from '../geometry/alignment';
import { grow, intersection, intersects, isEmpty, shift, type Box } from '../geometry/box';
import { HIDDEN } from '../drawing/columns';
import { measure } from '../drawing/measure';
import type { Motion } from '../drawing/motion';
import type { Row } from '../drawing/world';
import type { Editor } from '../editor/editor';
import { rootOf } from '../editor/scope';

/** The search stops widening once it has met this many shapes, so its cost does not grow with the drawing. */
const ENOUGH = 200;

/**
 * The boxes of the shapes and groups on screen that may line up with the moving box along `axis`.
 *
 * They lie in three narrow strips, through the box's edges and centre. The strips start short and lengthen until they
 * span the viewer, or until there are enough targets near by.
 */
export function snapTargets(editor: Editor, motion: Motion, axis: Axis, reach: number): Box[] {
  const { drawing, includeStroke } = editor;
  const { visible } = editor.activeViewer;
  const moving = shift(motion.box, motion.pull.x, motion.pull.y);
  const across = otherAxis(axis);
  const [start, end] = [sideOf(visible, across, 0), sideOf(visible, across, 1)];
  // A box larger than the viewer is searched from the middle of what shows of it.
  const middle = (Math.max(start, sideOf(moving, across, 0)) + Math.min(end, sideOf(moving, across, 1))) / 2;
  const rows = new Set<Row>();
  for (let length = 2 * reach; ; length *= 2) {
    for (const at of new Set(SIDES.map((side) => sideOf(moving, axis, side)))) {
      const [x, y] = axis === 'x' ? [at, middle] : [middle, at];
      const point = { left: x, top: y, right: x, bottom: y };
      const strip = intersection(visible, axis === 'x' ? grow(point, reach, length) : grow(point, length, reach));
      if (!isEmpty(strip)) drawing.search(strip, (row) => void (rows.size < 10 * ENOUGH && rows.add(row)));
    }
    if (rows.size >= ENOUGH || !(middle - length > start || middle + length < end)) break;
  }
  const isTarget = targetTest(editor, motion);
  const boxes = [...rows].filter(isTarget).map((row) => measure(drawing, drawing.idOf(row), includeStroke));
  return boxes.filter((box) => intersects(box, visible));
}

/** The groups around what a motion carries. Their boxes are about to change, so they attract nothing. */
const holders = new WeakMap<Motion, Set<Row>>();

function targetTest(editor: Editor, motion: Motion): (row: Row) => boolean {
  const { drawing, selection } = editor;
  const { tree, columns } = drawing;
  let around = holders.get(motion);
  if (!around) {
    holders.set(motion, (around = new Set()));
    for (const carried of drawing.rowsOf(motion.ids)) {
      for (let row = columns.parent[carried]; row && !around.has(row); row = columns.parent[row]) around.add(row);
    }
  }
  const root = rootOf(editor);
  const carries = motion.ids.length > 0;
  return (row) =>
    !around.has(row) && !(carries && selection.covers(row)) && !tree.inherits(row, HIDDEN) && tree.isWithin(row, root);
}
