import { InputError } from '../base/errors';
import type { Editor } from '../editor/editor';
import { fieldsOf } from '../editor/fields';
import { command } from '../history/command';
import { ROOT_ID, type ShapeId } from '../model/shape';
import { shapeTreesOf } from './shape-trees';

export function addShapes(editor: Editor, shapes: unknown, options: unknown = {}): ShapeId[] {
  const { drawing } = editor;
  const parent = (fieldsOf(options, 'options', ['parent']).parent ?? ROOT_ID) as ShapeId;
  const group = drawing.rowOf(parent);
  if (!drawing.isGroup(group)) throw new InputError('options.parent must be a group.');
  // The queue would put the command off, and there would be no ids to return.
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
