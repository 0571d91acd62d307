import { getOrCreate } from '../../base/maps';
import type { Drawing } from '../../model/drawing';
import { HIDDEN, LOCKED } from '../../model/ecs/columns';
import type { Row } from '../../model/ecs/world';
import type { ShapeId } from '../../model/shape';
import type { Editor } from '../editor';
import { rootOf } from './scope';

export type Trait = 'fill' | 'stroke' | 'kind';

/** The shapes, however deep in groups, that share `trait` with a selected one. Hidden and locked ones are left out. */
export function shapesWithSame(editor: Editor, trait: Trait): ShapeId[] {
  const { drawing } = editor;
  const { flags, kind } = drawing.columns;
  const valueAt = trait === 'kind' ? (row: Row): number => kind[row] : paintReader(drawing, trait);
  const eachLeaf = (row: Row, visit: (leaf: Row) => void): void => {
    if (!drawing.isGroup(row)) return visit(row);
    for (const child of drawing.tree.children(row)) {
      if (!(flags[child] & (HIDDEN | LOCKED))) eachLeaf(child, visit);
    }
  };
  const wanted = new Set<unknown>();
  for (const row of drawing.rowsOf(editor.selection.ids())) eachLeaf(row, (leaf) => wanted.add(valueAt(leaf)));
  const found: ShapeId[] = [];
  eachLeaf(rootOf(editor), (leaf) => {
    if (wanted.has(valueAt(leaf))) found.push(drawing.idOf(leaf));
  });
  return found;
}

/** Equal paints read as equal text, which is worked out once for each style. */
function paintReader(drawing: Drawing, part: 'fill' | 'stroke'): (row: Row) => string {
  const known = new Map<number, string>();
  return (row) =>
    getOrCreate(known, drawing.columns.style[row], () => {
      const paint = drawing.styleAt(row)[part] ?? '';
      return typeof paint === 'string' ? paint.toLowerCase() : JSON.stringify(paint);
    });
}
