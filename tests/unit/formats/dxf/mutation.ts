import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../../../src/base/errors';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';

const ODD_WORDS = [
  '',
  '0',
  '-1',
  '0.5',
  '1e-300',
  '1e9',
  '1e30',
  '1e308',
  'nan',
  'u',
  '(',
  '[',
  '%I',
  '\\',
  '\n',
  'constructor',
];

/** Damages `text` in seeded ways. What still opens must also be written, in its own format and as .plumb. */
export async function expectDrawingOrClearError(text: string, format: string, numRuns = 250, seed = 7): Promise<void> {
  const words = text.split(/(?<=\s)(?=\S)/);
  const index = fc.noBias(fc.nat(words.length - 1));
  const replacement = fc.oneof(
    fc.constantFrom(...ODD_WORDS),
    index.map((i) => words[i].trim()),
  );
  const edits = fc.array(fc.tuple(index, replacement), { minLength: 1, maxLength: 4 });
  const length = fc.oneof({ arbitrary: fc.constant(words.length), weight: 7 }, index);
  let opened = 0;
  const property = fc.asyncProperty(edits, length, async (changes, cut) => {
    const mutated = words.slice(0, cut);
    for (const [at, word] of changes) if (at < mutated.length) mutated[at] = mutated[at].replace(/\S+/, word);
    const result = await readDrawing(new Blob([mutated.join('')]), `a.${format}`).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!result) return;
    opened++;
    const drawing = Drawing.from(result.data);
    expect(await (await writeDrawing(drawing, format)).blob.text()).not.toMatch(/NaN|Infinity|undefined/);
    await readDrawing((await writeDrawing(drawing, 'plumb')).blob, 'a.plumb');
  });
  await fc.assert(property, { seed, numRuns });
  expect(opened).toBeGreaterThan(numRuns / 10);
}
