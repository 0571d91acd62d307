/** Encoders for small image files, with the variants and metadata that cameras and photo editors write. */
import { deflateSync } from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import CRC32 from 'crc-32';

/** Every file holds four flat quarters, in reading order. Each is a list of the samples of one pixel. */
export type Quarters = readonly (readonly number[])[];

export const WIDTH = 48;
export const HEIGHT = 32;

type Piece = string | readonly number[] | Buffer;

export function bytes(...pieces: Piece[]): Buffer {
  return Buffer.concat(
    pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece, 'latin1') : Buffer.from(piece))),
  );
}

export function uint16(...values: number[]): number[] {
  return values.flatMap((value) => [(value >> 8) & 255, value & 255]);
}

export function uint32(...values: number[]): number[] {
  return values.flatMap((value) => uint16(value >> 16, value));
}

function littleEndian(value: number, length: number): number[] {
  return uint32(value).reverse().slice(0, length);
}

function range(start: number, end: number, step = 1): number[] {
  return Array.from({ length: Math.ceil((end - start) / step) }, (_, i) => start + i * step);
}

function pixelAt(quarters: Quarters, x: number, y: number): readonly number[] {
  return quarters[(x < WIDTH / 2 ? 0 : 1) + (y < HEIGHT / 2 ? 0 : 2)];
}

function binary(value: number, length: number): string {
  return length === 0 ? '' : value.toString(2).padStart(length, '0');
}

function packed(bits: string): number[] {
  return range(0, bits.length, 8).map((at) => parseInt(bits.slice(at, at + 8).padEnd(8, '1'), 2));
}

/** An Exif block that holds the camera's make and an orientation. */
export function exif(orientation: number, order: 'II' | 'MM' = 'MM'): Buffer {
  const short = (value: number): number[] => (order === 'MM' ? uint16(value) : littleEndian(value, 2));
  const long = (value: number): number[] => (order === 'MM' ? uint32(value) : littleEndian(value, 4));
  const make = bytes(short(0x10f), short(2), long(4), 'Cam\0');
  const turn = bytes(short(0x112), short(3), long(1), short(orientation), short(0));
  return bytes(order, short(42), long(8), short(2), make, turn, long(0));
}

function iccProfile(kind: 'mntrRGB XYZ ' | 'mntrGRAYXYZ ' | 'prtrCMYKLab ', tags: Record<string, Buffer>): Buffer {
  const entries = Object.entries({ wtpt: xyzTag(0.9642, 1, 0.8249), ...tags });
  const table: Buffer[] = [];
  let size = 132 + 12 * entries.length;
  for (const [name, data] of entries) {
    table.push(bytes(name, uint32(size, data.length)));
    size += data.length;
  }
  const header = Buffer.alloc(128);
  bytes(uint32(size, 0, 0x02100000), kind).copy(header);
  header.write('acsp', 36);
  bytes(fixed(0.9642, 1, 0.8249)).copy(header, 68);
  return bytes(header, uint32(entries.length), ...table, ...entries.map(([, data]) => data));
}

function fixed(...values: number[]): number[] {
  return uint32(...values.map((value) => Math.round(value * 65536)));
}

function xyzTag(x: number, y: number, z: number): Buffer {
  return bytes('XYZ ', uint32(0), fixed(x, y, z));
}

function gammaTag(gamma: number): Buffer {
  return bytes('curv', uint32(0, 1), uint16(Math.round(gamma * 256), 0));
}

/** Has the primaries of Adobe RGB. */
export function wideProfile(gamma = 2.2): Buffer {
  return iccProfile('mntrRGB XYZ ', {
    rXYZ: xyzTag(0.60974, 0.31111, 0.01947),
    gXYZ: xyzTag(0.20528, 0.62567, 0.06087),
    bXYZ: xyzTag(0.14919, 0.06322, 0.74457),
    rTRC: gammaTag(gamma),
    gTRC: gammaTag(gamma),
    bTRC: gammaTag(gamma),
  });
}

export function grayProfile(gamma: number): Buffer {
  return iccProfile('mntrGRAYXYZ ', { kTRC: gammaTag(gamma) });
}

/** Gives the Lab colour of each mixture of the four inks, in nine steps each. */
export function pressProfile(): Buffer {
  const steps = 9;
  const colors = range(0, steps ** 4).flatMap((inks) => {
    const [c, m, y, k] = [...inks.toString(steps).padStart(4, '0')].map((digit) => Number(digit) / (steps - 1));
    const lightness = (255 - 70 * c - 90 * m - 20 * y) * (1 - 0.9 * k);
    return [lightness, 128 + (65 * m - 35 * c) * (1 - k), 128 + (80 * y - 45 * c) * (1 - k)].map(Math.round);
  });
  const ramps = (count: number): number[] => range(0, 256 * count).map((i) => i % 256);
  const identity = fixed(1, 0, 0, 0, 1, 0, 0, 0, 1);
  return iccProfile('prtrCMYKLab ', {
    A2B0: bytes('mft1', uint32(0), [4, 3, steps, 0], identity, ramps(4), colors, ramps(3)),
  });
}

export function pngChunk(type: string, ...data: Piece[]): Buffer {
  const body = bytes(type, ...data);
  return bytes(uint32(body.length - 4), body, uint32(CRC32.buf(body)));
}

/** The first column and row of each of Adam7's passes, and its steps. */
const INTERLACED_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const PNG_COLOR_TYPES = { gray: 0, rgb: 2, palette: 3, grayAlpha: 4, rgba: 6 };

interface PngOptions {
  readonly type?: keyof typeof PNG_COLOR_TYPES;
  readonly depth?: number;
  readonly interlaced?: boolean;
  readonly chunks?: Buffer[];
  /** Chunks that follow the pixels. */
  readonly trailing?: Buffer[];
}

