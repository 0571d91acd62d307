/** Encodes a PNG file from bands of pixels, so that no canvas has to hold the whole image. */
import CRC32 from 'crc-32';

type Bytes = Uint8Array<ArrayBuffer>;

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const EIGHT_BIT_RGBA = [8, 6, 0, 0, 0];
const BYTES_PER_PIXEL = 4;
/** The row filter that stores each byte as its difference from the pixel on its left. */
const SUBTRACT_LEFT = 1;
const METERS_PER_INCH = 0.0254;
const UNIT_IS_METER = 1;
const MAX_DENSITY = 2 ** 31 - 1;
/** A chunk's length, name and checksum each take this many bytes. */
const FIELD_BYTES = 4;

/** `bands` are runs of whole RGBA rows, from the top. */
export async function encodePng(width: number, height: number, dpi: number, bands: Iterable<Bytes>): Promise<Blob> {
  const density = bigEndian(Math.min(MAX_DENSITY, Math.round(dpi / METERS_PER_INCH)));
  const parts = [
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...EIGHT_BIT_RGBA]),
    chunk('pHYs', [...density, ...density, UNIT_IS_METER]),
  ];
  const { readable, writable } = new CompressionStream('deflate');
  const feed = async (writer: WritableStreamDefaultWriter<Bytes>): Promise<void> => {
    for (const band of bands) await writer.write(scanlines(band, width * BYTES_PER_PIXEL));
    await writer.close();
  };
  const collect = new WritableStream<Bytes>({
    write: (data) => {
      parts.push(chunk('IDAT', data));
    },
  });
  await Promise.all([feed(writable.getWriter()), readable.pipeTo(collect)]);
  return new Blob([...parts, chunk('IEND', [])], { type: 'image/png' });
}

function scanlines(pixels: Bytes, stride: number): Bytes {
  const lines = new Uint8Array(pixels.length + pixels.length / stride);
  let to = 0;
  for (let rowStart = 0; rowStart < pixels.length; rowStart += stride) {
    lines[to++] = SUBTRACT_LEFT;
    for (let i = 0; i < stride; i++) {
      const left = i < BYTES_PER_PIXEL ? 0 : pixels[rowStart + i - BYTES_PER_PIXEL];
      lines[to++] = pixels[rowStart + i] - left;
    }
  }
  return lines;
}

function chunk(name: string, data: ArrayLike<number>): Bytes {
  const dataStart = 2 * FIELD_BYTES;
  const dataEnd = dataStart + data.length;
  const bytes = new Uint8Array(dataEnd + FIELD_BYTES);
  bytes.set(bigEndian(data.length));
  bytes.set(new TextEncoder().encode(name), FIELD_BYTES);
  bytes.set(data, dataStart);
  const checksum = CRC32.buf(bytes.subarray(FIELD_BYTES, dataEnd));
  bytes.set(bigEndian(checksum), dataEnd);
  return bytes;
}

function bigEndian(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255];
}
