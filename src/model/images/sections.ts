/** The parts that PNG and JPEG files are made of, and the Exif data in them. A damaged part ends the list of parts early. */

export interface ImageSection<Type> {
  readonly type: Type;
  readonly data: Uint8Array;
  /** Where the section lies in the file, with its type and length. */
  readonly start: number;
  readonly end: number;
}

const PNG_SIGNATURE_BYTES = 8;
const START_OF_SCAN = 0xda;
const EXIF_MARKER = 0xe1;
const EXIF_PREFIX = 'Exif\0\0';
const ORIENTATION_TAG = 0x112;
const EXIF_HEADER_BYTES = 8;
const EXIF_ENTRY_BYTES = 12;
/** The orientation of an image that needs no turning. */
const UPRIGHT = 1;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function hasText(bytes: Uint8Array, text: string, at = 0): boolean {
  return String.fromCharCode(...bytes.subarray(at, at + text.length)) === text;
}

/** The chunks before the pixels. Browsers heed no others. */
export function pngChunks(bytes: Uint8Array): ImageSection<string>[] {
  const view = viewOf(bytes);
  const chunks: ImageSection<string>[] = [];
  for (let start = PNG_SIGNATURE_BYTES; start + 8 <= bytes.length;) {
    // A chunk is a length, a type, the data and a checksum. All but the data take four bytes.
    const type = String.fromCharCode(...bytes.subarray(start + 4, start + 8));
    const end = start + 12 + view.getUint32(start);
    if (type === 'IDAT' || end > bytes.length) break;
    chunks.push({ type, data: bytes.subarray(start + 8, end - 4), start, end });
    start = end;
  }
  return chunks;
}

/** The segments before the pixels, each with its marker. */
export function jpegSegments(bytes: Uint8Array): ImageSection<number>[] {
  const view = viewOf(bytes);
  const segments: ImageSection<number>[] = [];
  for (let start = 2; start + 4 <= bytes.length;) {
    const type = bytes[start + 1];
    // Decoders skip padding and stray bytes between segments.
    if (bytes[start] !== 0xff || type === 0xff || type === 0) {
      start++;
      continue;
    }
    if (type === START_OF_SCAN) break;
    const end = start + 2 + view.getUint16(start + 2);
    segments.push({ type, data: bytes.subarray(start + 4, end), start, end });
    start = end;
  }
  return segments;
}

/** Whether this is the segment that gives a JPEG's size and channels. */
export function isFrame({ type }: ImageSection<number>): boolean {
  // The markers from C0 to CF start a frame, except those for Huffman tables, extensions and arithmetic coding.
  return type >> 4 === 0xc && type !== 0xc4 && type !== 0xc8 && type !== 0xcc;
}

export function isExif({ type, data }: ImageSection<number>): boolean {
  return type === EXIF_MARKER && hasText(data, EXIF_PREFIX);
}

export function jpegOrientation(segments: readonly ImageSection<number>[]): number {
  return orientationIn(segments.find(isExif)?.data.subarray(EXIF_PREFIX.length));
}

export function pngOrientation(chunks: readonly ImageSection<string>[]): number {
  return orientationIn(chunks.find(({ type }) => type === 'eXIf')?.data);
}

function orientationIn(exif: Uint8Array | undefined): number {
  if (!exif || exif.length < EXIF_HEADER_BYTES) return UPRIGHT;
  const view = viewOf(exif);
  const isLittleEndian = hasText(exif, 'II');
  const table = view.getUint32(4, isLittleEndian);
  if (table + 2 > exif.length) return UPRIGHT;
  const end = Math.min(exif.length, table + 2 + EXIF_ENTRY_BYTES * view.getUint16(table, isLittleEndian));
  for (let entry = table + 2; entry + EXIF_ENTRY_BYTES <= end; entry += EXIF_ENTRY_BYTES) {
    if (view.getUint16(entry, isLittleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(entry + 8, isLittleEndian);
    return orientation >= 1 && orientation <= 8 ? orientation : UPRIGHT;
  }
  return UPRIGHT;
}
