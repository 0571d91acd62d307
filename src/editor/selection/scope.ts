/**
 * Which level of the tree the pointer selects at. There is no mode to enter: the scope is the group around the
 * selection, so selecting a member (by double click) enters its group, and selecting elsewhere leaves it.
 */
import { contains, isEmpty, type Box } from '../../geometry/box';
import type { Drawing } from '../../model/drawing';
import { HIDDEN, LOCKED } from '../../model/ecs/columns';
import type { Row } from '../../model/ecs/world';
import type { ShapeId } from '../../model/shape';
import { hitTest } from '../../model/spatial/hit-test';
import { shownBounds } from '../../model/spatial/shown-bounds';
import type { Editor } from '../editor';
import type { Pointer } from '../tool';

/** How near, in screen pixels, a click must come to an outline. */
const HIT_DISTANCE = 4;

export function rootOf(editor: Editor): Row {
  return editor.drawing.rowOf(editor.target.root);
}

/** The group that the user has entered, or the editor's root. Layers are never entered: clicks reach through them. */
export function scopeOf(editor: Editor): Row {
  const { drawing } = editor;
  const root = rootOf(editor);
  const last = editor.selection.ids().at(-1);
  let group = last === undefined ? root : drawing.columns.parent[drawing.rowOf(last)];
  // A locked group takes no new shapes, so selecting in it from the Layers panel does not enter it.
  while (drawing.tree.inherits(group, LOCKED)) group = drawing.columns.parent[group];
  return drawing.tree.isWithin(group, root) ? aboveLayers(drawing, group, root) : root;
}

export function shapeUnder(editor: Editor, { page, viewer }: Pick<Pointer, 'page' | 'viewer'>): Row | undefined {
  return hitTest(editor.drawing, page, HIT_DISTANCE / viewer.camera.zoom, rootOf(editor));
}

/** What a click on `leaf` selects: the outermost group around it that `scope` is not in, or else itself. */
export function selectableAround(drawing: Drawing, leaf: Row, scope: Row): Row {
  const { parent } = drawing.columns;
  let outermost = leaf;
  for (let row = parent[leaf]; !drawing.tree.isWithin(scope, row); row = parent[row]) {
    if (!isLayer(drawing, row)) outermost = row;
  }
  return outermost;
}

/** All that can be selected in `scope`, back to front. */
export function selectableIn(drawing: Drawing, scope: Row, found: ShapeId[] = []): ShapeId[] {
  for (const row of drawing.tree.children(scope)) {
    if (drawing.columns.flags[row] & (HIDDEN | LOCKED)) continue;
    if (isLayer(drawing, row)) selectableIn(drawing, row, found);
    else found.push(drawing.idOf(row));
  }
  return found;
}

/** Whether a click could select anything in `group`. */
export function hasSelectable(drawing: Drawing, group: Row): boolean {
  const { firstChild, next, flags } = drawing.columns;
  for (let row = firstChild[group]; row; row = next[row]) {
    if (!(flags[row] & (HIDDEN | LOCKED)) && (!drawing.isGroup(row) || hasSelectable(drawing, row))) return true;
  }
  return false;
}

/** The shapes of `selectableIn` that show nowhere but inside `box`. */
export function selectableWithin(drawing: Drawing, scope: Row, box: Box): ShapeId[] {
  const { tree, columns } = drawing;
  const rows = tree.inPaintingOrder((add) =>
    drawing.search(box, (row) => {
      if (aboveLayers(drawing, columns.parent[row], scope) !== scope || isLayer(drawing, row)) return;
      if (tree.inherits(row, HIDDEN | LOCKED)) return;
      const shown = shownBounds(drawing, row);
      if (contains(box, isEmpty(shown) ? drawing.boundsAt(row) : shown)) add(row);
    }),
  );
  return rows.map((row) => drawing.idOf(row));
}

export function isLayer(drawing: Drawing, row: Row): boolean {
  return drawing.isGroup(row) && drawing.infoAt(row).layer === true;
}

/** The nearest group that is no layer, going up from `group` itself but no further than `limit`. */
function aboveLayers(drawing: Drawing, group: Row, limit: Row): Row {
  while (group !== limit && isLayer(drawing, group)) group = drawing.columns.parent[group];
  return group;
}
