/** Checks at the door for what scripts pass to commands and state variables. */
import { InputError, quote } from '../base/errors';

export type Arguments = Readonly<Record<string, unknown>>;

export function refuse(name: string, wanted: string, value: unknown): never {
  throw new InputError(`${name} must be ${wanted}, not ${quote(value)}.`);
}

export function finite(value: unknown, name: string): number {
  return typeof value === 'number' && Number.isFinite(value) ? value : refuse(name, 'a finite number', value);
}

export function positive(value: unknown, name: string): number {
  return finite(value, name) > 0 ? (value as number) : refuse(name, 'more than zero', value);
}

export function whole(value: unknown, name: string, least = 1): number {
  const isWhole = Number.isInteger(value) && (value as number) >= least;
  return isWhole ? (value as number) : refuse(name, `a whole number from ${least} up`, value);
}

export function flag(value: unknown, name: string): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value);
}

export function text(value: unknown, name: string): string {
  return typeof value === 'string' && value.trim() !== '' ? value : refuse(name, 'some text', value);
}

export function oneOf<T extends string>(value: unknown, choices: readonly T[], name: string): T {
  return choices.includes(value as T) ? (value as T) : refuse(name, `one of ${choices.join(', ')}`, value);
}

/** Arguments that nothing reads have always been let through, so a misspelt one is only warned of. */
export function warnOfIgnored(taker: string, given: Arguments, known: readonly string[]): void {
  const ignored = Object.keys(given).filter((name) => !known.includes(name) && given[name] !== undefined);
  if (ignored.length === 0) return;
  const taken = known.length > 0 ? known.join(', ') : 'no arguments';
  console.warn(`Plumbdraw: ${taker} ignores ${ignored.map(quote).join(', ')}. It takes ${taken}.`);
}
