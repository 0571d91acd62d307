import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { ShapeTree } from '../../../../src/model/shape';
import { useNodeCanvas } from '../../../../src/paint/node-canvas';
import { expectDrawingOrClearError } from '../dxf/mutation';
import { textOf } from '../dxf/support';
import { FIELDS, idrawText, open, painted, rounded, shape } from './support';

useNodeCanvas();

const ALL_RECORDS = readFileSync('tests/fixtures/idraw/all-records.ps', 'latin1');
const POINTS = '%I 3\n10 10\n50 10\n50 40\n3';
const RECT = '%I\n10 10 50 40 Rect';

async function first(records: string, options = {}): Promise<ShapeTree> {
  return rounded((await open(idrawText(records, options))).shapeTrees[0]) as ShapeTree;
}

function text(font: string, strings: string, kind = 'Text'): string {
  return `Begin %I ${kind}\n%I cfg Black\n0 0 0 SetCFg\n${font} SetF\n%I t\n[ 2 0 0 2 20 280 ] concat\n%I\n[\n${strings}\n] Text\nEnd\n`;
}

describe('shapes', () => {
  const points = [10, 290, 50, 290, 50, 260];

  test.each([
    ['Line', '%I\n10 20 30 40 Line\n%I 1', { kind: 'line', x1: 10, y1: 280, x2: 30, y2: 260 }],
    ['Rect', '%I\n50 40 10 10 Rect', { kind: 'rect', x: 10, y: 260, width: 40, height: 30 }],
    ['Elli', '%I\n50 40 20 10 Elli', { kind: 'ellipse', cx: 50, cy: 260, rx: 20, ry: 10 }],
    ['Circ', '%I\n50 40 20 Circ', { kind: 'ellipse', cx: 50, cy: 260, rx: 20, ry: 20 }],
    ['MLine', `${POINTS} MLine\n%I 1`, { kind: 'polyline', points }],
    ['Poly', `${POINTS} Poly`, { kind: 'polygon', points }],
    ['BSpl', `${POINTS} BSpl\n%I 0.5`, { kind: 'spline', points }],
    ['CBSpl', `${POINTS} CBSpl`, { kind: 'closedSpline', points }],
    ['RRect', `${POINTS} RRect`, { kind: 'closedSpline', points }],
  ])('%s', async (kind, values, geometry) => {
    expect((await first(shape(kind, values))).geometry).toEqual(geometry);
  });

  test('a transform moves a shape but leaves its stroke alone', async () => {
    const { drawing, shapeTrees } = await open(
      idrawText(shape('Rect', RECT, { transform: '%I t\n[ 3 0 1 2 0 0 ] concat' })),
    );
    expect(drawing.bounds(drawing.children()[0])).toEqual({ left: 40, top: 220, right: 190, bottom: 280 });
    expect(shapeTrees[0].style).toMatchObject({ strokeWidth: 2, nonScalingStroke: true });
  });

  test('what a group defines overrides its members', async () => {
    const group = `Begin %I Pict\n%I b u\n%I cfg Green\n0 1 0 SetCFg\n%I cbg u\n%I f u\n%I k u\n%I p u\n%I t\n[ 1 0 0 1 5 0 ] concat\n`;
    const { children } = await first(`${group}${shape('Rect', RECT)}End %I eop\n`);
    expect(children).toMatchObject([{ geometry: { x: 15 }, style: { stroke: '#00ff00', strokeWidth: 2 } }]);
  });
});

