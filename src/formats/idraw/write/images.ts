import { multiply, type Matrix } from '../../../geometry/matrix';
import type { Image } from '../../../model/kinds/image';
import { bitmapOf } from '../../../paint/resources';
import { createContext } from '../../../paint/surface';
import type { Losses } from '../../shared/losses';
import { colorField, record, transformField } from './fields';

/** A pixel takes eight characters of the file. */
const MAX_SIDE = 4096;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** A stencil if the image is one colour on a clear ground, and otherwise a raster. Nothing, if it is damaged. */
export function imageRecord(image: Image, matrix: Matrix, opacity: number, losses: Losses): string {
  const bitmap = bitmapOf(image.source);
  if (!bitmap) return '';
  const shrink = Math.min(1, MAX_SIDE / Math.max(bitmap.width, bitmap.height));
  if (shrink < 1) losses.note(`Images were reduced to ${MAX_SIDE} pixels across`);
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.ceil(side * shrink));
  const context = createContext(width, height);
  context.globalAlpha = opacity;
  context.drawImage(bitmap, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  const placed = transformField(
    multiply(matrix, [image.width / width, 0, 0, -image.height / height, image.x, image.y + image.height]),
  );
  const rows = (digits: (start: number) => string[]): string =>
    Array.from({ length: height }, (_, y) => `%I ${digits(y * width).join('')}\n`).join('');

  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const first = pixels.findIndex((pixel) => pixel !== 0);
  if (
    data[4 * first + 3] === 255 &&
    pixels.includes(0) &&
    pixels.every((pixel) => pixel === 0 || pixel === pixels[first])
  ) {
    const bytes = Math.ceil(width / 8);
    const byteAt = (start: number, x: number): number =>
      [0, 1, 2, 3, 4, 5, 6, 7].reduce((bits, i) => 2 * bits + (x + i < width && pixels[start + x + i] ? 1 : 0), 0);
    const colors =
      colorField('cfg', [data[4 * first], data[4 * first + 1], data[4 * first + 2], 1]) +
      colorField('cbg', [255, 255, 255, 1]);
    const head = `%I\n${width} ${height} SSten { currentfile ${bytes} string readhexstring pop }\nimagemask\n`;
    return record(
      'SSten',
      colors + placed + head + rows((start) => Array.from({ length: bytes }, (_, i) => HEX[byteAt(start, 8 * i)])),
    );
  }

  if (pixels.some((_, i) => data[4 * i + 3] < 255)) losses.note('See-through images were put on white');
  const rgbAt = (i: number): number[] =>
    [0, 1, 2].map((channel) => Math.round(255 + ((data[4 * i + channel] - 255) * data[4 * i + 3]) / 255));
  const each = (digits: (rgb: number[]) => string): string =>
    rows((start) => Array.from({ length: width }, (_, x) => digits(rgbAt(start + x))));
  const grays = each(([red, green, blue]) => HEX[Math.round(0.3 * red + 0.59 * green + 0.11 * blue)]);
  const colors = each(([red, green, blue]) => HEX[red] + HEX[green] + HEX[blue]);
  return record('Rast', `${placed}%I\n${width} ${height} 8 Rast\n${grays}%I colorimage\n${colors}`);
}
