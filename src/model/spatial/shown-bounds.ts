/** The box around what shows of shapes: their geometry, less hidden members and what clips and masks cut away. */
import { getOrCreate } from '../../base/maps';
import { contains, EMPTY_BOX, grow, intersection, isEmpty, union, type Box } from '../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { boxAround, clippedBounds, type Area, type Region } from '../../geometry/paths/area';
import { roundCoordinate } from '../../geometry/rounding';
import type { Drawing } from '../drawing';
import { boxIn, HIDDEN } from '../ecs/columns';
import { ROOT, type Row } from '../ecs/world';
import { geometryBounds } from '../kinds';
import { strokeWidthOf } from '../style';
import { areaOf, regionsAt, regionsOf } from './clips';

/** Snapping asks about the same shapes every frame, and a group's answer may take a visit to all its members. */
const boundsCaches = new WeakMap<Drawing, { version: number; boxes: Map<number, Box> }>();
const MAX_CACHED = 10_000;
/** The strides of the passes of `extendedByAll`. Each divides the one before. They are odd, so that a sample does not follow the columns of a grid. */
const STRIDES = [37 * 37, 37, 1];

/** The box is on the page, and is empty if nothing shows. With `includeStroke`, half the width of each stroke counts too. */
export function shownBounds(drawing: Drawing, row: Row, includeStroke = false): Box {
  const bounds = drawing.boundsAt(row);
  const clips = regionsAt(drawing, drawing.columns.parent[row]);
  const isSimple = clips.length === 0 && !drawing.columns.clipped[row];
  if (isSimple && !includeStroke) return bounds;
  if (isSimple && !drawing.isGroup(row)) return withStroke(drawing, row, bounds);

  let cache = boundsCaches.get(drawing);
  if (cache?.version !== drawing.version || cache.boxes.size > MAX_CACHED) {
    cache = { version: drawing.version, boxes: new Map() };
    boundsCaches.set(drawing, cache);
  }
  const key = includeStroke ? -row : row;
  return getOrCreate(cache.boxes, key, () => extended(EMPTY_BOX, drawing, row, clips, includeStroke));
}

/** The box around the `shownBounds` of all the rows. */
export function shownBoundsAround(drawing: Drawing, rows: Uint32Array, includeStroke = false): Box {
  if (rows[0] === ROOT) return shownBounds(drawing, ROOT, includeStroke);
  drawing.boundsCache.refresh();
  const { parent, clipped } = drawing.columns;
  let box = EMPTY_BOX;
  // Neighbours in a selection mostly share a parent, and so its clips.
  for (let start = 0, end = 0; start < rows.length; start = end) {
    while (end < rows.length && parent[rows[end]] === parent[rows[start]]) end++;
    const siblings = rows.subarray(start, end);
    const clips = regionsAt(drawing, parent[rows[start]]);
    const isSimple = !includeStroke && clips.length === 0 && !siblings.some((row) => clipped[row]);
    box = isSimple
      ? union(box, drawing.boundsAround(siblings))
      : extendedByAll(box, drawing, siblings, clips, includeStroke);
  }
  return box;
}

/** What would show of `row` if the groups around it had no clips: the part that moves with it. */
export function ownBounds(drawing: Drawing, row: Row, includeStroke: boolean): Box {
  drawing.boundsCache.refresh();
  return extended(EMPTY_BOX, drawing, row, [], includeStroke);
}

/** The box around what shows of a shape that is no group, once `view` has acted on the page. */
export function shownBoundsIn(drawing: Drawing, row: Row, view: Matrix): Box {
  const box = geometryBounds(drawing.geometryAt(row), multiply(view, drawing.pageMatrix(row)));
  const shown = clippedBounds(box, () => paintedArea(drawing, row, view), regionsAt(drawing, row, view));
  return isEmpty(shown) ? box : shown;
}

/** The area that a shape paints. A shape that has a stroke and no fill is only its outline. */
export function paintedArea(drawing: Drawing, row: Row, view: Matrix = IDENTITY): Area {
  const shape = drawing.shapeAt(row);
  const { kind } = shape.geometry;
  const { fill, stroke } = shape.style;
  const hollow = fill === undefined && stroke !== undefined && kind !== 'text' && kind !== 'image';
  return { ...areaOf(shape, multiply(view, drawing.pageMatrix(row))), hollow };
}

/** `box`, grown to hold what shows of `row` within the clips `around` it. */
function extended(box: Box, drawing: Drawing, row: Row, around: readonly Region[], includeStroke: boolean): Box {
  const { clipped, flags } = drawing.columns;
  const bounds = drawing.boundsAt(row);
  if (isEmpty(bounds)) return box;
  if (around.length === 0 && !clipped[row] && !includeStroke) return union(box, bounds);
  const clips = clipped[row] ? [...around, ...regionsOf(drawing.styleAt(row), drawing.pageMatrix(row))] : around;
  if (drawing.isGroup(row)) {
    const members = drawing.tree.children(row).filter((member) => !(flags[member] & HIDDEN));
    return extendedByAll(box, drawing, members, clips, includeStroke);
  }
  if (clips.length === 0) return union(box, withStroke(drawing, row, bounds));

  const unstroked = clippedBounds(bounds, () => paintedArea(drawing, row), clips);
  if (isEmpty(unstroked)) return box;
  const shown = includeStroke ? intersection(withStroke(drawing, row, unstroked), boxAround(clips)) : unstroked;
  const { left, top, right, bottom } = shown;
  return union(box, {
    left: roundCoordinate(left),
    top: roundCoordinate(top),
    right: roundCoordinate(right),
    bottom: roundCoordinate(bottom),
  });
}

/** `extended` for many rows. A sample goes first, so that the box soon holds most of the others and spares their cost. */
function extendedByAll(
  box: Box,
  drawing: Drawing,
  rows: ArrayLike<Row>,
  clips: readonly Region[],
  includeStroke: boolean,
): Box {
  const { bounds, overflow } = drawing.columns;
  const limit = boxAround(clips);
  let previousStride = 0;
  for (const stride of STRIDES) {
    for (let i = 0; i < rows.length; i += stride) {
      if (previousStride > 0 && i % previousStride === 0) continue;
      const row = rows[i];
      const upperBound = intersection(grow(boxIn(bounds, row), includeStroke ? overflow[row] : 0), limit);
      if (!isEmpty(upperBound) && !contains(box, upperBound)) box = extended(box, drawing, row, clips, includeStroke);
    }
    previousStride = stride;
  }
  return box;
}

function withStroke(drawing: Drawing, row: Row, box: Box): Box {
  const style = drawing.styleAt(row);
  const half = strokeWidthOf(style) / 2;
  if (half === 0 || style.nonScalingStroke) return grow(box, half);
  const [a, b, c, d] = drawing.pageMatrix(row);
  return grow(box, half * Math.sqrt(a * a + c * c), half * Math.sqrt(b * b + d * d));
}
