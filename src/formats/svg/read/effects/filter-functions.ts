import type { FilterOperation, Transfer } from '../../../../model/filter';
import type { ComputedStyle } from '../../css/cascade';
import { CURRENT_COLOR, parseColor } from '../../css/color';
import { splitOutside } from '../../css/declarations';
import { parseLength } from '../../css/length';
import { parseAngle, parseFraction } from '../../css/numbers';
import { hueRotation, saturation, sepia } from './color-matrices';
import type { AddStep } from './filter';
import { addShadow } from './filter-primitives';

const UNCHANGED: Transfer = { curve: 'table', values: [] };

function levels(slope: number, intercept: number): FilterOperation {
  const color: Transfer = { curve: 'linear', values: [slope, intercept] };
  return { op: 'transfer', channels: [color, color, color, UNCHANGED] };
}

/** The functions that take an amount. `fraction` is that amount, limited to 1. */
const BY_AMOUNT = new Map<string, (amount: number, fraction: number) => FilterOperation>([
  ['brightness', (amount) => levels(amount, 0)],
  ['contrast', (amount) => levels(amount, (1 - amount) / 2)],
  ['invert', (_amount, fraction) => levels(1 - 2 * fraction, fraction)],
  ['saturate', (amount) => ({ op: 'matrix', values: saturation(amount) })],
  ['grayscale', (_amount, fraction) => ({ op: 'matrix', values: saturation(1 - fraction) })],
  ['sepia', (_amount, fraction) => ({ op: 'matrix', values: sepia(fraction) })],
  [
    'opacity',
    (_amount, fraction) => ({
      op: 'transfer',
      channels: [UNCHANGED, UNCHANGED, UNCHANGED, { curve: 'linear', values: [fraction, 0] }],
    }),
  ],
]);

/** Adds the steps of a CSS filter function, such as `blur(2px)`. Returns whether it is a valid one. */
export function addFunction(text: string, css: ComputedStyle, input: number, add: AddStep): boolean {
  const [, name = '', argument = ''] = /^([a-z-]+)\((.*)\)$/.exec(text.toLowerCase()) ?? [];
  const words = splitOutside(argument, ' ').filter(Boolean);
  const lengths = words.map((word) => parseLength(word, css)).filter((length) => typeof length === 'number');
  if (name === 'drop-shadow') {
    const [x, y, blur = 0] = lengths;
    const color = words.map(parseColor).find(Boolean) ?? CURRENT_COLOR;
    if (y === undefined || blur < 0) return false;
    addShadow(input, { x, y }, { x: blur, y: blur }, color === CURRENT_COLOR ? css.color : color, add);
    return true;
  }
  const amount = parseFraction(words[0] ?? '1') ?? -1;
  const blur = words.length === 0 ? 0 : lengths[0];
  const angle = parseAngle(words[0] ?? '0');
  let operation = amount >= 0 ? BY_AMOUNT.get(name)?.(amount, Math.min(1, amount)) : undefined;
  if (name === 'blur' && blur >= 0) operation = { op: 'blur', x: blur, y: blur };
  if (name === 'hue-rotate' && angle !== undefined) operation = { op: 'matrix', values: hueRotation(angle) };
  if (operation) add(operation, input);
  return operation !== undefined;
}
