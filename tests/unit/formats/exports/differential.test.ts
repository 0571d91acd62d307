/** Every export shows what the screen shows, or its writer lists the difference. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/seed';
import { mismatch as mismatchBesideEdges } from '../pdf/mismatch';
import { averagedDown, MAX_DIFFERENCE, mismatch, screenPicture, type Picture } from './compare';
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

/** The specification and Chromium stroke each letter by itself. resvg strokes them as one, so overlaps come out lighter. */
const SEE_THROUGH_TEXT_STROKE = /<(text|tspan) [^>]*stroke-opacity/;

/** Of 255, as in the rule for other pictures. */
const TOLERANCE = 48;

/** The canvas hints its letters and resvg does not. That moves an edge by a part of a pixel, so it may have any shade. */
function mismatchOfText(first: Picture, second: Picture): number {
  return mismatchBesideEdges(averagedDown(first, 2), averagedDown(second, 2), TOLERANCE);
}

test('SVG, as resvg draws it', async () => {
  const features = FEATURES.filter((feature) => !BEYOND_RESVG.includes(feature));
  const property = fc.asyncProperty(drawings(features), async (shapeTrees) => {
    const { drawing, blob } = await writeWithoutLosses(shapeTrees, 'svg');
    const markup = await blob.text();
    fc.pre(!SEE_THROUGH_TEXT_STROKE.test(markup));
    const compare = markup.includes('<text') ? mismatchOfText : mismatch;
    expect(compare(await screenPicture(drawing, SIZE), resvgPicture(markup, SIZE))).toBeLessThanOrEqual(MAX_DIFFERENCE);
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
