import * as v from 'valibot';
import { described, fields } from '../../base/schemas';
import { defineAction, type Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { PROPERTIES } from '../../editor/properties';
import { propertyCommand } from '../../editor/properties/property';
import { Selection } from '../../editor/selection/selection';
import type { ShapeId } from '../../model/shape';

const SHAPES = described(
  v.optional(v.pipe(v.custom<ShapeId[]>(Array.isArray, 'must be a list of ids.'), v.title('list of ids'))),
  'Without it, the selection',
);

/** Checks the ids as selecting them would, and leaves out a shape whose group is among them. */
function asSelection({ drawing }: Editor, ids: ShapeId[]): readonly ShapeId[] {
  const selection = new Selection(drawing);
  selection.set(ids);
  return selection.ids();
}

/** Each property of the inspector has an action that sets it. */
export const propertyActions: Action[] = PROPERTIES.map((property) =>
  defineAction({
    id: property.id,
    label: property.label,
    needsArguments: true,
    schema: fields({ value: property.schema, shapes: SHAPES }),
    run(editor, { value, shapes }) {
      editor.execute(propertyCommand(property, value, shapes && asSelection(editor, shapes)));
      property.remember?.(editor, value);
    },
  }),
);
