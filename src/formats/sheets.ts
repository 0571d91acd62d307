/** How a page is laid out on sheets of paper, for print, its preview and PDF alike. Lengths are CSS pixels. */
import * as v from 'valibot';
import { limitError } from '../base/errors';
import { described, fields, mustBe, oneOf, parse, whole, type ObjectSchema } from '../base/schemas';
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

/** The sizes are for portrait orientation. */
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
  /** How much of the drawing neighbouring sheets share. */
  readonly overlap: number;
}

export interface SheetLayout extends Size {
  /** The matrix from the page to each sheet, row by row. */
  readonly sheets: Matrix[];
}

const ORIENTATION = oneOf(['portrait', 'landscape'], 'The orientation', 'portrait or landscape');
const SCALING = oneOf(['actual', 'fit', 'tile'], 'The scaling', 'actual, fit or tile');

/** The range of the overlap depends on the paper, so `checkOverlap` tests it once both are known. */
const OVERLAP = v.pipe(
  v.custom<number>(() => true),
  v.title('number'),
);

export const PRINT_SETTING_SCHEMAS = {
  paper: described(v.optional(oneOf(PAPER_NAMES, 'The paper'), 'A4'), 'The size of the sheets'),
  orientation: described(v.optional(ORIENTATION, 'portrait'), 'Of the sheets'),
  scaling: described(
    v.optional(SCALING, 'fit'),
    'True size, scaled to one sheet, or scaled to `columns` × `rows` sheets',
  ),
  columns: described(v.optional(whole(1, 'The columns'), 1), 'Sheets across, for `tile`'),
  rows: described(v.optional(whole(1, 'The rows'), 1), 'Sheets down, for `tile`'),
  overlap: described(v.optional(OVERLAP, 0), 'How much neighbouring sheets share, up to half the width of the paper'),
};

export function checkOverlap<Settings extends PrintSettings>(): v.RawCheckAction<Settings> {
  return v.rawCheck(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const { paper, overlap } = dataset.value;
    const max = Math.floor(PAPERS[paper].width / 2);
    if (Number.isFinite(overlap) && overlap >= 0 && overlap <= max) return;
    addIssue({ input: overlap, message: mustBe(`from 0 to ${max} px, half the paper`, 'The overlap') });
  });
}

export const PRINT_SETTINGS: ObjectSchema<PrintSettings> = v.pipe(
  fields(PRINT_SETTING_SCHEMAS, () => 'The print settings must be an object.'),
  checkOverlap(),
);

const MAX_SHEETS = 10_000;

/** Files round paper sizes to whole pixels, points or millimetres. A strip this narrow is cut off, and gets no sheet. */
const ROUNDING_TOLERANCE = 0.5 * PIXELS_PER_UNIT.mm;

/** At actual size the page starts at the top left corner of the first sheet. Scaled, it is centred. */
export function layOutSheets(page: Box, settings: PrintSettings): SheetLayout {
  const { paper, orientation, scaling, overlap, ...tiles } = checkPrintSettings(settings);
  const portrait = PAPERS[paper];
  const { width, height } = orientation === 'portrait' ? portrait : { width: portrait.height, height: portrait.width };
  const countSheets = (length: number, sheet: number, asked: number): number => {
    if (scaling === 'actual') {
      return Math.max(1, Math.ceil((length - ROUNDING_TOLERANCE - overlap) / (sheet - overlap)));
    }
    return scaling === 'tile' ? asked : 1;
  };
  const columns = countSheets(widthOf(page), width, tiles.columns);
  const rows = countSheets(heightOf(page), height, tiles.rows);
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

/** Parses settings from a script or the command line, with defaults for those left out. */
export function checkPrintSettings(given: unknown): PrintSettings {
  return parse(PRINT_SETTINGS, given);
}
