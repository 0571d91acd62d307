/** The list of file formats, and the two functions that read and write a drawing in any of them. */
import { InputError, limitError, quote } from '../base/errors';
import type { Drawing } from '../model/drawing';
import { LIMITS } from '../model/limits';
import { dxf } from './dxf';
import type { Format, Progress, ReadResult, WriteResult } from './format';
import { idraw } from './idraw';
import { pdf } from './pdf';
import { plumb } from './plumb';
import { png } from './png';
import { svg } from './svg';

// prettier-ignore
export const FORMATS: readonly Format[] = [
  plumb,
  svg,
  png,
  pdf,
  dxf,
  idraw,
];

export const READABLE_EXTENSIONS = FORMATS.flatMap(({ reader, extensions }) => (reader ? extensions : []));

/** The formats that Export offers. Saving is for Plumbdraw's own format. */
export const EXPORTED_FORMATS = FORMATS.filter((format) => format.writer && format !== plumb);

/** A format is recognised by this many bytes at the start of a file. */
export const HEAD_BYTES = 4096;

export function formatOfName(name: string): Format | undefined {
  return FORMATS.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));
}

/** Compresses a writer's output if the file's name asks for that: `.svgz` is SVG in gzip. */
export async function packedAs(name: string, blob: Blob): Promise<Blob> {
  if (!/\.svgz$/i.test(name)) return blob;
  const compressed = blob.stream().pipeThrough(new CompressionStream('gzip'));
  return new Response(compressed).blob();
}

/** The content decides the format. Where no format knows the content, the name picks the reader that explains why. */
export async function readDrawing(
  file: Blob,
  name: string,
  progress: Progress = () => {},
): Promise<ReadResult & { readonly format: string }> {
  if (file.size === 0) throw new InputError('The file is empty.');
  if (file.size > LIMITS.fileBytes) throw limitError('The size of the file, in bytes,', LIMITS.fileBytes);
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const format = FORMATS.find((candidate) => candidate.recognizes?.(head)) ?? formatOfName(name);
  if (!format?.reader) {
    const readable = FORMATS.filter(({ reader }) => reader).map(({ label }) => label);
    throw new InputError(`This is not a kind of file that Plumbdraw opens (${readable.join(', ')}).`);
  }
  const read = await format.reader();
  const result = await read(file, progress);
  return { ...result, format: format.id };
}

export function writableFormat(id: unknown): Format {
  const writable = FORMATS.filter(({ writer }) => writer);
  const format = writable.find((candidate) => candidate.id === id);
  if (!format) throw new InputError(`Plumbdraw writes ${writable.map(({ id }) => id).join(', ')}, not ${quote(id)}.`);
  return format;
}

export async function writeDrawing(
  drawing: Drawing,
  formatId: string,
  options: Readonly<Record<string, unknown>> = {},
): Promise<WriteResult> {
  const writer = await writableFormat(formatId).writer!();
  return writer(drawing, options);
}
