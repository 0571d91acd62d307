import { parseArgs } from 'node:util';
import { InputError } from '../base/errors';

type OptionTypes = Record<string, 'string' | 'boolean'>;

export type Options<Types extends OptionTypes> = {
  readonly [Name in keyof Types]?: Types[Name] extends 'string' ? string : true;
};

/** Splits a command's arguments into the options that `types` names and the files. */
export function parseArguments<const Types extends OptionTypes>(
  args: string[],
  types: Types,
): { options: Options<Types>; files: string[] } {
  const options = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  // Strict parsing has messages of its own, but they run to several lines.
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(types, name)) throw new InputError(`${rawName} is not an option here. See plumbdraw --help.`);
    const isMissing = value === undefined || (!inlineValue && value.startsWith('--'));
    if (types[name] === 'string' && isMissing) throw new InputError(`${rawName} needs a value.`);
    if (types[name] === 'boolean' && value !== undefined) throw new InputError(`${rawName} takes no value.`);
  }
  return { options: values as Options<Types>, files: positionals };
}
