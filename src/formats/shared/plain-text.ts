/** Decodes text formats, whose encoding and line ends are as the last editor or file transfer left them. */

const LF = 10;
const CR = 13;
const CHUNK_BYTES = 1 << 20;

/**
 * Returns `bytes` with no byte-order mark, as UTF-8 if they were UTF-16, and with LF where lines ended in a lone CR.
 */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  const utf16 = utf16Of(bytes);
  if (utf16) bytes = new TextEncoder().encode(new TextDecoder(utf16).decode(bytes));
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  const head = bytes.subarray(0, 1000);
  return head.includes(CR) && !head.includes(LF) ? bytes.map((byte) => (byte === CR ? LF : byte)) : bytes;
}

/** Recognises UTF-16 by its byte-order mark, or by the zero bytes of its first two ASCII characters. */
function utf16Of([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
}

export function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: at + CHUNK_BYTES < bytes.length });
    }
    return true;
  } catch {
    return false;
  }
}

export type Decode = (bytes: Uint8Array) => string;

export function decoderOf(encoding: string): Decode {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 takes windows-1252 for Latin-1, and loses the euro sign and the curly quotes.
  if (decoder.encoding === 'windows-1252') return (bytes) => decoder.decode(bytes, { stream: true });
  return (bytes) => decoder.decode(bytes);
}

export const decodeWestern = decoderOf('windows-1252');
