/**
 * The bytes of a .plumb file: a header, columns and lines of text. docs/plumb-format.md is the specification.
 * Columns are copied as they lie in memory, which is little-endian wherever browsers run.
 */
import CRC32 from 'crc-32';
import { InputError, limitError } from '../../base/errors';
import { LIMITS } from '../../model/limits';
import type { Progress } from '../format';
import { hasSignature, SIGNATURE } from './signature';
import { ensure, Violation } from './violation';

const VERSION = 1;

/** A drawing as a file holds it. Shapes and groups are in painting order. */
export interface StoredDrawing {
  readonly frame: Float64Array;
  /** A matrix for each shape that is `transformed`. The others have the identity. */
  readonly matrices: Float64Array;
  readonly numbers: Float64Array;
  readonly listEnds: Uint32Array;
  readonly id: Uint32Array;
  readonly detail: Uint32Array;
  readonly style: Uint32Array;
  readonly info: Uint32Array;
  /** How many groups are around the shape. */
  readonly depth: Uint16Array;
  readonly kind: Uint8Array;
  readonly flags: Uint8Array;
  readonly transformed: Uint8Array;
  /** Each line is JSON: the page, then the values from 1 on. */
  readonly lines: readonly string[];
}

/** 32-bit words that follow the signature. */
const HEADER = ['version', 'checksum', 'fileBytes', 'shapes', 'matrices', 'numbers', 'lists', 'textBytes'] as const;
const HEADER_BYTES = SIGNATURE.length + 4 * HEADER.length;
/** The checksum covers the file from this offset on. */
const CHECKED_FROM = 16;

type Header = Record<(typeof HEADER)[number], number>;

/**
 * Each column has a name, a type, the header field that counts its items, and the count of numbers in an item. The
 * widest types come first, which keeps every column aligned.
 */
const COLUMNS = [
  ['frame', Float64Array, 'shapes', 4],
  ['matrices', Float64Array, 'matrices', 6],
  ['numbers', Float64Array, 'numbers', 1],
  ['listEnds', Uint32Array, 'lists', 1],
  ['id', Uint32Array, 'shapes', 1],
  ['detail', Uint32Array, 'shapes', 1],
  ['style', Uint32Array, 'shapes', 1],
  ['info', Uint32Array, 'shapes', 1],
  ['depth', Uint16Array, 'shapes', 1],
  ['kind', Uint8Array, 'shapes', 1],
  ['flags', Uint8Array, 'shapes', 1],
  ['transformed', Uint8Array, 'shapes', 1],
] as const;

/** Text is converted in pieces of about this size, since all of it may be more than one string can hold. */
const TEXT_PIECE = 1 << 20;
const NEWLINE = 0x0a;

type Bytes = Uint8Array<ArrayBuffer>;

export function encodeFile(stored: StoredDrawing): Blob {
  const text = encodeLines(stored.lines);
  const body = [...COLUMNS.map(([name]) => bytesOf(stored[name])), ...text];
  const header: Header = {
    version: VERSION,
    checksum: 0,
    fileBytes: HEADER_BYTES + sizeOf(body),
    shapes: stored.id.length,
    matrices: stored.matrices.length / 6,
    numbers: stored.numbers.length,
    lists: stored.listEnds.length,
    textBytes: sizeOf(text),
  };
  if (header.fileBytes > LIMITS.fileBytes) throw limitError('The size of the file, in bytes,', LIMITS.fileBytes);
  header.checksum = checksumOf(encodeHeader(header), body);
  return new Blob([encodeHeader(header), ...body], { type: 'application/x-plumbdraw' });
}

export async function decodeFile(file: Blob, progress: Progress): Promise<StoredDrawing> {
  const head = new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer());
  const header = decodeHeader(head, file.size);
  const sizes = COLUMNS.map(([, type, count, width]) => header[count] * width * type.BYTES_PER_ELEMENT);
  sizes.push(header.textBytes);
  const expected = sizes.reduce((sum, size) => sum + size, HEADER_BYTES);
  ensure(expected === header.fileBytes, 'its header does not add up');
  if (file.size < expected) {
    throw truncatedError(`after ${formatCount(file.size)} of its ${formatCount(expected)} bytes`);
  }
  ensure(file.size === expected, 'there are extra bytes at its end');

  const body: Bytes[] = [];
  let at = HEADER_BYTES;
  for (const size of sizes) {
    body.push(new Uint8Array(await file.slice(at, at + size).arrayBuffer()));
    at += size;
    progress(at / expected);
  }
  ensure(checksumOf(head, body) === header.checksum, 'its content does not match its checksum');
  const columns = Object.fromEntries(COLUMNS.map(([name, type], i) => [name, new type(body[i].buffer)]));
  return { ...(columns as unknown as StoredDrawing), lines: decodeLines(body[COLUMNS.length]) };
}

function encodeHeader(header: Header): Bytes {
  return Uint8Array.of(...SIGNATURE, ...bytesOf(Uint32Array.from(HEADER, (name) => header[name])));
}

function decodeHeader(head: Bytes, fileSize: number): Header {
  if (!hasSignature(head)) throw new InputError('This is not a Plumbdraw drawing, though it is named like one.');
  const words = new Uint32Array(head.buffer, 0, head.length >> 2).subarray(SIGNATURE.length / 4);
  const header = Object.fromEntries(HEADER.map((name, i) => [name, words[i]])) as Header;
  const isIntact = head.subarray(0, SIGNATURE.length).every((byte, i) => byte === SIGNATURE[i]);
  ensure(isIntact, 'its line ends were changed, as if it had been copied as text');
  if (header.version > VERSION) {
    throw new InputError(
      `The file is from a newer Plumbdraw (format version ${header.version}; this one reads up to ${VERSION}). ` +
        'Update Plumbdraw to open it.',
    );
  }
  if (fileSize < HEADER_BYTES) throw truncatedError('inside its header');
  ensure(header.version === VERSION, 'it has no version');
  return header;
}

function truncatedError(where: string): InputError {
  return new InputError(`The file is truncated: it ends ${where}. Copy or download it again.`);
}

function encodeLines(lines: readonly string[]): Bytes[] {
  const pieces: Bytes[] = [];
  let to = 0;
  while (to < lines.length) {
    const from = to;
    for (let size = 0; to < lines.length && size < TEXT_PIECE; to++) size += lines[to].length;
    pieces.push(new TextEncoder().encode(`${lines.slice(from, to).join('\n')}\n`));
  }
  return pieces;
}

function decodeLines(text: Bytes): string[] {
  ensure(text.at(-1) === NEWLINE, 'its text does not end with a line feed');
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const lines: string[] = [];
  try {
    for (let from = 0; from < text.length;) {
      const end = text.indexOf(NEWLINE, Math.min(from + TEXT_PIECE, text.length - 1));
      for (const line of decoder.decode(text.subarray(from, end)).split('\n')) lines.push(line);
      from = end + 1;
    }
  } catch {
    throw new Violation('its text cannot be read as UTF-8');
  }
  return lines;
}

function checksumOf(head: Bytes, body: readonly Bytes[]): number {
  let crc = CRC32.buf(head.subarray(CHECKED_FROM));
  for (const part of body) crc = CRC32.buf(part, crc);
  return crc >>> 0;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Bytes {
  return new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
}

function sizeOf(parts: readonly Bytes[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function formatCount(count: number): string {
  return count.toLocaleString('en');
}
