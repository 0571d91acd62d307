import type { Action } from '../../editor/action';
import type { BooleanOperation } from '../../geometry/paths/boolean';
import { section } from '../common';

function combining(operation: BooleanOperation, label: string, key: string): Action {
  return {
    id: `combine.${operation}`,
    label,
    keys: [key],
    enabled: ({ selection }) => selection.size >= 2,
    async run(editor) {
      const { drawing } = editor;
      const ids = editor.selection.ids();
      const { combine } = await import('../../commands/combine');
      const areStillThere = editor.drawing === drawing && ids.every((id) => drawing.has(id));
      if (areStillThere) editor.execute(combine(label, operation, ids));
    },
  };
}

export const combineActions: Action[] = section(
  'Arrange/Combine',
  combining('union', 'Union', 'alt+shift+u'),
  combining('difference', 'Difference', 'alt+shift+s'),
  combining('intersection', 'Intersection', 'alt+shift+n'),
  combining('exclusion', 'Exclusion', 'alt+shift+e'),
);
