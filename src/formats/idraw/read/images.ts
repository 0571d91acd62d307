import { dataUrlOf } from '../../../base/data-url';
import { limitError } from '../../../base/errors';
import { multiply } from '../../../geometry/matrix';
import { MAX_IMAGE_PIXELS } from '../../../model/images/header';
import type { ShapeTree } from '../../../model/shape';
import { encodePng } from '../../png/encode';
import { firstWord, wordsOf, type MarkScanner } from './marks';
import { shadeOf } from './shapes';
import type { GraphicState } from './state';

/** Red, green, blue and alpha, of the pixel at `x` in a row of hexadecimal digits. */
type PixelReader = (row: string, x: number) => readonly number[];

const CLEAR = [0, 0, 0, 0];
const POINTS_PER_INCH = 72;

/** Set bits have the foreground colour. The others have the background colour, or none. */
export function readStencil(marks: MarkScanner, state: GraphicState, opaque: boolean): Promise<ShapeTree> {
  const [width, height] = sizeOf(marks);
  const foreground = [...shadeOf(state, 0), 255];
  const background = opaque ? [...shadeOf(state, 1), 255] : CLEAR;
  const rows = readRows(marks, height, Math.ceil(width / 4));
  return imageOf(width, rows, state, (row, x) => {
    const isSet = parseInt(row[x >> 2], 16) & (8 >> (x & 3));
    return isSet ? foreground : background;
  });
}

/** The rows come twice: in grey for the printer, and then, unless the file is old, in colour for the screen. */
export function readRaster(marks: MarkScanner, state: GraphicState): Promise<ShapeTree> {
  const [width, height] = sizeOf(marks);
  const hasColor = (): boolean => firstWord(marks.peek()) === 'colorimage';
  const byte = (row: string, i: number): number => parseInt(row.slice(2 * i, 2 * i + 2), 16);
  const grays = hasColor() ? [] : readRows(marks, height, 2 * width);
  if (!hasColor()) return imageOf(width, grays, state, (row, x) => [byte(row, x), byte(row, x), byte(row, x), 255]);
  marks.next();
  const rows = readRows(marks, height, 6 * width);
  return imageOf(width, rows, state, (row, x) => [byte(row, 3 * x), byte(row, 3 * x + 1), byte(row, 3 * x + 2), 255]);
}

function sizeOf(marks: MarkScanner): number[] {
  const size = marks.require(wordsOf(marks.next()), 2, 'an image');
  if (!size.every((side) => Number.isInteger(side) && side > 0)) {
    throw marks.damage(`an image cannot be ${size.join(' × ')} pixels`);
  }
  if (size[0] * size[1] > MAX_IMAGE_PIXELS) throw limitError('The number of pixels in an image', MAX_IMAGE_PIXELS);
  return size;
}

function readRows(marks: MarkScanner, count: number, digits: number): string[] {
  const rows: string[] = [];
  while (rows.length < count) {
    const row = marks.next().replace(/\s+/g, '').slice(0, digits);
    if (row.length < digits || /[^\da-f]/i.test(row)) {
      throw marks.damage(`a row of this image needs ${digits} hexadecimal digits`);
    }
    rows.push(row);
  }
  return rows;
}

async function imageOf(
  width: number,
  rows: readonly string[],
  state: GraphicState,
  pixelAt: PixelReader,
): Promise<ShapeTree> {
  const height = rows.length;
  const pixels = new Uint8Array(width * height * 4);
  rows.forEach((row, y) => {
    for (let x = 0; x < width; x++) pixels.set(pixelAt(row, x), (y * width + x) * 4);
  });
  const png = await encodePng(width, height, POINTS_PER_INCH, [pixels]);
  const url = dataUrlOf(png.type, new Uint8Array(await png.arrayBuffer()));
  return {
    geometry: { kind: 'image', x: 0, y: 0, width, height, source: { type: 'image', url, pixelated: true } },
    transform: multiply(state.transform, [1, 0, 0, -1, 0, height]),
  };
}
