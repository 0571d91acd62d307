/**
 * The valibot schemas with which input from scripts, dialogs and the command line is checked.
 *
 * A schema's message has no subject ("must be a string, not 3."), and `parse` puts the field's path in front of it. A
 * schema that is given a `subject`, such as "The paper", words a whole sentence instead. A schema's title says what it
 * accepts, and with its description goes into docs/commands.md.
 */
import * as v from 'valibot';
import { InputError, quote } from './errors';

export type Schema<Output> = v.GenericSchema<unknown, Output>;

/** A schema for an object, which also lists the schemas of its fields. */
export type ObjectSchema<Output> = Schema<Output> & { readonly entries: v.ObjectEntries };

export type Fields = Readonly<Record<string, unknown>>;

type FieldsOf<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

type Message = (issue: { readonly input: unknown }) => string;

const FIRST_ISSUE_ONLY = { abortEarly: true };

/** Returns the parsed value, or throws an `InputError` that names the first wrong field. `name` starts the field's path. */
export function parse<Output>(schema: Schema<Output>, value: unknown, name = ''): Output {
  const result = v.safeParse(schema, value, FIRST_ISSUE_ONLY);
  if (result.success) return result.output;
  const [{ message, path = [] }] = result.issues;
  const isWholeSentence = /^[A-Z]/.test(message);
  throw new InputError(isWholeSentence ? message : `${pathName(name, path)} ${message}`);
}

/** Returns a name such as `points[1].y`. */
function pathName(root: string, path: readonly v.IssuePathItem[]): string {
  let name = root;
  for (const { type, key } of path) {
    if (type === 'array') name += `[${key}]`;
    else name += name ? `.${String(key)}` : String(key);
  }
  return name;
}

/** Words the message that says what was wanted and what was given. */
export function mustBe(wanted: string, subject?: string): Message {
  const start = subject ? `${subject} must be` : 'must be';
  return ({ input }) => `${start} ${wanted}, not ${quote(input)}.`;
}

export function described<Wrapped extends v.GenericSchema>(
  schema: Wrapped,
  description: string,
): v.SchemaWithPipe<readonly [Wrapped, v.DescriptionAction<v.InferOutput<Wrapped>, string>]> {
  return v.pipe(schema, v.description(description));
}

/** Parses with `first`, and then parses its output with `second`. */
export function chain<Output>(first: Schema<unknown>, second: Schema<Output>): Schema<Output> {
  return v.pipe(first, second);
}

export function finite(subject?: string): Schema<number> {
  const message = mustBe('a finite number', subject);
  return v.pipe(v.number(message), v.finite(message), v.title('number'));
}

export function positive(subject?: string): Schema<number> {
  return v.pipe(finite(subject), v.gtValue(0, mustBe('more than zero', subject)), v.title('number above 0'));
}

export function whole(min: number, subject?: string): Schema<number> {
  const message = mustBe(`a whole number from ${min} up`, subject);
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.title(`whole number from ${min}`));
}

/** This is one test and no pipe, because it runs for every coordinate of every shape that a script adds. */
export function between(min: number, max: number): Schema<number> {
  return v.custom<number>(
    (value) => typeof value === 'number' && value >= min && value <= max,
    (issue) => {
      const range = `from ${min.toLocaleString('en')} to ${max.toLocaleString('en')}`;
      return mustBe(Number.isFinite(issue.input) ? range : 'a finite number')(issue);
    },
  );
}

export function flag(subject?: string): Schema<boolean> {
  return v.pipe(v.boolean(mustBe('true or false', subject)), v.title('`true` or `false`'));
}

/** Accepts any string, even an empty one. */
export function string(): Schema<string> {
  return v.custom<string>((value) => typeof value === 'string', mustBe('a string'));
}

export function isText(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '';
}

/** Accepts a string that is not blank. */
export function text(subject?: string): Schema<string> {
  return v.pipe(v.custom<string>(isText, mustBe('some text', subject)), v.title('text'));
}

export function oneOf<const Choice extends string>(
  choices: readonly Choice[],
  subject?: string,
  wanted = `one of ${choices.join(', ')}`,
): Schema<Choice> {
  const title = choices.map((choice) => `\`${choice}\``).join(', ');
  return v.pipe(v.picklist(choices, mustBe(wanted, subject)), v.title(title));
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Accepts any iterable object, and copies it into an array. A hole becomes `undefined`. */
export function list(): Schema<unknown[]> {
  return v.pipe(
    v.custom<Iterable<unknown>>((value) => isObject(value) && Symbol.iterator in value, mustBe('an array')),
    v.transform((items) => Array.from(items)),
  );
}

export function listOf<Item>(item: Schema<Item>): Schema<Item[]> {
  return v.pipe(list(), v.array(item));
}

/** Accepts any object but an array, and passes it on as it is. */
export function anyObject(): Schema<Fields> {
  return v.custom<Fields>((value) => isObject(value) && !Array.isArray(value), mustBe('an object'));
}

/** Refuses any field but the `known` ones, since a misspelt field would otherwise silently do nothing. */
export function onlyFields(known: readonly string[]): Schema<Fields> {
  const names = new Set(known);
  return v.pipe(
    anyObject(),
    v.rawCheck(({ dataset, addIssue }) => {
      const input = dataset.value as Fields;
      for (const key in input) {
        if (names.has(key)) continue;
        const path = { type: 'object', origin: 'key', input, key, value: input[key] } as const;
        addIssue({ message: `is unknown. Use ${known.join(', ')}.`, path: [path] });
      }
    }),
  );
}

/** Parses the fields that `entries` names, and leaves out all others. */
export function fields<Entries extends v.ObjectEntries>(
  entries: Entries,
  notAnObject: Message = mustBe('an object'),
): ObjectSchema<FieldsOf<Entries>> {
  return v.object(entries, (issue) => {
    if (!issue.path) return notAnObject(issue);
    // A field is missing. Its own schema knows what was wanted.
    const missing = entries[issue.path[0].key as string];
    return v.safeParse(missing, undefined).issues?.[0].message ?? 'is missing.';
  });
}

/** Like `fields`, but refuses an array. */
export function objectOf<Entries extends v.ObjectEntries>(entries: Entries): Schema<FieldsOf<Entries>> {
  return chain(anyObject(), fields(entries));
}

/** Like `objectOf`, but refuses a field that `entries` does not name. */
export function exactObjectOf<Entries extends v.ObjectEntries>(entries: Entries): ObjectSchema<FieldsOf<Entries>> {
  return { ...chain(onlyFields(Object.keys(entries)), fields(entries)), entries };
}
