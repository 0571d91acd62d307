/** The one rule for how large a shape counts as, which aligning, snapping, fitting and read-outs all follow. */
import { EMPTY_BOX, grow, isEmpty, union, type Box } from '../geometry/box';
import { transformPoint, type Point } from '../geometry/matrix';
import { HIDDEN } from './columns';
import type { Drawing } from './drawing';
import { kindOf } from './kinds';
import type { ShapeId } from './shape';
import { strokeWidthOf } from './style';
import { NONE, type Row } from './world';

/** The geometry's tight box on the page; with `includeStroke`, grown by half the stroke's width. */
export function measure(drawing: Drawing, id: ShapeId, includeStroke: boolean): Box {
  const box = drawing.bounds(id);
  return includeStroke ? union(box, strokedBounds(drawing, drawing.rowOf(id))) : box;
}

export function measureAll(drawing: Drawing, ids: readonly ShapeId[], includeStroke: boolean): Box {
  const rows = drawing.rowsOf(ids);
  const box = includeStroke
    ? rows.reduce((all, row) => union(all, strokedBounds(drawing, row)), EMPTY_BOX)
    : drawing.boundsAround(rows);
  // Groups with nothing to show count only where there is nothing else.
  return isEmpty(box) && ids.length > 0 ? drawing.bounds(ids[0]) : box;
}

/** Snapping asks about the same groups every frame, and each answer takes a visit to all their members. */
const strokedGroups = new WeakMap<Drawing, { version: number; boxes: Map<Row, Box> }>();

function strokedBounds(drawing: Drawing, row: Row): Box {
  if (drawing.isGroup(row)) {
    let known = strokedGroups.get(drawing);
    if (known?.version !== drawing.version) {
      strokedGroups.set(drawing, (known = { version: drawing.version, boxes: new Map() }));
    }
    let box = known.boxes.get(row);
    if (!box) {
      const shown = drawing.tree.children(row).filter((child) => !(drawing.columns.flags[child] & HIDDEN));
      known.boxes.set(row, (box = shown.reduce((all, child) => union(all, strokedBounds(drawing, child)), EMPTY_BOX)));
    }
    return box;
  }
  const style = drawing.styleAt(row);
  const half = strokeWidthOf(style) / 2;
  if (half === 0 || style.nonScalingStroke) return grow(drawing.boundsAt(row), half);
  const [a, b, c, d] = drawing.pageMatrix(row);
  return grow(drawing.boundsAt(row), half * Math.sqrt(a * a + c * c), half * Math.sqrt(b * b + d * d));
}

/** The point of a shape that belongs on the grid. Its kind says which; a group goes by its first leaf. */
export function gridAnchor(drawing: Drawing, id: ShapeId): Point {
  const { firstChild } = drawing.columns;
  let row = drawing.rowOf(id);
  while (firstChild[row] !== NONE) row = firstChild[row];
  const geometry = drawing.geometryAt(row);
  return transformPoint(drawing.pageMatrix(row), kindOf(geometry).anchor(geometry));
}