describe('paint', () => {
  test.each([
    [{ brush: '%I b 13107\n0.5 0 0[2 3] 15 SetB' }, { strokeWidth: 0.5, dash: [2, 3], dashOffset: 15 }],
    [{ brush: '%I b 255\n0 0 0' }, { strokeWidth: 0, dash: [8, 8] }],
    [{ pattern: '%I p\n0.25 SetP' }, { fill: '#bf0040', fillRule: 'evenodd', stroke: '#ff0000' }],
    [{ pattern: `%I p\n< ${'ffffffff '.repeat(16)}> -1 SetP` }, { fill: '#ff0000' }],
    [{ colors: '%I cfg Red\n0 0 1 SetCFg\n%I cbg u' }, { stroke: '#0000ff' }],
  ])('%j', async (fields, style) => {
    expect((await first(shape('Rect', RECT, fields))).style).toMatchObject(style);
  });

  test.each([
    ['low', '', 17],
    ['high', 'l b translate w h scale', 10],
  ])('a tile has its %s bit on the left', async (_name, prologue, x) => {
    const fields = { brush: 'none SetB %I b n', pattern: '%I p\n< 80 00 00 00 00 00 00 00 > -1 SetP' };
    const at = await painted(
      (await open(idrawText(shape('Rect', '%I\n10 10 26 26 Rect', fields), { prologue }))).drawing,
    );
    expect(at(x, 274)).toBe('ff0000ff');
    expect(at(x + 8, 282)).toBe('ff0000ff');
    expect(at(27 - x, 274)).toBe('0000ffff');
    expect(at(x, 275)).toBe('0000ffff');
  });

  test('arrowheads have the size that the prologue gives, and take the fill from their line', async () => {
    const arrow = shape('MLine', `${POINTS} MLine`, { brush: '%I b 65535\n1 0 1 [] 0 SetB', pattern: '%I p\n1 SetP' });
    const { style } = await first(arrow, { prologue: '/arrowHeight 20 def\n/arrowWidth 10 def' });
    expect(style?.fill).toBeUndefined();
    expect(style?.markerStart).toBeUndefined();
    expect(style?.markerEnd?.content).toMatchObject([
      { style: { fill: '#0000ff' } },
      { geometry: { points: [-20, 5, 0, 0, -20, -5] } },
    ]);
  });

  test('GNU plotutils scales and caps its brush in PostScript', async () => {
    const head =
      'Rect\n[0.25 0 0 0.25 0 0 ] trueoriginalCTM originalCTM\nconcatmatrix pop\n1 setlinecap 2 setlinejoin 3 setmiterlimit';
    const { style } = await first(shape(head, RECT, { pattern: '%I p\nnone SetP' }), { version: '8' });
    expect(style).toEqual({ stroke: '#ff0000', strokeWidth: 0.5, lineCap: 'round', lineJoin: 'bevel', miterLimit: 3 });
  });
});

describe('text', () => {
  test('hangs from its origin, a size to the line', async () => {
    const { geometry, transform } = await first(text('%I f -*-times-bold-i-*\n/Times-BoldItalic 10', '(a)\n(b)'));
    const font = { family: expect.stringContaining('Times'), size: 20, weight: 700, italic: true };
    expect(transform).toEqual([1, 0, 0, 1, 20, 20]);
    expect(geometry).toMatchObject({ lines: [{ y: 11.52, spans: [{ font }] }, { y: 31.52 }] });
  });

  test.each([
    ['Text', '%I f 6x13\nCourier 13', '(\\(a\\) \\\\ \\351 %I t ])\n()\n((b)', '(a) \\ é %I t ]\n\n(b'],
    ['Text', '%I f symbol\nSymbol 12', '(a+W\\256\\362)', 'α+Ω→∫'],
    ['KText', '%I k k14\n/Ryumin-Light-H 14', '<467c 4b5c>', '日本'],
  ])('%s in %j is decoded', async (kind, font, strings, expected) => {
    expect(textOf(await first(text(font, strings, kind)))).toBe(expected);
  });

  test('may blank what is behind it', async () => {
    const { children } = await first(text('%I f fixed\nCourier 10', '(a)').replace('] Text', '] WhiteBg Text'));
    expect(children?.map(({ style }) => style?.fill)).toEqual(['#ffffff', '#000000']);
  });
});

describe('images', () => {
  const transform = '%I t\n[ 10 0 0 10 0 280 ] concat';
  const stencil = (kind: string): string =>
    `Begin %I ${kind}\n${FIELDS.colors}\n${transform}\n%I\n2 2 ${kind}\nimagemask\n%I 8\n%I 40\nEnd\n`;
  const raster = (rows: string): string =>
    `Begin %I Rast\n${transform}\n%I\n2 2 8 Rast\nimage\n%I 1122\n%I 3344\n${rows}End\n`;

  test.each([
    ['a clear stencil', stencil('SSten'), ['ff0000ff', '00000000', '00000000', 'ff0000ff']],
    ['a filled stencil', stencil('FSten'), ['ff0000ff', '0000ffff', '0000ffff', 'ff0000ff']],
    [
      'a raster',
      raster('%I colorimage\n%I 102030405060\n%I 708090A0B0C0\n'),
      ['102030ff', '405060ff', '708090ff', 'a0b0c0ff'],
    ],
    ['a grey raster', raster(''), ['111111ff', '222222ff', '333333ff', '444444ff']],
  ])('%s', async (_name, record, colors) => {
    const at = await painted((await open(idrawText(record))).drawing);
    expect([at(5, 5), at(15, 5), at(5, 15), at(15, 15)]).toEqual(colors);
  });
});

