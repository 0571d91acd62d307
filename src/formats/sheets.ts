/** How a page is laid out on sheets of paper, for print, its preview and PDF alike. Lengths are CSS pixels. */
import { InputError, limitError, quote } from '../base/errors';
import { heightOf, widthOf, type Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import { PIXELS_PER_UNIT, type Unit } from '../geometry/units';

interface Size {
  readonly width: number;
  readonly height: number;
}

function sized(width: number, height: number, unit: Unit): Size {
  return { width: width * PIXELS_PER_UNIT[unit], height: height * PIXELS_PER_UNIT[unit] };
}

/** Upright. */
export const PAPERS = {
  A5: sized(148, 210, 'mm'),
  A4: sized(210, 297, 'mm'),
  A3: sized(297, 420, 'mm'),
  A2: sized(420, 594, 'mm'),
  A1: sized(594, 841, 'mm'),
  A0: sized(841, 1189, 'mm'),
  Letter: sized(8.5, 11, 'in'),
  Legal: sized(8.5, 14, 'in'),
  Tabloid: sized(11, 17, 'in'),
} as const;

export type PaperName = keyof typeof PAPERS;

export const PAPER_NAMES = Object.keys(PAPERS) as readonly PaperName[];

export interface PrintSettings {
  readonly paper: PaperName;
  readonly orientation: 'portrait' | 'landscape';
  /** True size on as many sheets as it takes; scaled to one sheet; or scaled to `columns` × `rows` sheets. */
  readonly scaling: 'actual' | 'fit' | 'tile';
  readonly columns: number;
  readonly rows: number;
  /** How much of the picture neighbouring sheets share. */
  readonly overlap: number;
}

export interface SheetLayout extends Size {
  /** From the page to each sheet, row by row. */
  readonly sheets: Matrix[];
}

const DEFAULTS: PrintSettings = {
  paper: 'A4',
  orientation: 'portrait',
  scaling: 'fit',
  columns: 1,
  rows: 1,
  overlap: 0,
};

export const PRINT_SETTING_NAMES = Object.keys(DEFAULTS);

const MAX_SHEETS = 10_000;

/** Files round paper sizes to whole pixels, points or millimetres. So little is cut off rather than given a sheet. */
const SLACK = 0.5 * PIXELS_PER_UNIT.mm;

/** At actual size the page starts at the top left corner of the first sheet. Scaled, it is centred. */
export function layOutSheets(page: Box, settings: PrintSettings): SheetLayout {
  const { paper, orientation, scaling, overlap, ...tiles } = checkPrintSettings(settings);
  const upright = PAPERS[paper];
  const { width, height } = orientation === 'portrait' ? upright : { width: upright.height, height: upright.width };
  const count = (length: number, sheet: number, asked: number): number => {
    if (scaling === 'actual') return Math.max(1, Math.ceil((length - SLACK - overlap) / (sheet - overlap)));
    return scaling === 'tile' ? asked : 1;
  };
  const columns = count(widthOf(page), width, tiles.columns);
  const rows = count(heightOf(page), height, tiles.rows);
  if (columns * rows > MAX_SHEETS) throw limitError(`The number of sheets, ${columns} × ${rows},`, MAX_SHEETS);

  const spanX = columns * (width - overlap) + overlap;
  const spanY = rows * (height - overlap) + overlap;
  const isScaled = scaling !== 'actual';
  const scale = isScaled ? Math.min(spanX / widthOf(page), spanY / heightOf(page)) : 1;
  const x = (isScaled ? (spanX - widthOf(page) * scale) / 2 : 0) - page.left * scale;
  const y = (isScaled ? (spanY - heightOf(page) * scale) / 2 : 0) - page.top * scale;
  const sheets = Array.from({ length: columns * rows }, (_, i): Matrix => {
    const column = i % columns;
    const row = Math.floor(i / columns);
    return [scale, 0, 0, scale, x - column * (width - overlap), y - row * (height - overlap)];
  });
  return { width, height, sheets };
}

/** Settings from a script or a field, with defaults for those left out. */
export function checkPrintSettings(given: unknown): PrintSettings {
  if (typeof given !== 'object' || given === null) throw new InputError('The print settings must be an object.');
  const settings: PrintSettings = { ...DEFAULTS, ...given };
  const insist = (name: keyof PrintSettings, holds: boolean, expected: string): void => {
    if (!holds) throw new InputError(`The ${name} must be ${expected}, not ${quote(settings[name])}.`);
  };
  const { paper, orientation, scaling, columns, rows, overlap } = settings;
  insist('paper', PAPER_NAMES.includes(paper), `one of ${PAPER_NAMES.join(', ')}`);
  insist('orientation', ['portrait', 'landscape'].includes(orientation), 'portrait or landscape');
  insist('scaling', ['actual', 'fit', 'tile'].includes(scaling), 'actual, fit or tile');
  insist('columns', Number.isInteger(columns) && columns >= 1, 'a whole number from 1 up');
  insist('rows', Number.isInteger(rows) && rows >= 1, 'a whole number from 1 up');
  const most = Math.floor(PAPERS[paper].width / 2);
  insist(
    'overlap',
    Number.isFinite(overlap) && overlap >= 0 && overlap <= most,
    `from 0 to ${most} px, half the paper`,
  );
  return { paper, orientation, scaling, columns, rows, overlap };
}
