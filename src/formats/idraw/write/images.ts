import { multiply, type Matrix } from '../../../geometry/matrix';
import type { Image } from '../../../model/kinds/image';
import { bitmapOf } from '../../../paint/resources';
import { createContext } from '../../../paint/surface';
import type { Losses } from '../../shared/losses';
import { colorField, record, transformField } from './fields';

/** A pixel takes eight characters of the file. */
const MAX_SIDE = 4096;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** The pixels of an image, row by row from the top, as red, green, blue and alpha. */
interface Pixels {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/**
 * Returns a stencil record if the image is one colour on a clear ground, and otherwise a raster record. A damaged image
 * gives an empty string.
 */
export function imageRecord(image: Image, matrix: Matrix, opacity: number, losses: Losses): string {
  const bitmap = bitmapOf(image.source);
  if (!bitmap) return '';
  const shrink = Math.min(1, MAX_SIDE / Math.max(bitmap.width, bitmap.height));
  if (shrink < 1) losses.note(`Images were reduced to ${MAX_SIDE} pixels across`);
  const width = Math.ceil(bitmap.width * shrink);
  const height = Math.ceil(bitmap.height * shrink);
  const context = createContext(width, height);
  context.globalAlpha = opacity;
  context.drawImage(bitmap, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  const placed = transformField(
    multiply(matrix, [image.width / width, 0, 0, -image.height / height, image.x, image.y + image.height]),
  );
  const pixels = { data, width, height };
  return stencilRecord(pixels, placed) ?? rasterRecord(pixels, placed, losses);
}

/** Returns `undefined` unless the image is one opaque colour on a clear ground. `placed` is the transform field. */
function stencilRecord({ data, width, height }: Pixels, placed: string): string | undefined {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const first = pixels.findIndex((pixel) => pixel !== 0);
  if (first < 0 || !pixels.includes(0)) return undefined;
  const [red, green, blue, alpha] = data.subarray(4 * first, 4 * first + 4);
  if (alpha !== 255 || !pixels.every((pixel) => pixel === 0 || pixel === pixels[first])) return undefined;

  const bytesPerRow = Math.ceil(width / 8);
  const rows = hexRows(bytesPerRow, height, (column, y) => {
    let byte = 0;
    for (let x = 8 * column; x < 8 * column + 8; x++) {
      const isSet = x < width && pixels[y * width + x] !== 0;
      byte = 2 * byte + (isSet ? 1 : 0);
    }
    return HEX[byte];
  });
  const colors = colorField('cfg', [red, green, blue, 1]) + colorField('cbg', [255, 255, 255, 1]);
  const head = `%I\n${width} ${height} SSten { currentfile ${bytesPerRow} string readhexstring pop }\nimagemask\n`;
  return record('SSten', colors + placed + head + rows);
}

/** A raster holds its rows twice: in grey, and then in colour. */
function rasterRecord({ data, width, height }: Pixels, placed: string, losses: Losses): string {
  if (data.some((value, i) => i % 4 === 3 && value < 255)) losses.note('See-through images were put on white');
  const onWhite = (x: number, y: number, channel: number): number => {
    const at = 4 * (y * width + x);
    return Math.round(255 + ((data[at + channel] - 255) * data[at + 3]) / 255);
  };
  const grays = hexRows(width, height, (x, y) => {
    const luminance = 0.3 * onWhite(x, y, 0) + 0.59 * onWhite(x, y, 1) + 0.11 * onWhite(x, y, 2);
    return HEX[Math.round(luminance)];
  });
  const colors = hexRows(
    width,
    height,
    (x, y) => HEX[onWhite(x, y, 0)] + HEX[onWhite(x, y, 1)] + HEX[onWhite(x, y, 2)],
  );
  return record('Rast', `${placed}%I\n${width} ${height} 8 Rast\n${grays}%I colorimage\n${colors}`);
}

/** Writes each row after a mark of its own. */
function hexRows(columns: number, rows: number, digitsAt: (column: number, row: number) => string): string {
  const lines: string[] = [];
  for (let row = 0; row < rows; row++) {
    const digits = Array.from({ length: columns }, (_, column) => digitsAt(column, row));
    lines.push(`%I ${digits.join('')}\n`);
  }
  return lines.join('');
}