describe('the file', () => {
  test.each([
    ['13 Grid 10 2.5', { x: 10, y: 2.5 }],
    ['9 Grid 4', { x: 4, y: 4 }],
    ['10 Grid 8.28313e-40 nan', { x: 8, y: 8 }],
    ['4', { x: 8, y: 8 }],
  ])('of version %s gives its grid', async (version, grid) => {
    const { drawing } = await open(idrawText(shape('Rect', RECT), { version }));
    expect(rounded(drawing.page)).toEqual({ width: 300, height: 300, unit: 'pt', grid });
  });

  test('of version 2 has named colours, decimal patterns, and a mark for each point and line', async () => {
    const state = (pattern: string): string =>
      `%I c Blue\nSetC\n%I f 8x13\nCourier 10 SetF\n%I p\n${pattern}\n%I t\n1 0 0 1 0 50\n`;
    const polygon = `%I Poly\n%I b 65535\n1 0 0\n${state('255')}%I 3\n%I 0 0\n%I 30 0\n%I 0 30\n3 Poly\n`;
    const label = `%I Text\n${state('65535')}%I t (is) text\n%I two\n[ (printed) ] Text\n`;
    const { shapeTrees } = await open(
      `%I Idraw 2\n%I Pict\n%I b u\n%I c u\n%I f u\n%I p u\n%I t u\n${polygon}${label}%I eop\n`,
    );
    expect(shapeTrees[0]).toMatchObject({
      geometry: { kind: 'polygon' },
      style: { stroke: '#0000ff', fill: '#8080ff' },
    });
    expect(textOf(shapeTrees[1])).toBe('t (is) text\ntwo');
    expect(shapeTrees[1].style?.fill).toBe('#0000ff');
  });

  test('gets a page around its shapes when its box is wrong', async () => {
    const { drawing } = await open(
      idrawText(shape('Rect', '%I\n1000 1000 1100 1050 Rect', { brush: 'none SetB %I b n' })),
    );
    expect(rounded([drawing.page.width, drawing.bounds(drawing.children()[0])])).toEqual([
      102,
      { left: 1, top: 1, right: 101, bottom: 51 },
    ]);
  });

  test.each<[string, BlobPart]>([
    ['with CRLF', ALL_RECORDS.replaceAll('\n', '\r\n')],
    ['with CR', ALL_RECORDS.replaceAll('\n', '\r')],
    ['indented and padded', ALL_RECORDS.replace(/\n(?!%%)/g, ' \n\t')],
    ['in UTF-16', Buffer.from(`\ufeff${ALL_RECORDS}`, 'utf16le')],
    ['with raw Latin-1', Buffer.from(ALL_RECORDS.replace('\\351', 'é'), 'latin1')],
    ['with raw UTF-8', ALL_RECORDS.replace('\\351', 'é')],
  ])('reads the same %s', async (_name, content) => {
    expect((await open(content)).shapeTrees).toEqual((await open(ALL_RECORDS)).shapeTrees);
  });

  test('has its unknown records, further pages and missing end reported', async () => {
    const file = idrawText(shape('Star', RECT) + shape('Rect', RECT), { version: '14' });
    expect((await open(file + file)).warnings).toEqual([
      'The file is of version 14; Plumbdraw knows up to 13.',
      'Only the first of 2 pages was read.',
      'Skipped 1 × Star, an unknown record.',
    ]);
    const { shapeTrees, warnings } = await open(
      idrawText(shape('Rect', RECT).repeat(2)).replace(/ 40 Rect\nEnd\nEnd[^]*/, ''),
    );
    expect(shapeTrees.length).toBe(1);
    expect(warnings).toEqual([expect.stringContaining('cut short')]);
  });

  test.each([
    ['%!PS-Adobe-3.0\n%%Creator: cairo 1.16\n0 0 moveto', /PostScript from cairo 1.16, not an idraw drawing/],
    ['Dear Ann', /not an idraw file/],
    [idrawText(shape('Rect', '%I\n1 2 three 4 Rect')), /damaged at line 22: a Rect needs 4 numbers/],
    [idrawText(shape('Poly', '%I 2000000000\n1 2')), /a Poly needs 4000000001 numbers/],
    [idrawText('Begin %I Rast\n%I t u\n%I\n90000 90000 8 Rast\n'), /pixels in an image is over/],
    [idrawText('Begin %I Pict\n%I t u\n'.repeat(300)), /depth of nested groups/],
  ])('is refused by name (%#)', async (content, message) => {
    await expect(open(content)).rejects.toThrow(message);
  });

  test('gives a drawing or a clear error when mutated', () => expectDrawingOrClearError(ALL_RECORDS, 'idraw', 150));
});
