import * as v from 'valibot';
import { described, fields, whole } from '../../base/schemas';
import { defineAction, type Action } from '../../editor/action';
import { section } from '../menus';

const COUNT = fields({ count: described(v.optional(whole(0), 1), 'How many undo steps') });

export const historyActions: Action[] = section(
  'Edit',
  defineAction({
    id: 'edit.undo',
    label: 'Undo',
    keys: ['mod+z'],
    schema: COUNT,
    repeats: true,
    gesture: 'cancels',
    enabled: ({ doc }) => doc.queue.canUndo,
    run: (editor, { count }) => editor.doc.queue.undo(editor, count),
  }),
  defineAction({
    id: 'edit.redo',
    label: 'Redo',
    keys: ['mod+shift+z', 'mod+y'],
    schema: COUNT,
    repeats: true,
    gesture: 'cancels',
    enabled: ({ doc }) => doc.history.nextRedo !== undefined,
    run: (editor, { count }) => editor.doc.queue.redo(editor, count),
  }),
);
