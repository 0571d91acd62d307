import * as v from 'valibot';
import { described, fields, finite } from '../../base/schemas';
import { clearGuides, replaceGuide } from '../../commands/guides';
import { defineAction, type Action } from '../../editor/action';
import { NumbersDialog } from '../../ui/dialogs/numbers-dialog';
import { section } from '../menus';

function addGuideAction(direction: 'Horizontal' | 'Vertical', axis: 'x' | 'y', edge: string): Action {
  return defineAction({
    id: `guide.add${direction}`,
    label: `Add ${direction} Guide…`,
    schema: fields({ [axis]: described(v.optional(finite(), 0), `How far from the page's ${edge} edge`) }),
    ask: (editor) =>
      new NumbersDialog({
        title: `${direction} guide`,
        subtitle: `How far from the page's ${edge} edge.`,
        name: 'Position',
        text: '0',
        maxCount: 1,
        unit: editor.drawing.page.unit,
        read: ([position]) => ({ [axis]: position }),
      }).show(editor),
    run(editor, args) {
      const guide = axis === 'x' ? { x: args.x, y: 0, angle: 90 } : { x: 0, y: args.y, angle: 0 };
      editor.execute(replaceGuide(undefined, guide));
    },
  });
}

export const guideActions: Action[] = section(
  'View/Guides',
  addGuideAction('Horizontal', 'y', 'top'),
  addGuideAction('Vertical', 'x', 'left'),
  {
    id: 'guide.clear',
    label: 'Clear Guides',
    enabled: ({ drawing }) => !!drawing.page.guides?.length,
    run: (editor) => editor.execute(clearGuides()),
  },
);
