/** A short cut for `drawing.add`: valibot takes about as long to parse a rectangle as the drawing takes to add it. */
import type * as v from 'valibot';
import type { Fields } from '../base/schemas';

interface FieldTest {
  readonly accepts: (value: unknown) => boolean;
  readonly isRequired: boolean;
}

/**
 * Makes a test which passes only objects that `entries` would accept and leave unchanged. An object that fails may still
 * be valid, and must be parsed in full. The test knows literals and bare `v.custom` schemas, which transform nothing.
 */
export function quickTestFor(entries: v.ObjectEntries): (given: Fields) => boolean {
  const tests = new Map<string, FieldTest>();
  let requiredCount = 0;
  for (const [name, entry] of Object.entries(entries)) {
    const { wrapped, default: fallback } = entry as { wrapped?: v.GenericSchema; default?: unknown };
    // Without a field that has a default, the object would need changing.
    const isRequired = !wrapped || fallback !== undefined;
    const accepts = predicateOf(wrapped ?? entry);
    if (accepts) tests.set(name, { accepts, isRequired });
    if (isRequired) requiredCount++;
  }
  return (given) => {
    let missing = requiredCount;
    for (const name in given) {
      const test = tests.get(name);
      if (!test?.accepts(given[name])) return false;
      if (test.isRequired) missing--;
    }
    return missing === 0;
  };
}

function predicateOf(schema: v.GenericSchema): FieldTest['accepts'] | undefined {
  if ('pipe' in schema) return undefined;
  if ('literal' in schema) return (value) => value === schema.literal;
  return schema.type === 'custom' ? (schema as v.CustomSchema<unknown, undefined>).check : undefined;
}
