import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeDrawing } from '../../../../src/formats';
import { bitsOfDashes } from '../../../../src/formats/idraw/brush';
import { PathBuilder } from '../../../../src/geometry/paths/path-builder';
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import type { ShapeTree } from '../../../../src/model/shape';
import { useNodeCanvas } from '../../../../src/paint/node-canvas';
import { textOf } from '../dxf/support';
import { open, painted, rounded } from './support';

useNodeCanvas();

const ALL_RECORDS = readFileSync('tests/fixtures/idraw/all-records.ps', 'latin1');
const SQUARE = { kind: 'rect', x: 10.25, y: 10, width: 30, height: 30.5 } as const;
const BLACK = { fill: '#000000' };

function drawingOf(...shapeTrees: ShapeTree[]): Drawing {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing({ width: 200, height: 100, unit: 'px' }));
}

async function written(drawing: Drawing, options = {}): Promise<{ text: string; warnings: string[] }> {
  const { blob, warnings } = await writeDrawing(drawing, 'idraw', options);
  return { text: await blob.text(), warnings };
}

function label(text: string): ShapeTree {
  const font = { type: 'font', family: 'Inter, sans-serif', size: 13 } as const;
  return { geometry: { kind: 'text', lines: [{ x: 10, y: 50, spans: [{ text, font }] }] }, style: BLACK };
}

describe('an idraw file', () => {
  test('is written back with nothing lost', async () => {
    const before = await open(ALL_RECORDS);
    const { text, warnings } = await written(before.drawing);
    const after = await open(text);
    const summary = ({ drawing, shapeTrees }: typeof before): unknown => {
      const shapes = shapeTrees.map(({ geometry, style }) => [
        geometry.kind,
        style?.stroke,
        style?.strokeWidth,
        style?.dash,
        style?.markerEnd,
      ]);
      return rounded(
        [drawing.page, shapes, shapeTrees.map(textOf), drawing.children().map((id) => drawing.bounds(id))],
        1,
      );
    };
    expect(summary(after)).toEqual(summary(before));
    expect(warnings).toEqual([]);
    const was = await painted(before.drawing);
    const is = await painted(after.drawing);
    const row = (at: typeof was, y: number): string[] => Array.from({ length: 300 }, (_, x) => at(x, y));
    for (const y of [25, 275]) expect(row(is, y)).toEqual(row(was, y));
  });

  test('keeps to what idraw reads: every field in its order, and whole numbers', async () => {
    const { text } = await written(
      drawingOf({
        geometry: SQUARE,
        style: { fill: '#336699', fillRule: 'evenodd', stroke: '#ff0000', miterLimit: 10 },
      }),
    );
    expect(text.slice(0, text.indexOf('%I Idraw 13 Grid 8 8'))).not.toMatch(/(^|\s)%I/);
    expect(text).toContain(`Begin %I Rect
%I b 65535
1 0 0 [] 0 SetB
%I cfg #ff0000
1 0 0 SetCFg
%I cbg #336699
0.2 0.4 0.6 SetCBg
%I p
1 SetP
%I t
[ 0.01 0 0 0.01 10.25 59.5 ] concat
%I
0 0 3000 3050 Rect
End`);
  });
});

describe('any drawing', () => {
  test('keeps its holes, and its islands apart', async () => {
    const path = new PathBuilder().arc(50, 50, 40, 40, 0, 7).closePath().arc(50, 50, 15, 15, 0, -7).closePath();
    path.polyline([120, 10, 150, 10, 150, 40]).closePath().polyline([120, 60, 190, 60, 190, 90]).closePath();
    const { text, warnings } = await written(
      drawingOf({ geometry: { kind: 'path', path: path.build() }, style: BLACK }),
    );
    const at = await painted((await open(text)).drawing);
    expect([at(20, 50), at(145, 15), at(185, 65)]).toEqual(Array(3).fill('000000ff'));
    expect([at(50, 50), at(110, 40), at(105, 50)]).toEqual(Array(3).fill('00000000'));
    expect(warnings).toEqual(['Bézier curves became short straight lines (1).']);
  });

  test('cannot run its text as PostScript', async () => {
    const words = ') show (\\ %I eop é';
    const { text } = await written(drawingOf(label(words)));
    expect(text).toContain('(\\) show \\(\\\\ \\045I eop \\351)');
    expect(textOf((await open(text)).shapeTrees[0])).toBe(words);
  });

  test('has its Greek set in Symbol, and is told about other scripts', async () => {
    const { text, warnings } = await written(drawingOf(label('“2π” Łódź')));
    expect((await open(text)).shapeTrees[0].children?.map(textOf)).toEqual(['"2', 'π', '" ?ódz']);
    expect(warnings).toEqual([
      expect.stringMatching(/Characters beyond Latin-1.*\(2\)/),
      expect.stringMatching(/^Fonts became/),
    ]);
  });

  test('is told what was approximated', async () => {
    const clip = { type: 'clip', content: [{ geometry: SQUARE }] } as const;
    const { text, warnings } = await written(
      drawingOf({ geometry: SQUARE, style: { ...BLACK, opacity: 0.2, clip } }, { geometry: SQUARE, hidden: true }),
    );
    expect(text).toMatch(/10.25 90 moveto[^%]*clip newpath[^]*cfg #cccccc/);
    expect(warnings).toEqual([
      expect.stringMatching(/^Clips/),
      expect.stringMatching(/^See-through/),
      expect.stringMatching(/^Hidden/),
    ]);
  });

  test('can be cut down to a selection', async () => {
    const drawing = drawingOf(label('a'), { geometry: SQUARE, style: BLACK });
    const cut = await open((await written(drawing, { ids: drawing.children().slice(1) })).text);
    expect(rounded([cut.drawing.count, cut.drawing.page.width, cut.drawing.page.height])).toEqual([1, 30, 30.5]);
  });

  test('is fitted to a sheet of paper', async () => {
    const { text } = await written(drawingOf({ geometry: SQUARE, style: BLACK }), {
      print: { paper: 'Letter', scaling: 'fit' },
    });
    expect(text).toContain('<< /PageSize [612 792] >> setpagedevice');
    expect(rounded((await open(text)).shapeTrees[0].geometry)).toMatchObject({ width: 122.4, y: 364.8 });
  });

  test('is stored once for all its sheets', async () => {
    const { text } = await written(drawingOf({ geometry: SQUARE, style: BLACK }), {
      print: { scaling: 'tile', columns: 3, rows: 2 },
    });
    expect(text.match(/^%%Page: /gm)?.length).toBe(6);
    expect(text.match(/%I Rect/g)?.length).toBe(1);
  });
});

test.each([
  [[], 0xffff],
  [[12, 4], 0xfff0],
  [[2], 0xcccc],
  [[30, 10, 0, 10], 0xffc4],
])('the dashes %j look like %i on the screen', (dash, bits) => {
  expect(bitsOfDashes(dash)).toBe(bits);
});
