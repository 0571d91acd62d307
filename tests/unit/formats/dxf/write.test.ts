import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeDrawing } from '../../../../src/formats';
import { DxfDocument } from '../../../../src/formats/dxf/read/document';
import type { Tags } from '../../../../src/formats/dxf/tags';
import { distanceToLines } from '../../../../src/geometry/paths/flatten';
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import type { ShapeTree } from '../../../../src/model/shape';
import { extent, lines, MM, near, open, textOf, type Plan, type Sections } from './support';

const PLAN = readFileSync('tests/fixtures/dxf/every-entity.dxf', 'utf8');
const FONT = { type: 'font', family: 'serif', size: 10 } as const;
const SQUARE = { kind: 'rect', x: 0, y: 0, width: 96, height: 96 } as const;

async function written(
  drawing: Drawing,
  options = {},
): Promise<{ file: DxfDocument; entities: Tags[]; text: string; warnings: string[] }> {
  const { blob, warnings } = await writeDrawing(drawing, 'dxf', options);
  const file = new DxfDocument(new Uint8Array(await blob.arrayBuffer()), () => {});
  return { file, entities: file.entities.map((record) => file.tagsOf(record)), text: await blob.text(), warnings };
}

async function rewritten(sections: Sections): ReturnType<typeof written> {
  return written((await open(sections)).drawing);
}

function drawingOf(...shapeTrees: ShapeTree[]): Drawing {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing({ width: 192, height: 192, unit: 'in' }));
}

describe('a plan goes back', () => {
  test('with every outline where it was, and in its colour', async () => {
    const before = await open(PLAN);
    const after = await open((await written(before.drawing)).text);
    const isInside = (inner: Plan, outer: Plan): void => {
      for (const leaf of inner.leaves.filter(({ geometry }) => geometry.kind !== 'text')) {
        const color = leaf.style?.stroke ?? leaf.style?.fill;
        const candidates = outer.leaves.filter(({ style }) => (style?.stroke ?? style?.fill) === color).flatMap(lines);
        for (const line of lines(leaf)) {
          for (const at of [0, 2 * (line.length >> 2)]) {
            expect(distanceToLines(candidates, { x: line[at], y: line[at + 1] })).toBeLessThan(0.005);
          }
        }
      }
    };
    isInside(before, after);
    isInside(after, before);
  });

  test('with handles that differ, and owners that exist', async () => {
    const tags = (await written((await open(PLAN)).drawing)).text
      .match(/.*\n.*\n/g)!
      .map((tag) => tag.trim().split('\n'));
    const values = (...codes: string[]): string[] =>
      tags.filter(([code]) => codes.includes(code)).map(([, value]) => value);
    const [seed, ...handles] = values('5', '105');
    expect(new Set(handles).size).toBe(handles.length);
    expect(parseInt(seed, 16)).toBeGreaterThan(Math.max(...handles.map((handle) => parseInt(handle, 16))));
    expect(['0', ...handles]).toEqual(expect.arrayContaining(values('330', '340', '350', '390')));
  });

  test('in its own units and coordinates, digit for digit', async () => {
    const { file, entities } = await rewritten({
      header: '9=$INSUNITS 70=6',
      entities: 'LINE 10=32500123.456 20=5400987.654 11=32500200.001 21=5401000',
    });
    expect([10, 20, 11, 21].map((code) => entities[0].text(code))).toEqual([
      '32500123.456',
      '5400987.654',
      '32500200.001',
      '5401000',
    ]);
    expect(file.variable('$INSUNITS', 0)).toBe(6);
  });

  test.each([
    ['ARC', { 10: 3, 20: 4, 40: 5, 50: 300, 51: 250 }],
    ['CIRCLE', { 10: 3, 20: 4, 40: 5 }],
    ['ELLIPSE', { 10: 1, 20: 2, 11: 4, 21: 3, 40: 0.5 }],
    ['POINT', { 10: 1, 20: 2 }],
    ['TEXT', { 1: 7, 11: 5, 21: 6, 40: 3, 41: 0.8, 50: 30, 51: 15, 72: 2 }],
    ['TEXT', { 1: 7, 10: 5, 20: 6, 40: 3, 71: 4 }],
  ])('with each %s as it was', async (type, values) => {
    const codes = Object.entries(values).map(([code, value]) => `${code}=${value}`);
    const [entity] = (await rewritten({ entities: `${type} ${codes.join(' ')}` })).entities;
    expect([entity.key(0), ...Object.keys(values).map((code) => entity.number(Number(code)))]).toEqual([
      type,
      ...near(Object.values(values), 6),
    ]);
  });

  test('with its bulges and widths', async () => {
    const [entity] = (
      await rewritten({ entities: 'LWPOLYLINE 70=1 43=0.5 10=0 20=0 42=2 10=9 20=0 10=9 20=9 42=-0.25' })
    ).entities;
    expect(entity.number(70)).toBe(1);
    expect(entity.number(43)).toBe(0.5);
    expect(entity.numbers(10)).toEqual([0, 9, 9]);
    expect(entity.numbers(42)).toEqual(near([2, -0.25], 8));
  });

  test('with one block for equal inserts', async () => {
    const blocks = 'BLOCK 2=Door LINE 8=Leaf 10=0 20=0 11=1 21=2 ENDBLK';
    const { file, entities } = await rewritten({
      blocks,
      entities: 'INSERT 2=Door 10=5 INSERT 2=Door 41=-2 42=3 50=30',
    });
    expect(entities.map((tags) => [tags.text(2), ...[10, 41, 42, 50].map((code) => tags.number(code))])).toEqual([
      ['Door', 5, 1, 1, 0],
      ['Door', 0, -2, 3, 30],
    ]);
    expect(file.blocks.get('DOOR')!.entities.map(({ layer }) => layer)).toEqual(['Leaf']);
  });

  test('with its layers, whose pens its entities still follow', async () => {
    const tables = 'LTYPE 2=D 49=2 49=-1 LAYER 2=Walls 62=-30 70=4 370=35 6=D';
    const { file, entities } = await rewritten({ tables, entities: 'LINE 8=Walls 11=1 LINE 8=Walls 11=2 420=1193046' });
    const layer = file.entry('LAYER', 'WALLS');
    expect([62, 70, 370].map((code) => layer.number(code))).toEqual([-30, 4, 35]);
    expect(file.entry('LTYPE', layer.key(6)).numbers(49)).toEqual([2, -1]);
    expect(entities.map((tags) => [tags.has(62), tags.has(6), tags.number(420)])).toEqual([
      [false, false, 0],
      [true, false, 0x123456],
    ]);
  });
});

