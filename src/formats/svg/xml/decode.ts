/** Turns a file's bytes into text a piece at a time, and unpacks an .svgz file on the way. */
import { Gunzip } from 'fflate';
import { InputError, limitError } from '../../../base/errors';
import { LIMITS } from '../../../model/limits';
import type { Progress } from '../../format';
import { SVG_LIMITS } from '../limits';

const SLICE_BYTES = 1 << 20;
/** Compressed slices are small, since each byte can inflate a thousandfold. */
const COMPRESSED_SLICE_BYTES = 1 << 14;
/** The XML declaration, which names the encoding, is looked for in this many bytes. */
const DECLARATION_BYTES = 1024;
const GZIP_SIGNATURE = [0x1f, 0x8b];

export async function* decodeText(
  file: Blob,
  progress: Progress,
  warn: (text: string) => void,
): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let head = new Uint8Array(0);
  let damaged = false;
  const decode = (bytes: Uint8Array, stream: boolean): string => {
    decoder ??= decoderFor(bytes);
    const text = decoder.decode(bytes, { stream });
    damaged ||= text.includes('\ufffd');
    return text;
  };
  for await (const bytes of contentOf(file, progress)) {
    if (decoder) {
      yield decode(bytes, true);
    } else {
      head = new Uint8Array(await new Blob([head, bytes as Uint8Array<ArrayBuffer>]).arrayBuffer());
      if (head.length >= DECLARATION_BYTES) yield decode(head, true);
    }
  }
  yield decode(decoder ? new Uint8Array(0) : head, false);
  if (damaged) {
    const encoding = decoder!.encoding.toUpperCase();
    warn(`Some characters are not valid ${encoding} and show as \ufffd. Name the file's encoding in its first line.`);
  }
}

async function* slicesOf(file: Blob, size: number, progress: Progress): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += size) {
    progress(at / file.size);
    yield new Uint8Array(await file.slice(at, at + size).arrayBuffer());
  }
}

async function* contentOf(file: Blob, progress: Progress): AsyncGenerator<Uint8Array> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first !== GZIP_SIGNATURE[0] || second !== GZIP_SIGNATURE[1]) {
    yield* slicesOf(file, SLICE_BYTES, progress);
    return;
  }
  const inflated: Uint8Array[] = [];
  const gunzip = new Gunzip((bytes) => inflated.push(bytes));
  let read = 0;
  let size = 0;
  for await (const slice of slicesOf(file, COMPRESSED_SLICE_BYTES, progress)) {
    read += slice.length;
    try {
      gunzip.push(slice, read === file.size);
    } catch {
      throw new InputError('The compressed file is damaged or cut short.');
    }
    for (const bytes of inflated) size += bytes.length;
    if (size > LIMITS.fileBytes) throw limitError('The size of the unpacked file, in bytes,', LIMITS.fileBytes);
    if (size > SVG_LIMITS.freeBytes && size > read * SVG_LIMITS.compression) {
      throw limitError("The file's compression ratio", SVG_LIMITS.compression);
    }
    yield* inflated.splice(0);
  }
}

/** A byte-order mark or the zero bytes of UTF-16 outrank a declaration, which recoding often leaves stale. */
function decoderFor(head: Uint8Array): TextDecoder {
  const start = String.fromCharCode(...head.subarray(0, DECLARATION_BYTES));
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(start)) throw new InputError('The file is in UTF-32. Save it as UTF-8.');
  if (/^(\xff\xfe|[^\0]\0)/.test(start)) return new TextDecoder('utf-16le');
  if (/^(\xfe\xff|\0[^\0])/.test(start)) return new TextDecoder('utf-16be');
  const declared = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(start)?.[1];
  if (!declared || /^(utf-?(8|16)|unicode)/i.test(declared)) return new TextDecoder();
  try {
    return new TextDecoder(declared);
  } catch {
    throw new InputError(`The file is in the encoding "${declared}", which is not known. Save it as UTF-8.`);
  }
}
