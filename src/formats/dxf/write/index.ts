import { transformBox } from '../../../geometry/box';
import { IDENTITY, type Matrix } from '../../../geometry/matrix';
import type { Writer } from '../../format';
import { extractOf } from '../../shared/extract';
import { lazyTreesOf } from '../../shared/plain-shapes';
import { INCHES, MILLIMETERS, pixelsPerUnit } from '../units';
import { EntityWriter } from './entities';
import { DxfFile } from './sections';

/**
 * Options: `ids`, to write only those shapes. A plan that came from DXF goes back in its own units and coordinates.
 * Any other drawing has the bottom left corner of its page at the origin.
 */
export const writeDxf: Writer = async (drawing, options) => {
  const { area, without } = extractOf(drawing, options.ids);
  const { cad, unit, height } = drawing.page;
  const units = cad?.units ?? (unit === 'in' ? INCHES : MILLIMETERS);
  const scale = 1 / pixelsPerUnit(units);
  const toFile: Matrix = [scale, 0, 0, -scale, cad?.x ?? 0, cad?.y ?? height * scale];
  const file = new DxfFile();
  const writer = new EntityWriter(pixelsPerUnit(units));
  // The layers come first, since a block may draw on one that lies in front of it.
  const layers = Array.from(lazyTreesOf(drawing, without), (top) =>
    top.info?.layer ? writer.addLayer(top) : undefined,
  );
  // Shapes outside any layer must not vanish with a layer 0 that is off.
  const layerZero = writer.tables.layer('0');
  const layer = layerZero.hidden && layers.includes(undefined) ? writer.tables.addLayer('Additions') : layerZero;
  const context = {
    toPage: IDENTITY,
    toFile,
    layer,
    inBlock: false,
    invisible: false,
    opacity: 1,
    // The fills of a plan are hatches, whose outlines it has already if it needs them.
    outlinesFills: !cad,
    emit: file.addEntity,
  };
  if (drawing.page.background) writer.losses.note('The colour of the page was left out');
  let index = 0;
  for (const top of lazyTreesOf(drawing, without)) writer.add(top, context, layers[index++]);
  return { blob: file.finish(writer, units, transformBox(toFile, area)), warnings: writer.losses.warnings };
};
