import type { Action } from '../../editor/action';
import type { BooleanOperation } from '../../geometry/paths/boolean';
import { section } from '../menus';

function combineAction(operation: BooleanOperation, label: string, key: string): Action {
  return {
    id: `combine.${operation}`,
    label,
    keys: [key],
    enabled: ({ selection }) => selection.size >= 2,
    async run(editor) {
      const { drawing } = editor;
      const ids = editor.selection.ids();
      const { combine } = await import('../../commands/combine');
      // The drawing may have changed while the module was loading.
      const areStillThere = editor.drawing === drawing && ids.every((id) => drawing.has(id));
      if (areStillThere) editor.execute(combine(label, operation, ids));
    },
  };
}

export const combineActions: Action[] = section(
  'Arrange/Combine',
  combineAction('union', 'Union', 'alt+shift+u'),
  combineAction('difference', 'Difference', 'alt+shift+s'),
  combineAction('intersection', 'Intersection', 'alt+shift+n'),
  combineAction('exclusion', 'Exclusion', 'alt+shift+e'),
);