export function png(quarters: Quarters, options: PngOptions = {}): Buffer {
  const { type = 'rgb', depth = 8, interlaced = false, chunks = [], trailing = [] } = options;
  const rows = (interlaced ? INTERLACED_PASSES : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) =>
    range(top, HEIGHT, down).map((y) => {
      const samples = range(left, WIDTH, across).flatMap((x) => pixelAt(quarters, x, y));
      return [0, ...packed(samples.map((sample) => binary(sample, depth)).join(''))];
    }),
  );
  const header = pngChunk('IHDR', uint32(WIDTH, HEIGHT), [depth, PNG_COLOR_TYPES[type], 0, 0, Number(interlaced)]);
  const pixels = pngChunk('IDAT', deflateSync(bytes(...rows)));
  return bytes('\x89PNG\r\n\x1a\n', header, ...chunks, pixels, ...trailing, pngChunk('IEND'));
}

export function jpegSegment(marker: number, ...data: Piece[]): Buffer {
  const body = bytes(...data);
  return bytes([0xff, marker], uint16(body.length + 2), body);
}

interface JpegOptions {
  readonly progressive?: boolean;
  readonly segments?: Buffer[];
  /** A character for each channel. Without other hints, decoders guess the colour space from them. */
  readonly ids?: string;
}

/** The samples are stored as they are given. A flat block needs only its first coefficient, so there is no transform. */
export function jpeg(quarters: Quarters, options: JpegOptions = {}): Buffer {
  const { progressive = false, segments = [], ids = '\x01\x02\x03\x04' } = options;
  const channels = quarters[0].map((_, i) => ids.charCodeAt(i));
  const endOfBlock = progressive ? '' : '0';
  let previous: readonly number[] = channels.map(() => 128);
  let bits = '';
  for (const y of range(0, HEIGHT, 8)) {
    for (const x of range(0, WIDTH, 8)) {
      const pixel = pixelAt(quarters, x, y);
      for (const [i, sample] of pixel.entries()) bits += jpegDifference(sample - previous[i]) + endOfBlock;
      previous = pixel;
    }
  }
  const frame = bytes([8], uint16(HEIGHT, WIDTH), [channels.length], ...channels.map((id) => [id, 0x11, 0]));
  return bytes(
    [0xff, 0xd8],
    ...segments,
    jpegSegment(0xdb, [0], Buffer.alloc(64, 8)),
    jpegSegment(progressive ? 0xc2 : 0xc0, frame),
    jpegSegment(0xc4, [0x00, 0, 0, 0, 9], Buffer.alloc(12), range(0, 9)),
    jpegSegment(0xc4, [0x10, 1], Buffer.alloc(15), [0]),
    jpegSegment(0xda, [channels.length], ...channels.map((id) => [id, 0]), [0, progressive ? 0 : 63, 0]),
    packed(bits).flatMap((byte) => (byte === 0xff ? [byte, 0] : [byte])),
    ...(progressive ? channels.map(emptyScan) : []),
    [0xff, 0xd9],
  );
}

/** Says that a channel's other coefficients are all zero. */
function emptyScan(id: number): Buffer {
  return bytes(jpegSegment(0xda, [1, id, 0, 1, 63, 0]), packed('0'.repeat((WIDTH * HEIGHT) / 64)));
}

function jpegDifference(difference: number): string {
  const size = 32 - Math.clz32(Math.abs(difference));
  return binary(size, 4) + binary(difference < 0 ? difference + 2 ** size - 1 : difference, size);
}

function canvasOf(quarters: Quarters) {
  const canvas = createCanvas(WIDTH, HEIGHT);
  const image = canvas.getContext('2d').createImageData(WIDTH, HEIGHT);
  const opaque = quarters.map(([red, green, blue, alpha = 255]) => [red, green, blue, alpha]);
  image.data.set(range(0, HEIGHT).flatMap((y) => range(0, WIDTH).flatMap((x) => pixelAt(opaque, x, y))));
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

function riffChunk(type: string, ...data: Piece[]): Buffer {
  const body = bytes(...data);
  return bytes(type, littleEndian(body.length, 4), body, Buffer.alloc(body.length % 2));
}

/** Lossless. */
export function webp(quarters: Quarters, metadata: { profile?: Buffer; exif?: Buffer } = {}): Buffer {
  const plain = canvasOf(quarters).encodeSync('webp', 100);
  const flags = (metadata.profile ? 0x20 : 0) | (quarters[0].length > 3 ? 0x10 : 0) | (metadata.exif ? 0x08 : 0);
  return riffChunk(
    'RIFF',
    'WEBP',
    riffChunk('VP8X', littleEndian(flags, 4), littleEndian(WIDTH - 1, 3), littleEndian(HEIGHT - 1, 3)),
    metadata.profile ? riffChunk('ICCP', metadata.profile) : '',
    plain.subarray(plain.indexOf('VP8L')),
    metadata.exif ? riffChunk('EXIF', metadata.exif) : '',
  );
}

export function gif(quarters: Quarters): Buffer {
  return canvasOf(quarters).encodeSync('gif');
}

/** Its rows run upwards, as in most such files. */
export function bmp(quarters: Quarters): Buffer {
  const rows = range(0, HEIGHT).map((y) => range(0, WIDTH).flatMap((x) => [...pixelAt(quarters, x, y)].reverse()));
  const sizes = [54 + WIDTH * HEIGHT * 3, 0, 54, 40, WIDTH, HEIGHT].flatMap((value) => littleEndian(value, 4));
  return bytes('BM', sizes, [1, 0, 24, 0], Buffer.alloc(24), ...rows.reverse());
}
