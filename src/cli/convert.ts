import { stat } from 'node:fs/promises';
import { InputError } from '../base/errors';
import { oneOf, parse } from '../base/schemas';
import { formatOfName, packedAs, writeDrawing } from '../formats';
import type { Format } from '../formats/format';
import { offPageWarning, wholeDrawing } from '../formats/off-page';
import { parseArguments } from './arguments';
import { CONVERT_OPTIONS, writerOptions } from './convert-options';
import { replaceFile } from './files';
import { extensionsWith } from './help';
import { openDrawing } from './open-drawing';
import { clearProgress, showProgress, warn } from './terminal';

export async function convert(args: string[]): Promise<void> {
  const { options, files } = parseArguments(args, CONVERT_OPTIONS);
  if (files.length !== 2) throw new InputError('Name two files: plumbdraw convert IN OUT.');
  const [input, output] = files;
  const format = formatToWrite(output);
  const settings = writerOptions(options, format);
  const area = parse(oneOf(['page', 'drawing']), options.area ?? 'page', '--area');
  if (await isSameFile(input, output)) throw new InputError(`${output} is the input itself. Name another output.`);

  const read = await openDrawing(input);
  showProgress(`Writing ${format.label}`);
  const ids = area === 'drawing' ? wholeDrawing(read.drawing, format) : undefined;
  const written = await writeDrawing(read.drawing, format.id, { ...settings, ids });
  const blob = await packedAs(output, written.blob);
  await replaceFile(output, blob.stream());
  clearProgress();
  warn([...read.warnings, ...written.warnings]);
  const cutOffWarning = options.area === undefined ? offPageWarning(read.drawing, format) : undefined;
  if (cutOffWarning) warn([`${cutOffWarning} Add --area drawing for the whole drawing.`]);
}

function formatToWrite(path: string): Format {
  const format = formatOfName(path);
  if (format?.writer) return format;
  throw new InputError(
    `Cannot tell what to write from the name ${path}. End it with one of ${extensionsWith('writer')}`,
  );
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}
