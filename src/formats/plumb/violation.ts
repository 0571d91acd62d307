import { InputError } from '../../base/errors';

/** A broken rule of the format, as a clause that the reader or the writer puts into a sentence. */
export class Violation extends Error {}

export function ensure(holds: boolean, message: string): asserts holds {
  if (!holds) throw new Violation(message);
}

/** `error` as the user should see it. */
export function asInputError(error: unknown, opening: string): unknown {
  return error instanceof Violation ? new InputError(`${opening}: ${error.message}.`) : error;
}
