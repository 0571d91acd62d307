import { expect, test } from 'vitest';
import { writeDrawing } from '../../../src/formats';
import { graphics } from '../../../src/model/graphics';
import type { CanvasContext } from '../../../src/model/graphics';
import { createContext } from '../../../src/paint/surface';
import { pixelAt } from '../paint/picture';
import { open, svg } from './svg/helpers';

const { drawing } = await open(
  svg(
    '<rect width="50" height="50" fill="red"/><rect x="60" y="40" width="20" height="10" fill="blue"/>',
    'width="100" height="50"',
  ),
);

async function png(options: Record<string, unknown>, shown = drawing): Promise<CanvasContext> {
  const { blob } = await writeDrawing(shown, 'png', options);
  const bitmap = await graphics().decodeImage(new Uint8Array(await blob.arrayBuffer()));
  const context = createContext(bitmap.width, bitmap.height);
  context.drawImage(bitmap, 0, 0);
  return context;
}

test.each([
  [{}, 100, 50],
  [{ width: 300 }, 300, 150],
  [{ height: 10 }, 20, 10],
  [{ scale: 2 }, 200, 100],
  [{ width: 40, height: 40 }, 40, 40],
])('%o covers the page', async (options, width, height) => {
  const context = await png(options);
  expect(context.canvas.width).toEqual(width);
  expect(context.canvas.height).toEqual(height);
  expect(pixelAt(context, width / 2 - 1, height / 2)).toEqual([255, 0, 0, 255]);
  expect(pixelAt(context, width / 2, height / 2)).toEqual([0, 0, 0, 0]);
});

test('a background lies under the picture', async () => {
  const context = await png({ background: 'Yellow' });
  expect(pixelAt(context, 0, 0)).toEqual([255, 0, 0, 255]);
  expect(pixelAt(context, 99, 0)).toEqual([255, 255, 0, 255]);
});

test('a selection fills the picture', async () => {
  const context = await png({ ids: [drawing.children()[1]] });
  expect(context.canvas.width).toBe(20);
  expect(context.canvas.height).toBe(10);
  expect(pixelAt(context, 0, 0)).toEqual([0, 0, 255, 255]);
});

test.each([
  [{ width: 0 }, /width must be a number above 0/],
  [{ scale: '2' }, /scale must be a number/],
  [{ width: 1e6 }, /limit of 32,767/],
  [{ width: 32_000, height: 32_000 }, /number of pixels/],
  [{ background: 'no colour' }, /must be a CSS colour/],
  [{ ids: [999] }, /no shape with the id 999/],
])('%o is refused', async (options, message) => {
  await expect(png(options)).rejects.toThrow(message);
});

test.each(['black', 'white'])('small %s text covers about as much as its outlines do', async (fill) => {
  const words = `<text y="12" font-size="10" font-family="sans-serif" fill="${fill}">Plumb and level</text>`;
  const { drawing } = await open(svg(words, 'width="100" height="16"'));
  const coverageAt = async (scale: number): Promise<number> => {
    const { data } = (await png({ scale }, drawing)).getImageData(0, 0, 100 * scale, 16 * scale);
    return data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value : 0), 0) / scale ** 2;
  };
  expect(Math.abs((await coverageAt(1)) / (await coverageAt(16)) - 1)).toBeLessThan(0.2);
});
