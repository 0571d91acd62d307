import { InputError } from '../../base/errors';
import type { Action } from '../../editor/action';
import { PROPERTIES } from '../../editor/properties';
import { setProperty } from '../../editor/properties/property';
import { Selection } from '../../editor/selection/selection';
import type { ShapeId } from '../../model/shape';

/** Each takes a `value`, and acts on the selection unless it is given `shapes`. */
export const propertyActions = PROPERTIES.map((property): Action => ({
  id: property.id,
  label: property.label,
  needsArguments: true,
  takes: ['value', 'shapes'],
  run(editor, { value, shapes }) {
    if (shapes !== undefined && !Array.isArray(shapes)) throw new InputError('shapes must be a list of ids.');
    const targets = shapes && new Selection(editor.drawing);
    targets?.set(shapes as ShapeId[]);
    editor.execute(setProperty(property, value, targets?.ids()));
    property.remember?.(editor, property.check(value));
  },
}));