describe('any drawing', () => {
  test('has its page in the first quadrant, its fills as hatches and wide strokes as widths', async () => {
    const { text } = await written(
      drawingOf({ geometry: SQUARE, style: { fill: '#ff000080', stroke: '#0000ff', strokeWidth: 3 * MM } }),
    );
    const [fill, stroke] = (await open(text)).leaves;
    expect(extent(fill)).toEqual(near([0, 1, 1, 2]));
    expect(fill.style?.fillOpacity).toEqual(128 / 255);
    expect(stroke.style?.strokeWidth).toBeCloseTo(3 * MM);
  });

  test('keeps text and names from being taken for codes', async () => {
    const words = '50%%d \\U+0041 \\P ^J 日本\n  0\nEOF';
    const text: ShapeTree = {
      geometry: { kind: 'text', lines: [{ x: 0, y: 0, spans: [{ text: words, font: FONT }] }] },
      style: { fill: '#000000' },
    };
    const layers = ['a/b\n0', 'A_B_0'].map((label): ShapeTree => ({
      geometry: { kind: 'group' },
      info: { layer: true, label },
      children: [text],
    }));
    const plan = await open((await written(drawingOf(...layers))).text);
    expect(textOf(plan.leaves[0])).toBe(words.replaceAll('\n', ' '));
    expect(plan.layers.map(({ info }) => info?.label)).toEqual(['a_b_0', 'A_B_0_2']);
  });

  test('does not lose new shapes to a layer 0 that is off', async () => {
    const shape: ShapeTree = { geometry: SQUARE, style: { stroke: '#000000' } };
    const off: ShapeTree = {
      geometry: { kind: 'group' },
      info: { layer: true, label: '0' },
      hidden: true,
      children: [shape],
    };
    expect((await open((await written(drawingOf(off, shape))).text)).leaves.map(({ hidden }) => hidden)).toEqual([
      true,
      false,
    ]);
  });

  test('can be cut down to a selection, and says what was lost', async () => {
    const image: ShapeTree = { geometry: { ...SQUARE, kind: 'image', source: { type: 'image', url: 'data:,' } } };
    const drawing = drawingOf(
      image,
      { geometry: SQUARE, style: { stroke: '#000000' } },
      { geometry: SQUARE, style: { fill: '#000000' } },
    );
    const { entities, warnings } = await written(drawing, { ids: drawing.children().slice(0, 2) });
    expect(entities.map((tags) => tags.key(0))).toEqual(['LWPOLYLINE']);
    expect(warnings).toEqual(['Images were left out (1).']);
  });
});
