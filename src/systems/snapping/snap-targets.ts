/** Finds the shapes that may attract a motion. Every search gives up early, so its cost does not grow with the drawing. */
import { rootOf } from '../../editor/selection/scope';
import { otherAxis, sideOf, SIDES, type Axis } from '../../geometry/alignment';
import { grow, intersection, intersects, isEmpty, shift, type Box } from '../../geometry/box';
import { HIDDEN } from '../../model/ecs/columns';
import type { Motion } from '../../model/ecs/motion';
import type { Row } from '../../model/ecs/world';
import { shownBounds } from '../../model/spatial/shown-bounds';
import type { Snapping } from './snap-rules';

/** A search stops widening once it has met this many shapes. */
const ENOUGH = 100;
/** No one look at the index goes on past this many. */
const MOST = 150;
/** Half the width, in screen pixels, of the band in which a box's neighbours are looked for. */
const BAND = 40;

/**
 * The boxes of the shapes and groups on screen that may line up with the moving box along `axis`.
 * They lie in three narrow strips, through the box's edges and centre.
 */
export function snapTargets(snapping: Snapping, axis: Axis): Box[] {
  const moving = constrainedBox(snapping.motion);
  const across = otherAxis(axis);
  const middle = shownMiddle(snapping, moving, across);
  const lines = [...new Set(SIDES.map((side) => sideOf(moving, axis, side)))];
  return widening(snapping, (length) => lines.map((at) => strip(axis, at, snapping.snapDistance, middle, length)));
}

/** The boxes on screen that lie before and after the moving box along `axis`, nearest first if there are many. */
export function neighbors(snapping: Snapping, axis: Axis): Box[] {
  const moving = constrainedBox(snapping.motion);
  const across = otherAxis(axis);
  const middle = shownMiddle(snapping, moving, across);
  const half = Math.min(BAND / snapping.zoom, sideOf(moving, across, 1) - sideOf(moving, across, 0.5));
  const start = sideOf(moving, axis, 0);
  const end = sideOf(moving, axis, 1);
  return widening(snapping, (length) =>
    [start - length / 2, end + length / 2].map((at) => strip(axis, at, length / 2, middle, half)),
  );
}

/** The shapes and groups whose paint may touch `area`. */
export function rowsNear(snapping: Snapping, area: Box): Row[] {
  const rows = new Set<Row>();
  collect(snapping, area, rows);
  return [...rows].filter(targetTest(snapping));
}

/** Where the pointer would have the moving box. */
export function constrainedBox({ box, constrainedDelta: aim }: Motion): Box {
  return shift(box, aim.x, aim.y);
}

function strip(axis: Axis, at: number, half: number, level: number, halfAcross: number): Box {
  const [x, y] = axis === 'x' ? [at, level] : [level, at];
  const point = { left: x, top: y, right: x, bottom: y };
  return axis === 'x' ? grow(point, half, halfAcross) : grow(point, halfAcross, half);
}

/** A box larger than the viewer is searched from the middle of what shows of it. */
function shownMiddle({ editor }: Snapping, box: Box, axis: Axis): number {
  return sideOf(intersection(box, editor.activeViewer.visible), axis, 0.5);
}

/** Searches areas that start short and lengthen until they span the viewer, or there are enough targets near by. */
function widening(snapping: Snapping, areasOf: (length: number) => Box[]): Box[] {
  const { drawing, includeStroke, activeViewer } = snapping.editor;
  const { visible } = activeViewer;
  const span = Math.max(visible.right - visible.left, visible.bottom - visible.top);
  const rows = new Set<Row>();
  for (let length = snapping.snapDistance / 4; rows.size < ENOUGH && length < 3 * span; length *= 3) {
    for (const area of areasOf(length)) collect(snapping, area, rows);
  }
  const boxes = [...rows].filter(targetTest(snapping)).map((row) => shownBounds(drawing, row, includeStroke));
  return boxes.filter((box) => intersects(box, visible));
}

function collect({ editor }: Snapping, area: Box, rows: Set<Row>): void {
  const shown = intersection(area, editor.activeViewer.visible);
  if (!isEmpty(shown)) editor.drawing.search(shown, (row) => rows.add(row), MOST);
}

/** The groups around what a motion changes. Their boxes are about to change too, so they attract nothing. */
const holders = new WeakMap<Motion, Set<Row>>();

function targetTest({ editor, motion }: Snapping): (row: Row) => boolean {
  const { drawing, selection } = editor;
  const { tree, columns } = drawing;
  const { changesSelection } = motion;
  let around = holders.get(motion);
  if (!around) {
    holders.set(motion, (around = new Set()));
    for (const changed of drawing.rowsOf(changesSelection ? selection.ids() : [])) {
      for (let row = columns.parent[changed]; row && !around.has(row); row = columns.parent[row]) around.add(row);
    }
  }
  const root = rootOf(editor);
  return (row) =>
    !around.has(row) &&
    !(changesSelection && selection.covers(row)) &&
    !tree.inherits(row, HIDDEN) &&
    tree.isWithin(row, root);
}
