/** The flags of `plumbdraw convert`, and the writers' options that they stand for. */
import { InputError } from '../base/errors';
import { parseNumbers } from '../editor/lengths/parse-numbers';
import type { Format } from '../formats/format';
import { checkPrintSettings, PAPER_NAMES, type PrintSettings } from '../formats/sheets';
import { UNITS } from '../geometry/units';
import type { Options } from './arguments';

export const CONVERT_OPTIONS = {
  area: 'string',
  width: 'string',
  height: 'string',
  scale: 'string',
  background: 'string',
  paper: 'string',
  landscape: 'boolean',
  fit: 'boolean',
  tile: 'string',
  overlap: 'string',
} as const;

type Flags = Options<typeof CONVERT_OPTIONS>;
type Flag = keyof Flags;

const PRINT_FLAGS: readonly Flag[] = ['paper', 'landscape', 'fit', 'tile', 'overlap'];

const CONFLICTS: readonly [Flag, Flag][] = [
  ['scale', 'width'],
  ['scale', 'height'],
  ['scale', 'fit'],
  ['scale', 'tile'],
  ['fit', 'tile'],
  ['fit', 'overlap'],
];

export function writerOptions(flags: Flags, format: Format): Record<string, unknown> {
  const given = Object.keys(flags) as Flag[];
  const accepted = format.options?.flatMap((option) => (option === 'print' ? PRINT_FLAGS : option));
  const unsupported = given.find((flag) => flag !== 'area' && !accepted?.includes(flag));
  if (unsupported) {
    throw new InputError(`--${unsupported} does not apply to ${format.label} files. See plumbdraw --help.`);
  }
  const conflict = CONFLICTS.find((pair) => pair.every((flag) => given.includes(flag)));
  if (conflict) throw new InputError(`Give either --${conflict[0]} or --${conflict[1]}, not both.`);
  return {
    width: positive('width', flags.width),
    height: positive('height', flags.height),
    scale: positive('scale', flags.scale),
    background: flags.background,
    print: given.some((flag) => PRINT_FLAGS.includes(flag)) ? printSettings(flags) : undefined,
  };
}

function scalingOf({ tile, fit }: Flags): PrintSettings['scaling'] {
  if (tile) return 'tile';
  return fit ? 'fit' : 'actual';
}

function printSettings(flags: Flags): PrintSettings {
  const { paper = 'A4', landscape, tile, overlap = '0' } = flags;
  const grid = /^(\d+)[x×](\d+)$/i.exec(tile ?? '1x1');
  if (!grid) throw new InputError(`--tile takes columns and rows, such as 3x2, not "${tile}".`);
  return checkPrintSettings({
    paper: PAPER_NAMES.find((name) => name.toLowerCase() === paper.toLowerCase()) ?? paper,
    orientation: landscape ? 'landscape' : 'portrait',
    scaling: scalingOf(flags),
    columns: Number(grid[1]),
    rows: Number(grid[2]),
    overlap: overlapInPixels(overlap),
  });
}

function positive(flag: Flag, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const number = Number(text);
  if (number > 0 && Number.isFinite(number)) return number;
  throw new InputError(`--${flag} takes a number above 0, not "${text}".`);
}

function overlapInPixels(text: string): number {
  try {
    return parseNumbers(text, 1, 'px')[0];
  } catch {
    throw new InputError(`--overlap takes a length such as 10mm (${UNITS.join(', ')}), not "${text}".`);
  }
}
