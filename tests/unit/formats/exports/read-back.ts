import { readDrawing } from '../../../../src/formats';
import { boxAt } from '../../../../src/geometry/box';
import { PIXELS_PER_UNIT } from '../../../../src/geometry/units';
import { Drawing } from '../../../../src/model/drawing';
import { screenPicture } from './compare';
import { PAGE } from './drawings';

/** Opens a file that was written from a drawing on `PAGE`, and paints the place where that page was. */
export async function readBack(blob: Blob, format: string, size: number) {
  const { data, warnings } = await readDrawing(blob, `drawing.${format}`);
  const drawing = Drawing.from(data);
  // A DXF has no page. It opens on one that fits its entities, and says where that lies in millimetres.
  const { cad } = drawing.page;
  const left = cad ? -cad.x * PIXELS_PER_UNIT.mm : 0;
  const top = cad ? cad.y * PIXELS_PER_UNIT.mm - PAGE.height : 0;
  return { warnings, picture: await screenPicture(drawing, size, boxAt(left, top, PAGE.width, PAGE.height)) };
}
