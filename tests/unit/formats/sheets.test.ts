import { describe, expect, it } from 'vitest';
import { checkPrintSettings, layOutSheets, PAPERS, type PrintSettings } from '../../../src/formats/sheets';
import { boxAt, transformBox, type Box } from '../../../src/geometry/box';

const MM = 96 / 25.4;
const ACTUAL: PrintSettings = {
  paper: 'A4',
  orientation: 'portrait',
  scaling: 'actual',
  columns: 1,
  rows: 1,
  overlap: 0,
};
const LETTER = { ...ACTUAL, paper: 'Letter' } as const;

const onSheets = (page: Box, settings: PrintSettings): Box[] =>
  layOutSheets(page, settings).sheets.map((matrix) => transformBox(matrix, page));

describe('actual size', () => {
  it.each([
    ['A4', PAPERS.A4.width, PAPERS.A4.height, ACTUAL],
    ['A4 in whole pixels', 794, 1123, ACTUAL],
    ['A4 in whole points', (596 * 96) / 72, (842 * 96) / 72, ACTUAL],
    ['A4 on its side', 297 * MM, 210 * MM, { ...ACTUAL, orientation: 'landscape' } as const],
    ['A4 with an overlap', 210 * MM, 297 * MM, { ...ACTUAL, overlap: 40 }],
    ['Letter', 816, 1056, LETTER],
    ['Letter in whole millimetres', 216 * MM, 279 * MM, LETTER],
  ])('puts a drawing that fills %s on one sheet', (_, width, height, settings) => {
    expect(layOutSheets(boxAt(0, 0, width, height), settings).sheets).toEqual([[1, 0, 0, 1, 0, 0]]);
  });

  it('takes another sheet for a millimetre more', () => {
    expect(layOutSheets(boxAt(0, 0, 211 * MM, 297 * MM), ACTUAL).sheets).toHaveLength(2);
  });

  it('goes row by row from the corner of the page, repeating the overlap', () => {
    const corners = onSheets(boxAt(50, 60, 1632, 1100), { ...LETTER, overlap: 16 }).map(({ left, top }) => [left, top]);
    expect(corners).toEqual([0, -1040].flatMap((top) => [0, -800, -1600].map((left) => [left, top])));
  });

  it('refuses a town plan', () => {
    expect(() => layOutSheets(boxAt(0, 0, 1e7, 1e7), ACTUAL)).toThrow(/number of sheets/);
  });
});

describe('scaling', () => {
  it('fits and centres on one sheet, whatever the columns and rows', () => {
    const settings = { ...LETTER, scaling: 'fit', columns: 3, rows: 3, overlap: 16 } as const;
    expect(onSheets(boxAt(10, 10, 102, 50), settings)).toEqual([boxAt(0, 328, 816, 400)]);
  });

  it('fills the tiles', () => {
    const settings = { ...LETTER, scaling: 'tile', columns: 2, overlap: 32 } as const;
    expect(onSheets(boxAt(0, 0, 200, 100), settings)).toEqual([boxAt(0, 128, 1600, 800), boxAt(-784, 128, 1600, 800)]);
  });
});

it.each([
  [{ paper: 'toString' }, /paper must be one of A5, A4/],
  [{ orientation: 'upside down' }, /orientation must be/],
  [{ columns: 0 }, /columns must be a whole number/],
  [{ rows: 1.5 }, /rows must be a whole number/],
  [{ overlap: NaN }, /overlap must be from 0/],
  [{ overlap: 800 }, /overlap must be from 0 to 396 px/],
])('refuses the settings %o', (settings, message) => expect(() => checkPrintSettings(settings)).toThrow(message));
