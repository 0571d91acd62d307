/** The one rule for how large a shape counts as, which aligning, snapping, fitting and read-outs all follow. */
import { contains, intersection, isEmpty, shift, type Box } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { boxAround } from '../../geometry/paths/area';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import { distance } from '../../geometry/vector';
import type { Drawing } from '../drawing';
import { HIDDEN } from '../ecs/columns';
import { NONE } from '../ecs/world';
import { kindOf } from '../kinds';
import type { ShapeId } from '../shape';
import { regionsAt } from './clips';
import { ownBounds, shownBounds, shownBoundsAround } from './shown-bounds';

/**
 * The tight box around what shows of the geometry; with `includeStroke`, grown by half the stroke's width.
 * A shape of which nothing shows counts whole.
 */
export function measure(drawing: Drawing, id: ShapeId, includeStroke: boolean): Box {
  const box = shownBounds(drawing, drawing.rowOf(id), includeStroke);
  return isEmpty(box) ? drawing.bounds(id) : box;
}

export function measureAll(drawing: Drawing, ids: readonly ShapeId[], includeStroke: boolean): Box {
  const box = shownBoundsAround(drawing, drawing.rowsOf(ids), includeStroke);
  // Shapes with nothing to show count only where there is nothing else.
  return isEmpty(box) && ids.length > 0 ? drawing.bounds(ids[0]) : box;
}

/**
 * The move after which a shape shows where it is wanted, and its box then. `offsetFor` says how far a box is from there.
 * The clips of the groups around a shape stay behind, so a move can change how much of it shows.
 */
export function measureMove(
  drawing: Drawing,
  id: ShapeId,
  includeStroke: boolean,
  offsetFor: (box: Box) => Point,
): { offset: Point; box: Box } {
  const shown = measure(drawing, id, includeStroke);
  const direct = offsetFor(shown);
  const row = drawing.rowOf(id);
  const clips = regionsAt(drawing, drawing.columns.parent[row]);
  if (clips.length > 0 && distance(direct) > 0) {
    const own = ownBounds(drawing, row, includeStroke);
    for (const offset of [direct, offsetFor(own)]) {
      const box = intersection(shift(own, offset.x, offset.y), boxAround(clips));
      if (!isEmpty(box) && isNegligible(distance(offsetFor(box)), box.right)) return { offset, box };
    }
  }
  return { offset: direct, box: shift(shown, direct.x, direct.y) };
}

/**
 * The point of a shape that belongs on the grid. Its kind says which, and a group goes by its first leaf that is not
 * hidden. A shape that is cut short goes by the top left corner of what shows.
 */
export function gridAnchor(drawing: Drawing, id: ShapeId): Point {
  const { firstChild, next, flags } = drawing.columns;
  let row = drawing.rowOf(id);
  const shown = measure(drawing, id, false);
  if (!contains(shown, drawing.bounds(id))) return { x: shown.left, y: shown.top };
  while (firstChild[row] !== NONE) {
    row = firstChild[row];
    while (flags[row] & HIDDEN && next[row] !== NONE) row = next[row];
  }
  const geometry = drawing.geometryAt(row);
  return transformPoint(drawing.pageMatrix(row), kindOf(geometry).anchor(geometry));
}
