import { clearGuides, replaceGuide } from '../../commands/guides';
import type { Action } from '../../editor/action';
import { finite } from '../../editor/arguments';
import { NumbersDialog } from '../../ui/dialogs/numbers-dialog';
import { section } from '../common';

function adding(direction: 'Horizontal' | 'Vertical', axis: 'x' | 'y', edge: string): Action {
  return {
    id: `guide.add${direction}`,
    label: `Add ${direction} Guide…`,
    takes: [axis],
    ask: (editor) =>
      new NumbersDialog({
        title: `${direction} guide`,
        subtitle: `How far from the page's ${edge} edge.`,
        name: 'Position',
        text: '0',
        most: 1,
        unit: editor.drawing.page.unit,
        read: ([position]) => ({ [axis]: position }),
      }).show(editor),
    run(editor, { [axis]: position = 0 }) {
      const guide = { x: 0, y: 0, angle: axis === 'x' ? 90 : 0, [axis]: finite(position, axis) };
      editor.execute(replaceGuide(undefined, guide));
    },
  };
}

export const guideActions: Action[] = section(
  'View/Guides',
  adding('Horizontal', 'y', 'top'),
  adding('Vertical', 'x', 'left'),
  {
    id: 'guide.clear',
    label: 'Clear Guides',
    enabled: ({ drawing }) => !!drawing.page.guides?.length,
    run: (editor) => editor.execute(clearGuides()),
  },
);
