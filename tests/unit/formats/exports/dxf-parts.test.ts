/** Cutters follow lines, so each filled part of a DXF has a closed outline. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { DxfDocument } from '../../../../src/formats/dxf/read/document';
import { Drawing } from '../../../../src/model/drawing';
import type { ShapeTree } from '../../../../src/model/shape';
import { seeded } from '../../support/seed';
import { drawingOf, drawings } from './drawings';

const FILLS = ['HATCH', 'SOLID'];

/** The type of each entity, with `closed` before that of a polyline or spline that is. */
async function entitiesOf(drawing: Drawing): Promise<{ type: string; loops: number }[]> {
  const { blob } = await writeDrawing(drawing, 'dxf');
  const file = new DxfDocument(new Uint8Array(await blob.arrayBuffer()), () => {});
  return file.entities.map((record) => {
    const tags = file.tagsOf(record);
    const type = tags.key(0);
    const isClosed = (type === 'LWPOLYLINE' || type === 'SPLINE') && tags.number(70) & 1;
    return { type: isClosed ? `closed ${type}` : type, loops: tags.number(91, 1) };
  });
}

async function typesOf(content: BlobPart, name = 'a.svg'): Promise<string[]> {
  const entities = await entitiesOf(Drawing.from((await readDrawing(new Blob([content]), name)).data));
  return entities.map(({ type }) => type);
}

const svg = (body: string) => `<svg xmlns="http://www.w3.org/2000/svg">${body}</svg>`;

test('each of three filled parts has a closed outline', async () => {
  const types = await typesOf(readFileSync('tests/fixtures/faults/export/parts.svg'));
  expect(types).toEqual(['HATCH', 'closed LWPOLYLINE', 'HATCH', 'CIRCLE', 'SOLID', 'closed LWPOLYLINE']);
});

test('a part whose stroke goes all round it is not cut twice', async () => {
  expect(await typesOf(svg('<path d="M0 0C9 0 9 4 9 9H0Z" stroke="red"/>'))).toEqual(['HATCH', 'closed SPLINE']);
});

test('a part whose stroke is open is closed', async () => {
  expect(await typesOf(svg('<path d="M0 0H9V9H0" stroke="red"/>'))).toContain('closed LWPOLYLINE');
});

test('parts that overlap in one fill have one outline', async () => {
  expect(await typesOf(svg('<path d="M0 0h9v9h-9zM5 5h9v9h-9z"/>'))).toEqual(['HATCH', 'closed LWPOLYLINE']);
});

test('a plan gains no outlines by being opened and saved', async () => {
  const parts = readFileSync('tests/fixtures/faults/export/parts.svg');
  const { blob } = await writeDrawing(Drawing.from((await readDrawing(new Blob([parts]), 'a.svg')).data), 'dxf');
  expect(await typesOf(blob, 'a.dxf')).toHaveLength(6);
});

test('every loop of every fill has a closed outline', async () => {
  const onlyFilled = (shapeTree: ShapeTree): ShapeTree => ({
    ...shapeTree,
    style: { fill: '#000000', fillRule: shapeTree.style?.fillRule },
  });
  const property = fc.asyncProperty(drawings(['degenerate', 'fillRules', 'skews', 'mirrors']), async (shapeTrees) => {
    const entities = await entitiesOf(drawingOf(shapeTrees.map(onlyFilled)));
    const loops = entities.filter(({ type }) => FILLS.includes(type)).reduce((sum, fill) => sum + fill.loops, 0);
    expect(entities.filter(({ type }) => /^(closed |CIRCLE|ELLIPSE)/.test(type))).toHaveLength(loops);
  });
  await fc.assert(property, seeded(4, 50));
});
