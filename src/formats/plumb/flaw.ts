import { InputError } from '../../base/errors';

/** A broken rule of the format, as a clause that the reader or the writer puts into a sentence. */
export class Flaw extends Error {}

export function demand(holds: boolean, flaw: string): asserts holds {
  if (!holds) throw new Flaw(flaw);
}

/** `error` as the user should see it. */
export function explained(error: unknown, opening: string): unknown {
  return error instanceof Flaw ? new InputError(`${opening}: ${error.message}.`) : error;
}
