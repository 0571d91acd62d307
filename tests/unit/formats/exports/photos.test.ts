/** `photos-in-chromium.json` holds each photo's size in Chromium 156, and the colours of its quarters on white. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { bytesOfDataUrl } from '../../../../src/base/data-url';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { readImageFile } from '../../../../src/formats/image-file';
import { Drawing } from '../../../../src/model/drawing';
import { ROOT } from '../../../../src/model/ecs/world';
import { colorAt, drawingOf, pdfOf } from '../pdf/reader';
import { screenPicture, type Picture } from './compare';
import { PHOTOS } from './photos';
import inChromium from './photos-in-chromium.json';

const SIDE = 48;
/** Of 255. Programs round differently as they convert colours. */
const TOLERANCE = 3;

function photoDrawing(url: string): Promise<Drawing> {
  const size = `width="${SIDE}" height="${SIDE}"`;
  return drawingOf(`<image ${size} preserveAspectRatio="none" href="${url}"/>`, size);
}

function quartersOf(picture: Picture): number[] {
  const middles = [SIDE / 4, (3 * SIDE) / 4];
  return middles.flatMap((y) => middles.flatMap((x) => colorAt(picture, x, y)));
}

function near(levels: number[]): unknown[] {
  return levels.map((level) => expect.toSatisfy((found) => Math.abs(found - level) <= TOLERANCE, `about ${level}`));
}

async function readBack(drawing: Drawing, format: string): Promise<Picture> {
  const { blob } = await writeDrawing(drawing, format);
  const copy = Drawing.from((await readDrawing(blob, `copy.${format}`)).data);
  return screenPicture(copy, SIDE, copy.visualBoundsAt(copy.tree.children(ROOT)[0]));
}

describe.each(Object.entries(PHOTOS))('%s', (name, url) => {
  const { size, colors } = inChromium[name as keyof typeof inChromium];

  it('has its upright size in an SVG', async () => {
    const drawing = await drawingOf(`<image href="${url}"/>`);
    expect(drawing.geometryAt(drawing.tree.children(ROOT)[0])).toMatchObject({ width: size[0], height: size[1] });
  });

  it('has its upright size when it is placed', async () => {
    expect(await readImageFile(new Blob([bytesOfDataUrl(url)!]))).toMatchObject({ width: size[0], height: size[1] });
  });

  it('is painted as in Chromium', async () => {
    expect(quartersOf(await screenPicture(await photoDrawing(url), SIDE))).toEqual(near(colors));
  });

  it('looks the same in a PDF', async () => {
    const pdf = await pdfOf(await photoDrawing(url));
    expect(quartersOf(await pdf.picture(SIDE, SIDE))).toEqual(near(colors));
  });

  it.each(['svg', 'idraw'])('looks the same when read back from %s', async (format) => {
    expect(quartersOf(await readBack(await photoDrawing(url), format))).toEqual(near(colors));
  });
});

it('gives a PDF the green of a photo in Adobe RGB', async () => {
  const file = new Blob([readFileSync('tests/fixtures/faults/export/colour-profile.svg')]);
  const pdf = await pdfOf(Drawing.from((await readDrawing(file, 'colour-profile.svg')).data));
  expect(colorAt(await pdf.picture(64, 64), 32, 32)).toEqual(near([0, 161, 61]));
});

it('does not decode a turned JPEG with a profile for a PDF, which would make it many times larger', async () => {
  const { source } = await pdfOf(await photoDrawing(PHOTOS['jpeg: with a profile, turned']));
  expect(source).toContain('/DCTDecode');
});

it('says that a PDF holds a CMYK photo in RGB', async () => {
  const { warnings } = await pdfOf(await photoDrawing(PHOTOS['jpeg: in CMYK']));
  expect(warnings).toEqual(['CMYK images were converted to RGB (1).']);
});
