import { heightOf, widthOf, type Box } from '../../geometry/box';
import { multiply, scaling, translation, type Matrix } from '../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../geometry/units';
import { paintDrawing } from '../../paint/paint-drawing';
import { loadResources } from '../../paint/resources';
import { createContext } from '../../paint/surface';
import type { Writer } from '../format';
import { extractOf } from '../shared/extract';
import { colorOption } from '../shared/options';
import { encodePng } from './encode';
import { pngSize, type PngSize } from './size';

const PIXELS_PER_BAND = 16_000_000;

/**
 * Options: `width`, `height` (pixels) or `scale` (pixels for each CSS pixel); `background`, a CSS colour;
 * `ids`, to show only those shapes. With both `width` and `height`, the picture is centred in that size.
 */
export const writePng: Writer = async (drawing, options) => {
  const { area, without } = extractOf(drawing, options.ids);
  const size = pngSize(area, options);
  const { width, height } = size;
  const view = viewOf(area, size);
  const background = colorOption(options, 'background') ?? 'transparent';
  await loadResources(drawing);

  function* bands(): Generator<Uint8Array<ArrayBuffer>> {
    const bandHeight = Math.floor(PIXELS_PER_BAND / width);
    for (let top = 0; top < height; top += bandHeight) {
      const rows = Math.min(bandHeight, height - top);
      const context = createContext(width, rows);
      paintDrawing({ context, width, height: rows, view: multiply(translation(0, -top), view) }, drawing, { without });
      // The background goes under the finished picture, so that blend modes do not mix with it.
      context.resetTransform();
      context.globalAlpha = 1;
      context.globalCompositeOperation = 'destination-over';
      for (const color of [drawing.page.background ?? 'transparent', background]) {
        context.fillStyle = color;
        context.fillRect(0, 0, width, rows);
      }
      const { data } = context.getImageData(0, 0, width, rows);
      yield new Uint8Array(data.buffer, data.byteOffset, data.length);
    }
  }
  const warnings = size.isShrunk
    ? [`The picture is too large at its own size, and was shrunk to ${width} × ${height} pixels.`]
    : [];
  const dpi = view[0] * PIXELS_PER_UNIT.in;
  return { blob: await encodePng(width, height, dpi, bands()), warnings };
};

function viewOf(area: Box, { width, height, scale }: PngSize): Matrix {
  // Less than a pixel of rounding is taken up by stretching, so that a filled page has no pale edge.
  const scaleFor = (pixels: number, length: number): number =>
    Math.abs(pixels - length * scale) < 1 ? pixels / length : scale;
  const scaleX = scaleFor(width, widthOf(area));
  const scaleY = scaleFor(height, heightOf(area));
  const margin = translation((width - widthOf(area) * scaleX) / 2, (height - heightOf(area) * scaleY) / 2);
  return multiply(multiply(margin, scaling(scaleX, scaleY)), translation(-area.left, -area.top));
}
