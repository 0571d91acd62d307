import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDrawing } from '../../../../src/formats';
import { expectDrawingOrClearError } from './mutation';
import { dxfText, open, textOf } from './support';

const PLAN = readFileSync('tests/fixtures/dxf/every-entity.dxf', 'utf8');
const LINE = 'LINE 10=0 20=0 11=4 21=2';

describe('the same plan', () => {
  test.each<[string, BlobPart]>([
    ['with CRLF', PLAN.replaceAll('\n', '\r\n')],
    ['with CR', PLAN.replaceAll('\n', '\r')],
    ['with CRLF converted twice', PLAN.replaceAll('\n', '\r\r\n')],
    ['with a byte-order mark, a blank line and a comment', `\ufeff\n999\nSECTION\n${PLAN}`],
    ['in UTF-16', Buffer.from(`\ufeff${PLAN}`, 'utf16le')],
    [
      'with bare codes and padded numbers',
      PLAN.replace(/^ *(\d\d+)\n(.*)\n|.*\n.*\n/gm, (tag, code, value) => (code ? `${code}\n  ${value} \n` : tag)),
    ],
    ['with its record names in lower case', PLAN.replace(/^ {2}0\n[A-Z3]\w+$/gm, (tag) => tag.toLowerCase())],
    ['with decimal commas', PLAN.replace(/^(-?\d+)\.(\d+)$/gm, '$1,$2')],
    ['without its EOF', PLAN.replace(/ {2}0\nEOF\n$/, '')],
    ['with rubbish after its EOF', `${PLAN}\x1a\0\0`],
  ])('%s reads the same, under any name', async (_name, content) => {
    const { data, warnings } = await readDrawing(new Blob([content]), 'plan.txt');
    const plain = await readDrawing(new Blob([PLAN]), 'plan.dxf');
    expect({ data, warnings }).toEqual({ data: plain.data, warnings: plain.warnings });
  });
});

test.each([
  ['AC1015', 'ANSI_1252', '\x80\xe9', '€é'],
  ['AC1015', 'ansi_1251', '\xc4\xee\xec', 'Дом'],
  ['AC1018', 'ANSI_932', '\x95\x5c', '表'],
  ['AC1018', 'ANSI_936', '\xc7\xbd', '墙'],
  ['AC1018', 'ANSI_936', '\xe5\xa2\x99', '墙'],
  ['AC1009', 'dos850', '\x81\xe1', 'üß'],
  ['AC1021', 'ANSI_1251', '\xd0\x94\xd0\xbe\xd0\xbc', 'Дом'],
  ['AC1015', 'ANSI_1252', 'K\xc3\xbcche', 'Küche'],
  ['AC1027', 'ANSI_1252', 'K\xfcche', 'Küche'],
])('text in an %s file that names %s', async (version, codePage, bytes, text) => {
  const header = `9=$ACADVER 1=${version} 9=$DWGCODEPAGE 3=${codePage}`;
  const plan = await open(Buffer.from(dxfText({ header, entities: `MTEXT 8=${bytes} 40=1 1=${bytes}` }), 'latin1'));
  expect(textOf(plan.leaves[0])).toEqual(text);
  expect(plan.layers[0].info?.label).toEqual(text);
  expect(plan.warnings).toEqual([]);
});

describe('the user is told', () => {
  test('what was skipped, by kind and count', async () => {
    const entities = `${LINE} 3DSOLID IMAGE IMAGE INSERT 2=Gone ${LINE} 67=1 VIEWPORT 67=1 CIRCLE 10=0 20=0 40=-1.#IND`;
    expect((await open({ entities })).warnings).toEqual([
      'Skipped 1 × LINE in paper space.',
      'Skipped 1 × INSERT whose block is not in the file.',
      'Skipped 1 × 3DSOLID.',
      'Skipped 2 × IMAGE.',
      'Skipped as damaged: 1 × CIRCLE. The record at line 41 has "-1.#IND" where a number belongs.',
    ]);
  });

  test('nothing, when the whole drawing is in paper space', async () => {
    const { leaves, warnings } = await open({ entities: `VIEWPORT 67=1 ${LINE} 67=1` });
    expect(leaves.length).toBe(1);
    expect(warnings).toEqual([]);
  });

  test('that the encoding was guessed', async () => {
    const { warnings } = await open(Buffer.from(dxfText({ entities: 'TEXT 40=1 1=\xe9' }), 'latin1'));
    expect(warnings).toEqual([expect.stringContaining('names no code page')]);
  });

  test('that the file is cut short', async () => {
    const { leaves, warnings } = await open(dxfText({ entities: `${LINE} ${LINE}` }).slice(0, -22));
    expect(leaves.length).toBe(1);
    expect(warnings).toEqual([expect.stringContaining('cut short')]);
  });

  test.each([
    ['AutoCAD Binary DXF\r\n\x1a\0', /binary DXF.*Save it as ASCII DXF/],
    ['AC1032\0\0\0\0\0', /DWG.*Save it as ASCII DXF/],
    ['Dear Ann,\nhere is the plan.', /not a DXF file/],
    ['0\nSECTION\n2\nHEADER\n0\nENDSEC\n', /no ENTITIES section/],
    ['0\nSECTION\n2\nENTITIES\n0\nLINE\n1.5\n20\n', /line 7 should hold a group code, not "1.5"/],
  ])('why %j cannot be opened', async (content, message) => {
    await expect(open(content)).rejects.toThrow(message);
  });
});

test('the fixture is read whole', async () => {
  const { drawing, warnings } = await open(PLAN);
  expect(drawing.count).toBe(40);
  expect(warnings).toEqual([expect.stringContaining('1 × DIMENSION')]);
});

test('a mutated file gives a drawing or a clear error', () => expectDrawingOrClearError(PLAN, 'dxf'));
