import { InputError, messageOf } from '../base/errors';
import { readDrawing } from '../formats';
import { Drawing } from '../model/drawing';
import { useNodeCanvas } from '../paint/node-canvas';
import { openFile } from './files';
import { showProgress } from './terminal';

export async function openDrawing(path: string): Promise<{ drawing: Drawing; warnings: string[] }> {
  const file = await openFile(path);
  useNodeCanvas();
  try {
    const { data, warnings } = await readDrawing(file, path, (done) => showProgress('Reading', done));
    return { drawing: Drawing.from(data), warnings };
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}
