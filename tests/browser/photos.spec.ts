import { PDFiumLibrary } from '@hyzyla/pdfium';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { PHOTOS } from '../unit/formats/exports/photos';
import { expect, test } from './app';

const SIDE = 48;
/** Of 255. Programs round differently as they convert colours. */
const TOLERANCE = 3;

test("a PDF from the app shows each photo as the browser's canvas does", async ({ page }) => {
  const width = SIDE * Object.keys(PHOTOS).length;
  const images = Object.values(PHOTOS).map(
    (url, i) => `<image x="${i * SIDE}" width="${SIDE}" height="${SIDE}" preserveAspectRatio="none" href="${url}"/>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${SIDE}">${images.join('')}</svg>`;
  await page.goto('./');
  await page.waitForFunction(() => window.plumbdraw);
  await page.evaluate((text) => window.plumbdraw.editor.open(new File([text], 'photos.svg')), svg);
  const exported = async (format: string): Promise<Buffer> => {
    const bytes = await page.evaluate(async (id) => {
      const blob = await window.plumbdraw.editor.export(id, { background: 'white' });
      return [...new Uint8Array(await blob.arrayBuffer())];
    }, format);
    return Buffer.from(bytes);
  };

  const context = createCanvas(width, SIDE).getContext('2d');
  context.drawImage(await loadImage(await exported('png')), 0, 0);
  const shown = context.getImageData(0, 0, width, SIDE).data;
  const document = await (await PDFiumLibrary.init()).loadDocument(await exported('pdf'));
  const { data } = await document.getPage(0).render({ width, height: SIDE, render: 'bitmap' });

  const middles = [SIDE / 4, (3 * SIDE) / 4];
  const differs = (at: number): boolean => [at, at + 1, at + 2].some((i) => Math.abs(data[i] - shown[i]) > TOLERANCE);
  const wrong = Object.keys(PHOTOS).filter((_, i) =>
    middles.some((y) => middles.some((x) => differs((y * width + i * SIDE + x) * 4))),
  );
  expect(wrong).toEqual([]);
});
