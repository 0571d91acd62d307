/** A PNG file from bands of pixels, so that no canvas has to hold the whole picture. */
import CRC32 from 'crc-32';

type Bytes = Uint8Array<ArrayBuffer>;

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const EIGHT_BIT_RGBA = [8, 6, 0, 0, 0];
const SUBTRACT_LEFT = 1;
const METRES_PER_INCH = 0.0254;

/** `bands` are runs of whole RGBA rows, from the top. */
export async function encodePng(width: number, height: number, dpi: number, bands: Iterable<Bytes>): Promise<Blob> {
  const density = bigEndian(Math.min(2 ** 31 - 1, Math.round(dpi / METRES_PER_INCH)));
  const parts = [
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...EIGHT_BIT_RGBA]),
    chunk('pHYs', [...density, ...density, 1]),
  ];
  const { readable, writable } = new CompressionStream('deflate');
  const feed = async (writer: WritableStreamDefaultWriter<Bytes>): Promise<void> => {
    for (const band of bands) await writer.write(scanlines(band, width * 4));
    await writer.close();
  };
  const collect = new WritableStream<Bytes>({ write: (data) => void parts.push(chunk('IDAT', data)) });
  await Promise.all([feed(writable.getWriter()), readable.pipeTo(collect)]);
  return new Blob([...parts, chunk('IEND', [])], { type: 'image/png' });
}

function scanlines(pixels: Bytes, stride: number): Bytes {
  const lines = new Uint8Array(pixels.length + pixels.length / stride);
  for (let from = 0, to = 0; from < pixels.length;) {
    lines[to++] = SUBTRACT_LEFT;
    for (let i = 0; i < stride; i++, from++) lines[to++] = i < 4 ? pixels[from] : pixels[from] - pixels[from - 4];
  }
  return lines;
}

function chunk(name: string, data: ArrayLike<number>): Bytes {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set(bigEndian(data.length));
  bytes.set(new TextEncoder().encode(name), 4);
  bytes.set(data, 8);
  bytes.set(bigEndian(CRC32.buf(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}

function bigEndian(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255];
}
