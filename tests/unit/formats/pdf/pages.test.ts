import { describe, expect, it } from 'vitest';
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import { colorAt, drawingOf, paintedBoxOf, pdfOf } from './reader';

const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const WHITE = [255, 255, 255];
const HALVES = '<rect width="50%" height="100%" fill="#f00"/><rect x="50%" width="50%" height="100%" fill="#00f"/>';
const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 2));

function hairlineOnPage(width: number): Drawing {
  const builder = new BatchBuilder();
  builder.add({ geometry: { kind: 'line', x1: 0, y1: 2, x2: 4, y2: 2 }, style: { stroke: '#000000', strokeWidth: 0 } });
  return Drawing.from(builder.finishDrawing({ width, height: 4, unit: 'px' }));
}

describe('one page', () => {
  it.each(['1in', '25.4mm', '72pt', '96px'])('is at true size for a side of %s', async (side) => {
    const pdf = await pdfOf(await drawingOf(HALVES, `width="${side}" height="2in"`));
    expect([pdf.pageCount, ...pdf.points()]).toEqual(near(1, 72, 144));
  });

  it('is scaled on request', async () => {
    expect((await pdfOf(await drawingOf(HALVES), { scale: 2 })).points()).toEqual(near(300, 300));
  });

  it('counts in larger units beyond the 200 inches that readers allow', async () => {
    const { source } = await pdfOf(await drawingOf(HALVES, 'width="500in" height="100in"'));
    expect(source).toContain('/MediaBox [0 0 12000 2400] /UserUnit 3');
  });

  it('shows only the selection, in its own box', async () => {
    const drawing = await drawingOf(
      `${HALVES}<rect x="80" y="20" width="40" height="80" fill="#0f0"/><circle cx="100" cy="60" r="9"/>`,
    );
    const pdf = await pdfOf(drawing, { ids: [drawing.children()[2]] });
    expect(pdf.points()).toEqual(near(30, 60));
    expect(colorAt(await pdf.picture(40, 80), 20, 40)).toEqual(GREEN);
  });

  it('puts a background behind the drawing, out of reach of blend modes', async () => {
    const drawing = await drawingOf('<rect width="100" height="100" fill="#f00" style="mix-blend-mode:multiply"/>');
    const picture = await (await pdfOf(drawing, { background: 'lime' })).picture(200, 200);
    expect(colorAt(picture, 50, 50)).toEqual(RED);
    expect(colorAt(picture, 150, 150)).toEqual(GREEN);
  });

  it('draws a hairline a quarter of a point wide', async () => {
    const pdf = await pdfOf(hairlineOnPage(4));
    expect(paintedBoxOf(await pdf.picture(120, 120))).toMatchObject({ top: 55, bottom: 65 });
  });

  it('adds a line of one pixel at any zoom to a hairline, but only on a page larger than any paper', async () => {
    const widthsOn = async (width: number) => {
      const { source } = await pdfOf(hairlineOnPage(width));
      return source.match(/^[\d.]+(?= w$)/gm)?.map((width) => Number(width) > 0);
    };
    expect(await widthsOn(4000)).toEqual([true]);
    expect(await widthsOn(40_000)).toEqual([true, false]);
  });
});

describe('sheets', () => {
  it.each([
    ['A4', 'width="210mm" height="297mm"', [595.276, 841.89]],
    ['Letter', 'width="8.5in" height="11in"', [612, 792]],
  ])('a drawing that exactly fills %s gives one page', async (paper, size, points) => {
    const pdf = await pdfOf(await drawingOf(HALVES, size), { print: { paper, scaling: 'actual' } });
    expect([pdf.pageCount, ...pdf.points()]).toEqual(near(1, ...points));
  });

  it('show their own parts of the page, and nothing beyond it', async () => {
    const drawing = await drawingOf(`<rect y="-500" width="200" height="1000"/>${HALVES}`, 'width="200" height="100"');
    const pdf = await pdfOf(drawing, { print: { paper: 'Letter', scaling: 'tile', columns: 2, rows: 1 } });
    const sheets = [await pdf.picture(85, 110, 0), await pdf.picture(85, 110, 1)];
    expect(sheets.map((sheet) => [colorAt(sheet, 40, 55), colorAt(sheet, 40, 5)])).toEqual([
      [RED, WHITE],
      [BLUE, WHITE],
    ]);
  });

  it('store a large drawing once', async () => {
    const builder = new BatchBuilder();
    const style = { fill: '#ff0000' };
    for (let i = 0; i < 10_000; i++) {
      builder.add({ geometry: { kind: 'ellipse', cx: (i * 0.618) % 100, cy: i / 100, rx: 1.1, ry: 1.3 }, style });
    }
    const drawing = Drawing.from(builder.finishDrawing({ width: 100, height: 100, unit: 'px' }));
    const one = await pdfOf(drawing);
    const many = await pdfOf(drawing, { print: { scaling: 'tile', columns: 5, rows: 4 } });
    expect(many.pageCount).toBe(20);
    expect(many.source.length).toBeLessThan(1.05 * one.source.length);
    expect(colorAt(await many.picture(21, 30, 19), 10, 5)).toEqual(RED);
  });
});

it.each([
  [{ scale: 0 }, /scale must be a number above 0/],
  [{ scale: 1e9 }, /side of a PDF page/],
  [{ background: 'plaid' }, /background must be a CSS colour/],
  [{ print: 'A4' }, /print settings must be an object/],
  [{ ids: [99] }, /no shape with the id 99/],
])('refuses the options %o', async (options, message) => {
  await expect(pdfOf(await drawingOf(HALVES), options)).rejects.toThrow(message);
});

it.each([
  ['a little larger than A0', 1, 5000],
  ['many times larger than A0', 2, 50_000],
])('strokes a line one pixel wide on a page %s %i times', async (_, count, side) => {
  const line = '<path d="M0 9h900" stroke="red" vector-effect="non-scaling-stroke"/>';
  const { source } = await pdfOf(await drawingOf(line, `width="${side}" height="${side}"`));
  expect(source.match(/^S$/gm)).toHaveLength(count);
});
