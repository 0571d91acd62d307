/** The arguments of actions: parsing them with the action's schema, and warning of those that it does not read. */
import * as v from 'valibot';
import { quote } from '../base/errors';
import { parse, type Fields, type ObjectSchema } from '../base/schemas';

export type Arguments = Fields;

/** An action without a schema gets its arguments as they were given. */
export function parseArguments(schema: ObjectSchema<Arguments> | undefined, given: Arguments): Arguments {
  return schema ? parse(schema, given) : given;
}

/** Makes a schema that neither checks nor passes on an argument which, given the others, does not apply. */
export function onlyWhere<Parsed>(
  applies: (name: string, given: Arguments) => boolean,
  schema: ObjectSchema<Parsed>,
): ObjectSchema<Parsed> {
  const { entries } = schema;
  const pickApplicable = (input: unknown): unknown => {
    const given = input as Arguments;
    const names = Object.keys(entries).filter((name) => applies(name, given));
    return Object.fromEntries(names.map((name) => [name, given[name]]));
  };
  return { ...v.pipe(v.unknown(), v.transform(pickApplicable), schema), entries };
}

/** Released scripts may pass arguments that nothing reads, so a misspelt one gets a warning and not an error. */
export function warnOfIgnored(receiver: string, given: Arguments, schema: ObjectSchema<unknown> | undefined): void {
  const known = Object.keys(schema?.entries ?? {});
  const ignored = Object.keys(given).filter((name) => !known.includes(name) && given[name] !== undefined);
  if (ignored.length === 0) return;
  const taken = known.length > 0 ? known.join(', ') : 'no arguments';
  console.warn(`Plumbdraw: ${receiver} ignores ${ignored.map(quote).join(', ')}. It takes ${taken}.`);
}
