/** The schemas of the options that several writers take. */
import { formatHex8, parse as parseCssColor } from 'culori';
import * as v from 'valibot';
import { mustBe, parse, type Fields, type Schema } from '../../base/schemas';
import type { Color } from '../../model/style';

/** `name` is the option's, for the error message. */
export function positiveOptionSchema(name: string): Schema<number> {
  const message = mustBe('a number above 0', `The ${name}`);
  return v.pipe(v.number(message), v.finite(message), v.gtValue(0, message), v.title('number above 0'));
}

/** Accepts any CSS colour, and gives it as `#rrggbbaa`. */
export function colorOptionSchema(name: string): Schema<Color> {
  const message = mustBe('a CSS colour', `The ${name}`);
  return v.pipe(
    v.string(message),
    v.check((word) => parseCssColor(word.toLowerCase()) !== undefined, message),
    v.transform((word) => formatHex8(word.toLowerCase())!),
    v.title('CSS colour'),
  );
}

/** Returns `undefined` if the option is not given. */
export function positiveOption(options: Fields, name: string): number | undefined {
  return parse(v.optional(positiveOptionSchema(name)), options[name]);
}

/** Returns `undefined` if the option is not given. */
export function colorOption(options: Fields, name: string): Color | undefined {
  return parse(v.optional(colorOptionSchema(name)), options[name]);
}
