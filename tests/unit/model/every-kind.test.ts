/** A new kind of shape or a new format is picked up here by itself. */
import { describe, expect, test } from 'vitest';
import { buffersIn } from '../../../src/base/arrays';
import { FORMATS, readDrawing, writeDrawing } from '../../../src/formats';
import { pathBounds } from '../../../src/geometry/paths/path';
import { Drawing } from '../../../src/model/drawing';
import { BatchBuilder } from '../../../src/model/ecs/batch';
import { geometryBounds, KIND_NAMES, KINDS, outlineOf, type Geometry } from '../../../src/model/kinds';
import type { FieldType } from '../../../src/model/kinds/kind';
import { boxOutline } from '../../../src/model/kinds/rect';
import type { ShapeTree } from '../../../src/model/shape';
import { useNodeCanvas } from '../../../src/paint/node-canvas';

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

function drawingOf(...shapeTrees: ShapeTree[]): Drawing {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing({ width: 64, height: 64, unit: 'px' }));
}

describe.each(KIND_NAMES.filter((kind) => kind !== 'group'))('%s', (kind) => {
  const fields = Object.entries<FieldType>(KINDS[KIND_NAMES.indexOf(kind)].fields);
  const geometry: Geometry = { kind, ...Object.fromEntries(fields.map(([name, type], i) => [name, SAMPLES[type](i)])) };

  test('is saved and opened again, as a shape and inside a clip', async () => {
    const shapeTree: ShapeTree = { geometry, style: { clip: { type: 'clip', content: [{ geometry }] } } };
    const { blob } = await writeDrawing(drawingOf(shapeTree), 'plumb');
    const reopened = Drawing.from((await readDrawing(blob, '')).data);
    expect(reopened.shapeTree(reopened.children()[0])).toMatchObject(shapeTree);
  });

  test('has the bounds of its outline under a skew', () => {
    const matrix = [0.8, 0.6, -0.3, 1.2, 5, -7] as const;
    const box = geometryBounds(geometry, matrix);
    for (const [side, edge] of Object.entries(pathBounds(outlineOf(geometry), matrix))) {
      expect(box[side]).toBeCloseTo(edge, 1);
    }
  });

  test('outlives the handing over of a snapshot, which can then grow', () => {
    const drawing = drawingOf({ geometry });
    const snapshot = drawing.snapshot();
    const copy = Drawing.from(structuredClone(snapshot, { transfer: [...buffersIn(snapshot)] }));
    const list = Float64Array.of(1, 2, 3);
    expect(copy.tables.lists.get(copy.tables.lists.add(list))).toEqual(list);
    for (const one of [drawing, copy]) expect(one.shapeTree(one.children()[0])).toMatchObject({ geometry });
  });

  test.each(FORMATS.filter(({ writer }) => writer))('shows in $label, or is reported as lost', async ({ id }) => {
    const { blob, warnings } = await writeDrawing(
      drawingOf({ geometry, style: { fill: '#ff0000', stroke: '#0000ff' } }),
      id,
    );
    const blank = await writeDrawing(drawingOf(), id);
    if (warnings.length === 0) expect(await blob.text()).not.toBe(await blank.blob.text());
    for (const warning of warnings) expect(warning).toMatch(/\(1\)\.$/);
  });
});
