/** What an image file says about itself, which is read before any memory is spent on decoding it. */
export interface ImageHeader {
  readonly mime: string;
  readonly width: number;
  readonly height: number;
}

export const MOST_IMAGE_PIXELS = 250_000_000;

/** Nothing is returned unless the bytes start a PNG, JPEG, GIF, WebP or BMP file. */
export function imageHeader(bytes: Uint8Array): ImageHeader | undefined {
  try {
    const header = readHeader(bytes);
    return header && header.width > 0 && header.height > 0 ? header : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function readHeader(bytes: Uint8Array): ImageHeader | undefined {
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const header = (kind: string, width: number, height: number): ImageHeader => ({
    mime: `image/${kind}`,
    width,
    height,
  });
  if (start.startsWith('\x89PNG')) return header('png', data.getUint32(16), data.getUint32(20));
  if (start.startsWith('GIF8')) return header('gif', data.getUint16(6, true), data.getUint16(8, true));
  if (start.startsWith('BM')) return header('bmp', data.getInt32(18, true), Math.abs(data.getInt32(22, true)));
  if (start.startsWith('\xff\xd8')) return header('jpeg', ...jpegSize(data));
  if (start.startsWith('WEBPVP8', 8)) return header('webp', ...webpSize(data, start[15]));
  return undefined;
}

function jpegSize(data: DataView): [number, number] {
  const notFrames = [0xc4, 0xc8, 0xcc];
  for (let at = 2; ;) {
    const marker = data.getUint8(at + 1);
    if (marker >> 4 === 0xc && !notFrames.includes(marker)) return [data.getUint16(at + 7), data.getUint16(at + 5)];
    at += marker === 0xff ? 1 : 2 + data.getUint16(at + 2);
  }
}

function webpSize(data: DataView, variant: string): [number, number] {
  const bits = (at: number, shift: number, count: number): number => (data.getUint32(at, true) >>> shift) % 2 ** count;
  if (variant === 'X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  if (variant === 'L') return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1];
  return [bits(26, 0, 14), bits(26, 16, 14)];
}
