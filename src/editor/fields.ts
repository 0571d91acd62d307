/** Checks for the objects that scripts pass. Each names the field that is wrong. */
import { InputError } from '../base/errors';
import { finite, refuse, type Arguments } from './arguments';

/** With `known`, any other field is refused: a misspelt one would otherwise do nothing, silently. */
export function fieldsOf(value: unknown, name: string, known?: readonly string[]): Arguments {
  if (typeof value !== 'object' || value === null) refuse(name, 'an object', value);
  if (Array.isArray(value)) throw new InputError(`${name} must be an object, not an array.`);
  for (const field in value) {
    if (known && !known.includes(field)) throw new InputError(`${name}.${field} is unknown. Use ${known.join(', ')}.`);
  }
  return value as Arguments;
}

/** A hole in it becomes `undefined`. */
export function listOf(value: unknown, name: string): unknown[] {
  const isList = typeof value === 'object' && value !== null && Symbol.iterator in value;
  return isList ? Array.from(value as Iterable<unknown>) : refuse(name, 'an array', value);
}

export function between(value: unknown, name: string, least: number, most: number): number {
  const number = finite(value, name);
  if (number >= least && number <= most) return number;
  return refuse(name, `from ${least.toLocaleString('en')} to ${most.toLocaleString('en')}`, value);
}

/** It may be empty. */
export function string(value: unknown, name: string): string {
  return typeof value === 'string' ? value : refuse(name, 'a string', value);
}

export function optional<T>(value: unknown, name: string, check: (value: unknown, name: string) => T): T | undefined {
  return value === undefined ? undefined : check(value, name);
}
