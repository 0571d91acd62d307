/** Every export shows what the screen shows, or its writer lists the difference. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/seed';
import { MAX_DIFFERENCE, mismatch, screenPicture } from './compare';
import { drawings, FEATURES, type Feature } from './drawings';
import { writeWithoutLosses } from './losses';
import { readBack } from './read-back';
import { resvgPicture } from './resvg';

const SIZE = 800;

/**
 * Where this release of resvg departs from the specification, `export-pictures.spec.ts` asks Chromium. It turns markers
 * wrongly on closed paths, rounds pattern tiles to pixels, moves stops that coincide, does not turn a filter with its
 * shape, does not know `image-rendering: pixelated`, and crashes on some nested layers.
 */
const BEYOND_RESVG: Feature[] = ['markers', 'arrowheads', 'patterns', 'gradients', 'filters', 'groups', 'images'];

test('SVG, as resvg draws it', async () => {
  const features = FEATURES.filter((feature) => !BEYOND_RESVG.includes(feature));
  const property = fc.asyncProperty(drawings(features), async (shapeTrees) => {
    const { drawing, blob } = await writeWithoutLosses(shapeTrees, 'svg');
    const picture = resvgPicture(await blob.text(), SIZE);
    expect(mismatch(await screenPicture(drawing, SIZE), picture)).toBeLessThanOrEqual(MAX_DIFFERENCE);
  });
  await fc.assert(property, { ...seeded(1, 15), endOnFailure: true });
});

test.each(['svg', 'dxf', 'idraw'])('%s, read back', async (format) => {
  const property = fc.asyncProperty(drawings(), async (shapeTrees) => {
    const { drawing, blob } = await writeWithoutLosses(shapeTrees, format);
    const { picture, warnings } = await readBack(blob, format, SIZE);
    expect(warnings).toEqual([]);
    expect(mismatch(await screenPicture(drawing, SIZE), picture)).toBeLessThanOrEqual(MAX_DIFFERENCE);
  });
  await fc.assert(property, { ...seeded(2, 20), endOnFailure: true });
});
