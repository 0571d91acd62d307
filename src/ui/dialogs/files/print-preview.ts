import type { SheetLayout } from '../../../formats/sheets';
import { boxAt, EMPTY_BOX, fitInto, grow, intersection, transformBox, union, type Box } from '../../../geometry/box';
import { invert } from '../../../geometry/matrix';
import { colors, sizes } from '../../core/theme';
import type { View } from '../../core/view';

/** Finer sheets than this could not be told apart. */
const MAX_DRAWN = 400;

/** The sheets as they would lie on a table, with the picture of `page` across them. */
export function printPreview(size: number, page: Box, layout?: SheetLayout, picture?: ImageBitmap): View {
  return {
    width: size,
    height: size,
    control: { id: 'preview', role: 'img', name: `Preview: ${sheetCount(layout)}` },
    draw(list, box) {
      list.box(box, { fill: colors.desk, radius: sizes.radius });
      if (!layout) return;
      const paper = boxAt(0, 0, layout.width, layout.height);
      const sheets = layout.sheets.map((matrix) => transformBox(invert(matrix)!, paper));
      const all = sheets.reduce(union, EMPTY_BOX);
      const view = fitInto(all, grow(box, -14));
      list.box(transformBox(view, all), { fill: colors.paper });
      const shown = transformBox(view, page);
      if (picture) list.clipped(intersection(shown, transformBox(view, all)), () => list.image(picture, shown));
      for (const sheet of sheets.length > MAX_DRAWN ? [all] : sheets) {
        list.box(transformBox(view, sheet), { border: sheets.length > 1 ? colors.accent : colors.border });
      }
    },
  };
}

export function sheetCount(layout?: SheetLayout): string {
  const count = layout?.sheets.length;
  return count === undefined ? 'No sheets' : count === 1 ? '1 sheet' : `${count} sheets`;
}
