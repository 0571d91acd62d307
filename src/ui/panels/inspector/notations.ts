/** How values are written in fields, and read back. */
import { formatHex, formatHex8, parse } from 'culori';
import { InputError } from '../../../base/errors';
import { parseNumbers, type Quantity } from '../../../editor/lengths/parse-numbers';
import { roundCoordinate } from '../../../geometry/rounding';
import { PIXELS_PER_UNIT, type Unit } from '../../../geometry/units';
import { familiesOf } from '../../../model/text/fonts';
import { formatNumber } from '../../core/text';

export interface Notation<T> {
  readonly show: (value: T) => string;
  /** Throws an `InputError` if the text is not a value. */
  readonly read: (text: string) => T;
  /** Returns the text that the up and down arrows make of `text`. */
  readonly step?: (text: string, by: number) => string;
}

/** Turns a name such as `dashDot` into a label such as "Dash dot". */
export function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** `size` is the value that a shown 1 stands for. */
function numeric(size: number, quantity: Quantity, suffix = '', digits = 2): Notation<number> {
  const show = (value: number): string => formatNumber(roundCoordinate(value / size), digits) + suffix;
  const read = (text: string): number => parseNumbers(text, 1, quantity)[0] / (quantity === '%' ? 100 : 1);
  return { show, read, step: (text, by) => show(read(text) + by * size) };
}

export const DEGREES = numeric(1, '°', '°');
export const PERCENT = numeric(0.01, '%', '%');

/** With `showsUnit`, the unit is written after the number. */
export function lengthsIn(unit: Unit, showsUnit = false): Notation<number> {
  const size = PIXELS_PER_UNIT[unit];
  const notation = numeric(size, unit, showsUnit ? ` ${unit}` : '', size > 10 ? 3 : 2);
  return { ...notation, read: (text) => roundCoordinate(notation.read(text)) };
}

export function strokeWidthsIn(unit: Unit): Notation<number> {
  const lengths = lengthsIn(unit);
  const read = (text: string): number => (/^\s*hair(line)?\s*$/i.test(text) ? 0 : lengths.read(text));
  return {
    show: (width) => (width === 0 ? 'Hairline' : lengths.show(width)),
    read,
    step: (text, by) => lengths.show(Math.max(0, read(text) + by * PIXELS_PER_UNIT[unit])),
  };
}

/** Takes hex digits, and any colour that CSS knows. */
export const COLORS: Notation<string> = {
  show: (paint) => (paint.startsWith('#') ? paint.slice(1).toUpperCase() : capitalized(paint)),
  read(text) {
    const plain = text.trim().toLowerCase();
    if (plain === 'none') return plain;
    const color = /^[\w#(),.%/ -]+$/.test(plain) && !(plain in Object.prototype) ? parse(plain) : undefined;
    if (!color) throw new InputError('Enter a color such as FF8800 or orange, or “none”.');
    return (color.alpha ?? 1) < 1 ? formatHex8(color) : formatHex(color);
  },
};

export const FAMILIES: Notation<string> = {
  show: (list) => familiesOf(list).join(', '),
  read(text) {
    if (familiesOf(text).length === 0) throw new InputError('Enter the name of a font.');
    return text;
  },
};
