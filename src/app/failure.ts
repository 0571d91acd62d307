import { InputError, messageOf } from '../base/errors';
import { isCancellation } from './workers/run-job';

/** A failure with a heading for its dialog. Its message includes the heading, for scripts. */
export class Failure extends InputError {
  constructor(
    readonly title: string,
    cause: unknown,
  ) {
    super(`${title}. ${messageOf(cause)}`, { cause });
  }
}

/** Passes `work` on, and gives its failure this title. A cancellation stays as it is. */
export function failingAs<T>(title: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw isCancellation(error) ? error : new Failure(title, error);
  });
}
