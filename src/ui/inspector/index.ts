import { heightOf, widthOf, type Box } from '../../geometry/box';
import type { Editor } from '../../editor/editor';
import { colors, fonts } from '../theme';
import type { Layer } from '../view';
import { label } from '../widgets';

/** The right-hand panel, which fills `box`. */
export function inspectorLayers(box: Box, editor: Editor): Layer[] {
  return [
    {
      id: 'inspector',
      place: () => ({ x: box.left, y: box.top }),
      view: {
        width: widthOf(box),
        height: heightOf(box),
        padding: [12, 12],
        children: [label(editor.selection.size > 0 ? 'Selection' : 'Page', { font: fonts.strong })],
        draw(list, area) {
          list.box(area, { fill: colors.panel });
          list.box({ ...area, right: area.left + 1 }, { fill: colors.line });
        },
      },
    },
  ];
}
