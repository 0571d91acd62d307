import { readFile } from 'node:fs/promises';
import { readDrawing } from '../../../src/formats';
import { Drawing } from '../../../src/model/drawing';
import { TestEditor } from './test-editor';

export async function openFixture(name) {
  const bytes = await readFile(new URL(`../../fixtures/faults/edit/${name}`, import.meta.url));
  const { data } = await readDrawing(new Blob([bytes]), name);
  return new TestEditor(Drawing.from(data));
}
