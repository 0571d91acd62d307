/** Checks for the options that several writers take. Each returns nothing for an option that is not given. */
import { formatHex8, parse } from 'culori';
import { InputError, quote } from '../../base/errors';
import type { Color } from '../../model/style';

type Options = Readonly<Record<string, unknown>>;

export function positiveOption(options: Options, name: string): number | undefined {
  const value = options[name];
  if (value === undefined || (typeof value === 'number' && value > 0 && value < Infinity)) return value;
  throw new InputError(`The ${name} must be a number above 0, not ${quote(value)}.`);
}

export function colorOption(options: Options, name: string): Color | undefined {
  const value = options[name];
  if (value === undefined) return undefined;
  const color = typeof value === 'string' ? parse(value.toLowerCase()) : undefined;
  if (!color) throw new InputError(`The ${name} must be a CSS colour, not ${quote(value)}.`);
  return formatHex8(color);
}
