/** The schemas of the values that several properties take. `subject` starts the error message, as in "The width". */
import * as v from 'valibot';
import { limitError, quote } from '../../base/errors';
import { finite, type Schema } from '../../base/schemas';
import { LIMITS } from '../../model/limits';

const MIN_EXTENT = 1e-6;
const COLOR_OR_NONE_PATTERN = /^(none|#([\da-fA-F]{3}|[\da-fA-F]{6}|[\da-fA-F]{8}))$/;

function withinLimit(subject: string): v.GenericValidation<number> {
  return v.check(
    (value: number) => Math.abs(value) <= LIMITS.coordinate,
    () => limitError(subject, LIMITS.coordinate).message,
  );
}

export function coordinate(subject: string): Schema<number> {
  return v.pipe(finite(subject), withinLimit(subject));
}

/** A length may be zero. */
export function length(subject: string): Schema<number> {
  return v.pipe(coordinate(subject), v.minValue(0, `${subject} cannot be less than zero.`), v.title('number from 0'));
}

/** An extent is a length that may not be zero. */
export function extent(subject: string): Schema<number> {
  return v.pipe(
    finite(subject),
    v.minValue(MIN_EXTENT, `${subject} must be more than zero.`),
    withinLimit(subject),
    v.title('number above 0'),
  );
}

export const OPACITY: Schema<number> = v.pipe(
  finite('The opacity'),
  v.check((value) => value >= 0 && value <= 1, 'The opacity must lie between 0 and 100%.'),
  v.title('number from 0 to 1'),
);

function notAColor({ input }: { readonly input: unknown }): string {
  return `A color must be like "#ff8800", or "none", not ${quote(input)}.`;
}

/** Gives a colour in lower case, with `#rgb` written out as `#rrggbb`. */
export const COLOR_OR_NONE: Schema<string> = v.pipe(
  v.string(notAColor),
  v.regex(COLOR_OR_NONE_PATTERN, notAColor),
  v.transform((word) => word.replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3').toLowerCase()),
  v.title('`#rgb`, `#rrggbb`, `#rrggbbaa` or `none`'),
);
