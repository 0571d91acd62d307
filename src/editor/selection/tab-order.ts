/** Stepping the selection from shape to shape, as Tab does. */
import { centerOf, contains, type Box } from '../../geometry/box';
import { HIDDEN, LOCKED } from '../../model/ecs/columns';
import { NONE } from '../../model/ecs/world';
import type { ShapeId } from '../../model/shape';
import type { Editor } from '../editor';
import type { Viewer } from '../viewer';
import { isLayer, scopeOf } from './scope';

/**
 * The selectable shape in front of the last selected one, or behind it, at the level that has been entered. With nothing
 * selected a walk starts at the back. It never wraps around, so that Tab comes to an end.
 */
export function neighborOfSelection(editor: Editor, towards: 'front' | 'back'): ShapeId | undefined {
  const { drawing } = editor;
  const { firstChild, lastChild, next, previous, parent, flags } = drawing.columns;
  const inward = towards === 'front' ? firstChild : lastChild;
  const onward = towards === 'front' ? next : previous;
  const scope = scopeOf(editor);
  const last = editor.selection.ids().at(-1);
  if (last === undefined && towards === 'back') return undefined;
  let row = last === undefined ? scope : drawing.rowOf(last);
  let enters = row === scope;
  for (;;) {
    if (enters && inward[row] !== NONE) {
      row = inward[row];
    } else {
      while (row !== scope && onward[row] === NONE) row = parent[row];
      if (row === scope) return undefined;
      row = onward[row];
    }
    const isEmptyGroup = drawing.isGroup(row) && inward[row] === NONE;
    const isReachable = !(flags[row] & (HIDDEN | LOCKED)) && !isEmptyGroup;
    enters = isReachable && isLayer(drawing, row);
    if (isReachable && !enters) return drawing.idOf(row);
  }
}

/** Pans to `box`, unless it is in view. */
export function bringIntoView(viewer: Viewer, box: Box): void {
  if (!contains(viewer.visible, box)) viewer.camera = { ...viewer.camera, center: centerOf(box) };
}
