import CRC32 from 'crc-32';

/** Plain data with a checksum, since replaying damaged steps could tie the tree in knots rather than fail. */
export interface Checksummed<T> {
  readonly content: T;
  readonly checksum: number;
}

export function withChecksum<T>(content: T): Checksummed<T> {
  return { content, checksum: checksumOf(content, 0) };
}

/** Nothing is returned for anything but an intact seal. */
export function verified<T>(sealed: Checksummed<T> | undefined): T | undefined {
  return sealed?.content && sealed.checksum === checksumOf(sealed.content, 0) ? sealed.content : undefined;
}

function checksumOf(value: unknown, seed: number): number {
  if (ArrayBuffer.isView(value)) {
    return CRC32.buf(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), seed);
  }
  if (typeof value !== 'object' || value === null) return CRC32.str(`${String(value)},`, seed);
  if (Array.isArray(value)) return value.reduce((sum: number, part) => checksumOf(part, sum), seed);
  const fields = Object.entries(value).filter(([, part]) => part !== undefined);
  return checksumOf(
    fields.sort(([a], [b]) => (a < b ? -1 : 1)),
    seed,
  );
}
