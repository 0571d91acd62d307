import { InputError } from '../../base/errors';

/** A broken rule of the format, as a clause that the reader or the writer puts into a sentence. */
export class Violation extends Error {}

export function ensure(holds: boolean, message: string): asserts holds {
  if (!holds) throw new Violation(message);
}

/**
 * Turns a `Violation` into a sentence for the user that starts with `opening`. Other errors are returned as they are.
 */
export function asInputError(error: unknown, opening: string): unknown {
  return error instanceof Violation ? new InputError(`${opening}: ${error.message}.`) : error;
}
