import CRC32 from 'crc-32';

/** Plain data with a checksum, since replaying damaged steps could corrupt the tree rather than fail. */
export interface Checksummed<T> {
  readonly content: T;
  readonly checksum: number;
}

export function withChecksum<T>(content: T): Checksummed<T> {
  return { content, checksum: checksumOf(content, 0) };
}

/** Returns the content if the checksum fits, and otherwise `undefined`. */
export function verified<T>(stored: Checksummed<T> | undefined): T | undefined {
  return stored?.content && stored.checksum === checksumOf(stored.content, 0) ? stored.content : undefined;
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
