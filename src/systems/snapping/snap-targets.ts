/** Finds the shapes that a motion may snap to. Every search gives up early, so its cost does not grow with the drawing. */
import { getOrCreate } from '../../base/maps';
import { rootOf } from '../../editor/selection/scope';
import { otherAxis, sideOf, SIDES, type Axis } from '../../geometry/alignment';
import { boxAt, grow, intersection, intersects, isEmpty, shift, type Box } from '../../geometry/box';
import type { Drawing } from '../../model/drawing';
import { HIDDEN } from '../../model/ecs/columns';
import type { Motion } from '../../model/ecs/motion';
import { NONE, type Row } from '../../model/ecs/world';
import type { ShapeId } from '../../model/shape';
import { shownBounds } from '../../model/spatial/shown-bounds';
import type { Snapping } from './snap-rules';

/** A search stops widening once it has met this many shapes. */
const ENOUGH_TARGETS = 100;
/** One query of the index stops after this many hits. */
const MAX_HITS = 150;
/** Half the width, in screen pixels, of the band in which a box's neighbours are looked for. */
const NEIGHBOR_BAND = 40;

/**
 * The boxes of the shapes and groups on screen that may line up with the moving box along `axis`.
 * They lie in three narrow strips, through the box's edges and centre.
 */
export function snapTargets(snapping: Snapping, axis: Axis): Box[] {
  const moving = constrainedBox(snapping.motion);
  const across = otherAxis(axis);
  const middle = shownMiddle(snapping, moving, across);
  const lines = [...new Set(SIDES.map((side) => sideOf(moving, axis, side)))];
  return searchOutwards(snapping, (length) =>
    lines.map((at) => strip(axis, at, snapping.snapDistance, middle, length)),
  );
}

/** The boxes on screen that lie before and after the moving box along `axis`, nearest first if there are many. */
export function neighbors(snapping: Snapping, axis: Axis): Box[] {
  const moving = constrainedBox(snapping.motion);
  const across = otherAxis(axis);
  const middle = shownMiddle(snapping, moving, across);
  const half = Math.min(NEIGHBOR_BAND / snapping.zoom, sideOf(moving, across, 1) - sideOf(moving, across, 0.5));
  const start = sideOf(moving, axis, 0);
  const end = sideOf(moving, axis, 1);
  return searchOutwards(snapping, (length) =>
    [start - length / 2, end + length / 2].map((at) => strip(axis, at, length / 2, middle, half)),
  );
}

/** The shapes and groups whose paint may touch `area`. */
export function rowsNear(snapping: Snapping, area: Box): Row[] {
  const rows = new Set<Row>();
  collect(snapping, area, rows);
  return [...rows].filter(targetTest(snapping));
}

/** Where the moving box would be without snapping. */
export function constrainedBox({ box, constraint }: Motion): Box {
  return shift(box, constraint.delta.x, constraint.delta.y);
}

/** A box that reaches `half` either side of `at` on `axis`, and `halfAcross` either side of `middle` on the other. */
function strip(axis: Axis, at: number, half: number, middle: number, halfAcross: number): Box {
  if (axis === 'x') return grow(boxAt(at, middle, 0, 0), half, halfAcross);
  return grow(boxAt(middle, at, 0, 0), halfAcross, half);
}

/** A box larger than the viewer is searched from the middle of what shows of it. */
function shownMiddle({ editor }: Snapping, box: Box, axis: Axis): number {
  return sideOf(intersection(box, editor.activeViewer.visible), axis, 0.5);
}

/** Searches areas that start short and lengthen until they span the viewer, or there are enough targets near by. */
function searchOutwards(snapping: Snapping, areasOf: (length: number) => Box[]): Box[] {
  const { drawing, includeStroke, activeViewer } = snapping.editor;
  const { visible } = activeViewer;
  const span = Math.max(visible.right - visible.left, visible.bottom - visible.top);
  const rows = new Set<Row>();
  for (let length = snapping.snapDistance / 4; rows.size < ENOUGH_TARGETS && length < 3 * span; length *= 3) {
    for (const area of areasOf(length)) collect(snapping, area, rows);
  }
  const boxes = [...rows].filter(targetTest(snapping)).map((row) => shownBounds(drawing, row, includeStroke));
  return boxes.filter((box) => intersects(box, visible));
}

function collect({ editor }: Snapping, area: Box, rows: Set<Row>): void {
  const shown = intersection(area, editor.activeViewer.visible);
  if (!isEmpty(shown)) editor.drawing.search(shown, (row) => rows.add(row), MAX_HITS);
}

/** Finding them visits the whole selection, so it is done once for each motion. */
const changingGroupsOf = new WeakMap<Motion, Set<Row>>();

/** Returns the test for whether a row is a target. What the motion changes is none, nor are the groups around that. */
function targetTest({ editor, motion }: Snapping): (row: Row) => boolean {
  const { drawing, selection } = editor;
  const { tree } = drawing;
  const { changesSelection } = motion;
  const changingGroups = getOrCreate(changingGroupsOf, motion, () =>
    ancestorsOf(drawing, changesSelection ? selection.ids() : []),
  );
  const root = rootOf(editor);
  return (row) =>
    !changingGroups.has(row) &&
    !(changesSelection && selection.covers(row)) &&
    !tree.inherits(row, HIDDEN) &&
    tree.isWithin(row, root);
}

function ancestorsOf(drawing: Drawing, ids: readonly ShapeId[]): Set<Row> {
  const { parent } = drawing.columns;
  const ancestors = new Set<Row>();
  for (const start of drawing.rowsOf(ids)) {
    for (let row = parent[start]; row !== NONE && !ancestors.has(row); row = parent[row]) ancestors.add(row);
  }
  return ancestors;
}
