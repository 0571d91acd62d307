/** A new kind of shape or a new format is picked up here by itself. */
import { describe, expect, test } from 'vitest';
import { BatchBuilder } from '../../src/drawing/batch';
import { Drawing } from '../../src/drawing/drawing';
import { KIND_NAMES, KINDS, type Geometry } from '../../src/drawing/kinds';
import type { FieldType } from '../../src/drawing/kinds/kind';
import { boxOutline } from '../../src/drawing/kinds/rect';
import type { Figure } from '../../src/drawing/shape';
import { FORMATS, readDrawing, writeDrawing } from '../../src/formats';
import { useNodeCanvas } from '../../src/paint/node-canvas';

useNodeCanvas();

const SAMPLES: Record<FieldType, (index: number) => unknown> = {
  number: (index) => 20 + 3 * index,
  'optional number': () => 2,
  points: () => Float64Array.of(10, 10, 50, 20, 30, 50),
  path: () => boxOutline({ left: 10, top: 10, right: 50, bottom: 40 }),
  'text lines': () => [{ x: 10, y: 30, spans: [{ text: 'Level', font: { type: 'font', family: 'serif', size: 12 } }] }],
  'image source': () => ({
    type: 'image',
    url: 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=',
  }),
};

function drawingOf(...figures: Figure[]): Drawing {
  const builder = new BatchBuilder();
  for (const figure of figures) builder.add(figure);
  return Drawing.from(builder.finishDrawing({ width: 64, height: 64, unit: 'px' }));
}

describe.each(KIND_NAMES.filter((kind) => kind !== 'group'))('%s', (kind) => {
  const fields = Object.entries<FieldType>(KINDS[KIND_NAMES.indexOf(kind)].fields);
  const geometry: Geometry = { kind, ...Object.fromEntries(fields.map(([name, type], i) => [name, SAMPLES[type](i)])) };

  test('is saved and opened again, as a shape and inside a clip', async () => {
    const figure: Figure = { geometry, style: { clip: { type: 'clip', content: [{ geometry }] } } };
    const { blob } = await writeDrawing(drawingOf(figure), 'plumb');
    const reopened = Drawing.from((await readDrawing(blob, '')).data);
    expect(reopened.figure(reopened.children()[0])).toMatchObject(figure);
  });

  test.each(FORMATS.filter(({ writer }) => writer))('shows in $label, or is reported as lost', async ({ id }) => {
    const { blob, warnings } = await writeDrawing(
      drawingOf({ geometry, style: { fill: '#ff0000', stroke: '#0000ff' } }),
      id,
    );
    const blank = await writeDrawing(drawingOf(), id);
    if (warnings.length === 0) expect(await blob.text()).not.toBe(await blank.blob.text());
    else expect(warnings).toEqual([expect.stringMatching(/\(1\)\.$/)]);
  });
});
