/** A fault in what the user gave, with a message written for them. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function limitError(what: string, limit: number): InputError {
  return new InputError(`${what} is over Plumbdraw's limit of ${limit.toLocaleString('en')}.`);
}

export function requireFinite(values: ArrayLike<number>, what: string): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw new InputError(`${what} must be a finite number, not ${values[i]}.`);
  }
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Describes any value for an error message. `String` throws for some objects, and says little of the others. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}
