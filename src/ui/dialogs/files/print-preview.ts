import type { SheetLayout } from '../../../formats/sheets';
import { boxAt, EMPTY_BOX, fitInto, grow, intersection, transformBox, union, type Box } from '../../../geometry/box';
import { invert } from '../../../geometry/matrix';
import { colors, sizes } from '../../core/theme';
import type { View } from '../../core/view';

/** More sheets than this could not be told apart, so only their outline is drawn. */
const MAX_DRAWN_SHEETS = 400;

/** Shows the sheets side by side, with `image`, which is of the box `page`, across them. */
export function printPreview(size: number, page: Box, layout?: SheetLayout, image?: ImageBitmap): View {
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
      if (image) list.clipped(intersection(shown, transformBox(view, all)), () => list.image(image, shown));
      for (const sheet of sheets.length > MAX_DRAWN_SHEETS ? [all] : sheets) {
        list.box(transformBox(view, sheet), { border: sheets.length > 1 ? colors.accent : colors.border });
      }
    },
  };
}

export function sheetCount(layout?: SheetLayout): string {
  if (!layout) return 'No sheets';
  const count = layout.sheets.length;
  return count === 1 ? '1 sheet' : `${count} sheets`;
}
