import * as v from 'valibot';
import { InputError } from '../base/errors';
import { exactObjectOf, parse } from '../base/schemas';
import type { Editor } from '../editor/editor';
import { command } from '../history/command';
import { ROOT_ID, type ShapeId } from '../model/shape';
import { shapeTreesOf } from './shape-trees';

const OPTIONS = exactObjectOf({ parent: v.nullish(v.unknown(), ROOT_ID) });

/** Implements `drawing.add`. */
export function addShapes(editor: Editor, shapes: unknown, options: unknown = {}): ShapeId[] {
  const { drawing } = editor;
  const parent = parse(OPTIONS, options, 'options').parent as ShapeId;
  const group = drawing.rowOf(parent);
  if (!drawing.isGroup(group)) throw new InputError('options.parent must be a group.');
  // The queue would defer the command, and there would be no ids to return.
  if (editor.doc.queue.isAnnouncing) throw new InputError('Shapes cannot be added from an observer. Use onChange.');
  const shapeTrees = shapeTreesOf(shapes, drawing.pageMatrix(group));
  let ids: ShapeId[] = [];
  editor.cancelGesture();
  editor.execute(
    command('Add', (edit) => {
      ids = edit.add(shapeTrees, { parent, behind: drawing.idOf(drawing.columns.lastChild[group]) });
    }),
  );
  return ids;
}
