/** Exported SVG as Chromium draws it, against our painter. */
import { readFileSync } from 'node:fs';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import fc from 'fast-check';
import { writeSvg } from '../../src/formats/svg/write';
import { boxAt } from '../../src/geometry/box';
import type { ShapeTree } from '../../src/model/shape';
import { MAX_DIFFERENCE, mismatch, screenPicture, type Picture } from '../unit/formats/exports/compare';
import { DASHED_PLAN, dashCounts } from '../unit/formats/exports/dashed-plan';
import { drawingOf, drawings } from '../unit/formats/exports/drawings';
import { seeded } from '../unit/support/seed';
import { expect, test } from './app';

const SIZE = 800;

/** The image at `url`, on white. */
async function pictureOf(page, url: string): Promise<Picture> {
  const png = await page.evaluate(
    async ([src, width]) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const height = Math.round((width * image.naturalHeight) / image.naturalWidth);
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const context = canvas.getContext('2d', { willReadFrequently: true })!;
      context.drawImage(image, 0, 0, width, height);
      Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#ffffff' });
      context.fillRect(0, 0, width, height);
      return canvas.toDataURL();
    },
    [url, SIZE],
  );
  const image = await loadImage(png);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** Against the specification, Chromium lets a filter take in paint from outside its region. */
function withWideFilters(shapeTree: ShapeTree): ShapeTree {
  const { style, children } = shapeTree;
  const filter = style?.filter && { ...style.filter, region: boxAt(-100, -100, 400, 400) };
  return { ...shapeTree, style: { ...style, filter }, children: children?.map(withWideFilters) };
}

test('random drawings look in Chromium as they do on the screen', async ({ page }) => {
  if (process.env.PLUMBDRAW_RUNS) test.setTimeout(0);
  const property = fc.asyncProperty(drawings(), async (shapeTrees) => {
    const drawing = drawingOf(shapeTrees.map(withWideFilters));
    const { blob } = await writeSvg(drawing, {});
    const picture = await pictureOf(page, `data:image/svg+xml,${encodeURIComponent(await blob.text())}`);
    expect(mismatch(await screenPicture(drawing, SIZE), picture)).toBeLessThanOrEqual(MAX_DIFFERENCE);
  });
  await fc.assert(property, { ...seeded(5, 30), endOnFailure: true });
});

test('the dashes of a large plan print as dashes', async ({ app, page }) => {
  await app.open(readFileSync(DASHED_PLAN, 'utf8'), 'plan.dxf');
  const printed = app.nextPrint();
  await app.keys('Control+p');
  await app.control('button', 'Print').click();
  await printed;
  const picture = await pictureOf(page, await page.locator('#plumbdraw-sheets img').getAttribute('src'));
  expect(dashCounts(picture).filter((count) => count > 5)).toHaveLength(4);
});
