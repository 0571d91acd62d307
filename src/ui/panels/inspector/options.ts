/** What the inspector's lists offer. */
import { PATTERNS } from '../../../editor/properties/fill';
import { DASHES, LINE_CAPS, LINE_JOINS } from '../../../editor/properties/stroke';
import { stippleOfWords } from '../../../formats/idraw/stipples';
import { boxAt, centerOf, heightOf, widthOf, type Box } from '../../../geometry/box';
import { UNITS } from '../../../geometry/units';
import { ARROWHEAD_NAMES } from '../../../model/outlines/arrowheads';
import type { DrawList } from '../../core/draw-list';
import { colors } from '../../core/theme';
import { namedOptions, type ListOption } from './choice';
import { capitalized } from './notations';

/** How large a pattern's bit, or a dash's unit, is in a sample. */
const DOT = 2;
/** Each of the patterns repeats after this many bits, across and down. */
const PATTERN_PERIOD = 4;

/** `rows` are strings of 0 and 1. Each run of ones is drawn as one box. */
function drawPatternSample(list: DrawList, box: Box, rows: readonly string[]): void {
  for (let y = 0; y < heightOf(box) / DOT; y++) {
    const bits = rows[y % PATTERN_PERIOD].repeat(widthOf(box) / DOT / PATTERN_PERIOD);
    for (const run of bits.matchAll(/1+/g)) {
      const runBox = boxAt(box.left + run.index * DOT, box.top + y * DOT, run[0].length * DOT, DOT);
      list.box(runBox, { fill: colors.text });
    }
  }
}

/** `lengths` are those of dashes and gaps in turn. With none, the line is solid. */
function drawDashSample(list: DrawList, box: Box, lengths: readonly number[]): void {
  let x = box.left;
  for (let i = 0; x < box.right; i++) {
    const length = Math.min(box.right - x, (lengths[i % lengths.length] ?? Infinity) * DOT);
    if (i % 2 === 0) list.box(boxAt(x, centerOf(box).y - 1, length, DOT), { fill: colors.text });
    x += length;
  }
}

export const PATTERN_OPTIONS: ListOption[] = [
  ...namedOptions('solid'),
  ...Object.entries(PATTERNS).map(([value, word]): ListOption => {
    const rows = stippleOfWords([word])!;
    return { value, label: capitalized(value), sample: (list, box) => drawPatternSample(list, box, rows) };
  }),
];

export const DASH_OPTIONS = Object.entries(DASHES).map(([value, lengths]): ListOption => ({
  value,
  label: capitalized(value),
  sample: (list, box) => drawDashSample(list, box, lengths),
}));

export const WIDTH_OPTIONS = [0, 1, 2, 3, 4, 6, 8].map((value): ListOption => ({
  value,
  label: value === 0 ? 'Hairline' : `${value} px`,
  sample: (list, box) =>
    list.box(boxAt(box.left, centerOf(box).y - value / 2, widthOf(box), value || 1), {
      fill: value ? colors.text : colors.disabled,
    }),
}));

export const CAP_OPTIONS = namedOptions(...LINE_CAPS);
export const JOIN_OPTIONS = namedOptions(...LINE_JOINS);
export const ARROWHEAD_OPTIONS = namedOptions('none', ...ARROWHEAD_NAMES);

const UNIT_NAMES = { px: 'Pixels', pt: 'Points', mm: 'Millimeters', cm: 'Centimeters', in: 'Inches' };

export const UNIT_OPTIONS = UNITS.map((value): ListOption => ({ value, label: UNIT_NAMES[value] }));

/** The three families of idraw's font menu, which every system and every PDF export has a match for. */
export const FAMILY_OPTIONS: ListOption[] = [
  { value: 'Helvetica, Arial, sans-serif', label: 'Helvetica' },
  { value: "Times, 'Times New Roman', serif", label: 'Times' },
  { value: "Courier, 'Courier New', monospace", label: 'Courier' },
];

export const WEIGHT_OPTIONS = [
  'Thin',
  'Extra light',
  'Light',
  'Regular',
  'Medium',
  'Semibold',
  'Bold',
  'Extra bold',
  'Black',
].map((label, i): ListOption => ({ value: 100 * (i + 1), label }));
