import { heightOf, widthOf, type Box } from '../../geometry/box';
import { multiply, scaling, translation, type Matrix } from '../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../geometry/units';
import { limitError } from '../../drawing/limits';
import { paintDrawing } from '../../paint/paint-drawing';
import { loadResources } from '../../paint/resources';
import { createContext } from '../../paint/surface';
import { extractOf } from '../extract';
import type { Writer } from '../format';
import { colorOption, positiveOption } from '../options';
import { encodePng } from './encode';

const LONGEST_SIDE = 32_767;
const MOST_PIXELS = 500_000_000;
const PIXELS_PER_BAND = 16_000_000;

/**
 * Options: `width`, `height` (pixels) or `scale` (pixels for each CSS pixel); `background`, a CSS colour;
 * `ids`, to show only those shapes. With both `width` and `height`, the picture is centred in that size.
 */
export const writePng: Writer = async (drawing, options) => {
  const { area, without } = extractOf(drawing, options.ids);
  const { width, height, view } = frame(area, options);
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
      for (const fillStyle of [drawing.page.background ?? 'transparent', background]) {
        Object.assign(context, { globalAlpha: 1, globalCompositeOperation: 'destination-over', fillStyle });
        context.fillRect(0, 0, width, rows);
      }
      const { data } = context.getImageData(0, 0, width, rows);
      yield new Uint8Array(data.buffer, data.byteOffset, data.length);
    }
  }
  return { blob: await encodePng(width, height, view[0] * PIXELS_PER_UNIT.in, bands()), warnings: [] };
};

function frame(area: Box, options: Readonly<Record<string, unknown>>): { width: number; height: number; view: Matrix } {
  const [wide, high, zoom] = ['width', 'height', 'scale'].map((name) => positiveOption(options, name));
  const fit = Math.min((wide ?? Infinity) / widthOf(area), (high ?? Infinity) / heightOf(area));
  const scale = fit === Infinity ? (zoom ?? 1) : fit;
  const width = Math.max(1, Math.round(wide ?? widthOf(area) * scale));
  const height = Math.max(1, Math.round(high ?? heightOf(area) * scale));
  const size = `The picture, ${width} × ${height} pixels,`;
  if (Math.max(width, height) > LONGEST_SIDE) throw limitError(`${size} has a side that`, LONGEST_SIDE);
  if (width * height > MOST_PIXELS) throw limitError(`${size} has a number of pixels that`, MOST_PIXELS);
  // Less than a pixel of rounding is taken up by stretching, so that a filled page has no pale edge.
  const scaleFor = (pixels: number, length: number): number =>
    Math.abs(pixels - length * scale) < 1 ? pixels / length : scale;
  const [scaleX, scaleY] = [scaleFor(width, widthOf(area)), scaleFor(height, heightOf(area))];
  const margin = translation((width - widthOf(area) * scaleX) / 2, (height - heightOf(area) * scaleY) / 2);
  const view = multiply(multiply(margin, scaling(scaleX, scaleY)), translation(-area.left, -area.top));
  return { width, height, view };
}
