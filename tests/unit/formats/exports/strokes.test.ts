/** Hairlines and strokes in page units, which SVG has no word for. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';
import { arrowhead } from '../../../../src/model/outlines/arrowheads';
import type { ShapeTree } from '../../../../src/model/shape';
import type { Style } from '../../../../src/model/style';
import { difference, MAX_DIFFERENCE, mismatch, screenPicture } from './compare';
import { DASHED_PLAN, dashCounts } from './dashed-plan';
import { drawingOf } from './drawings';
import { resvgPicture } from './resvg';

const LINE = { kind: 'line', x1: 10, y1: 20, x2: 40, y2: 60 } as const;

async function svgOf(drawing: Drawing, options = {}): Promise<string> {
  return (await writeDrawing(drawing, 'svg', options)).blob.text();
}

async function opened(content: BlobPart, name: string): Promise<Drawing> {
  return Drawing.from((await readDrawing(new Blob([content]), name)).data);
}

test('the dashes of a large plan are dashed in another renderer', async () => {
  const plan = await opened(readFileSync(DASHED_PLAN), 'plan.dxf');
  const picture = resvgPicture(await svgOf(plan), 800);
  const screen = await screenPicture(plan, 800);
  expect(dashCounts(picture).filter((count) => count > 5)).toHaveLength(4);
  expect(mismatch(screen, picture)).toBeLessThanOrEqual(MAX_DIFFERENCE);
});

test.each<[string, Style]>([
  ['a dashed hairline', { strokeWidth: 0, dash: [4, 2] }],
  ['dashes in page units', { strokeWidth: 0, dash: [4, 2], dashOffset: 1, nonScalingStroke: true }],
  ['a line weight', { strokeWidth: 0.1, nonScalingStroke: true, minStrokePixels: 2 }],
  ['a width in page units', { strokeWidth: 5, dash: [7, 1], nonScalingStroke: true }],
  ['arrowheads', { markerStart: arrowhead('arrow', '#000000'), markerEnd: arrowhead('arrow', '#000000') }],
])('a stroke with %s reads back as it was', async (_, pen) => {
  const style = { stroke: '#000000', ...pen };
  const back = await opened(
    await svgOf(drawingOf([{ geometry: LINE, transform: [3, 0, 0, 3, 0, 0], style }])),
    'a.svg',
  );
  expect(back.shapeTree(back.children()[0]).style).toEqual(style);
});

test.each<[string, Style]>([
  ['no marker', {}],
  ['a marker', { markerStart: arrowhead('triangle', '#d02020') }],
])('a stroke in page units stays even under a stretch, with %s', async (_, extra) => {
  const style: Style = { stroke: '#000000', strokeWidth: 4, dash: [9, 5], nonScalingStroke: true, ...extra };
  const shapeTree: ShapeTree = { geometry: LINE, transform: [4, 0, 0, 1, 20, 50], style };
  const drawing = drawingOf([shapeTree]);
  const picture = resvgPicture(await svgOf(drawing), 400);
  expect(difference(await screenPicture(drawing, 400), picture)).toBeLessThanOrEqual(MAX_DIFFERENCE);
});

test('a hairline is as wide as it is asked to be', async () => {
  const drawing = drawingOf([{ geometry: LINE, style: { stroke: '#000000', strokeWidth: 0 } }]);
  expect(await svgOf(drawing, { hairlineWidth: 7 })).toContain('stroke-width="7"');
});
