import type { Matrix } from '../../geometry/matrix';
import { isFrame, jpegOrientation, jpegSegments, pngChunks, pngOrientation, viewOf } from './sections';

/** What an image file says about itself, which is read before any memory is spent on decoding it. */
export interface ImageHeader {
  readonly mime: string;
  /** The size of the upright image. */
  readonly width: number;
  readonly height: number;
  /** How its pixels are stored, as Exif numbers the eight ways. 1 is upright. */
  readonly orientation: number;
}

export const MAX_IMAGE_PIXELS = 250_000_000;

/** One matrix for each Exif orientation, from 1 to 8. */
const UPRIGHT_MATRICES: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

/** Returns `undefined` unless the bytes start a PNG, JPEG, GIF, WebP or BMP file. */
export function imageHeader(bytes: Uint8Array): ImageHeader | undefined {
  try {
    const header = readHeader(bytes);
    return header && header.width > 0 && header.height > 0 ? header : undefined;
  } catch (error) {
    // A truncated file makes the `DataView` throw.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Takes the unit square of an image's stored pixels to that of the upright image. */
export function uprightMatrix(orientation: number): Matrix {
  return UPRIGHT_MATRICES[orientation - 1];
}

function readHeader(bytes: Uint8Array): ImageHeader | undefined {
  const data = viewOf(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (start.startsWith('\x89PNG')) {
    return headerOf('png', data.getUint32(16), data.getUint32(20), pngOrientation(pngChunks(bytes)));
  }
  if (start.startsWith('GIF8')) return headerOf('gif', data.getUint16(6, true), data.getUint16(8, true));
  if (start.startsWith('BM')) return headerOf('bmp', data.getInt32(18, true), Math.abs(data.getInt32(22, true)));
  if (start.startsWith('\xff\xd8')) return jpegHeader(bytes);
  // Chromium ignores the orientation of a WebP image.
  if (start.startsWith('WEBPVP8', 8)) return headerOf('webp', ...webpSize(data, start[15]));
  return undefined;
}

/** `columns` and `rows` count the stored pixels. */
function headerOf(kind: string, columns: number, rows: number, orientation = 1): ImageHeader {
  const swapsAxes = uprightMatrix(orientation)[0] === 0;
  const size = swapsAxes ? { width: rows, height: columns } : { width: columns, height: rows };
  return { mime: `image/${kind}`, ...size, orientation };
}

function jpegHeader(bytes: Uint8Array): ImageHeader | undefined {
  const segments = jpegSegments(bytes);
  const frame = segments.find(isFrame);
  if (!frame) return undefined;
  const data = viewOf(frame.data);
  return headerOf('jpeg', data.getUint16(3), data.getUint16(1), jpegOrientation(segments));
}

/** `variant` is the letter after `VP8`: `X` for extended, `L` for lossless, and a space for lossy. */
function webpSize(data: DataView, variant: string): [number, number] {
  const bits = (at: number, shift: number, count: number): number => (data.getUint32(at, true) >>> shift) % 2 ** count;
  if (variant === 'X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  if (variant === 'L') return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1];
  return [bits(26, 0, 14), bits(26, 16, 14)];
}
