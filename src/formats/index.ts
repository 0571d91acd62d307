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

/** What Export offers. Saving is for Plumbdraw's own format. */
export const EXPORTED_FORMATS = FORMATS.filter((format) => format.writer && format !== plumb);

const HEAD_BYTES = 4096;

export function formatOfName(name: string): Format | undefined {
  return FORMATS.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));
}

/** What a writer gave, as a file of this name must hold it: `.svgz` is SVG in gzip. */
export async function packedAs(name: string, blob: Blob): Promise<Blob> {
  return /\.svgz$/i.test(name) ? new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).blob() : blob;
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
  return { ...(await read(file, progress)), format: format.id };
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
