/** From the question that a script passes to `editor.ask` to its dialog. */
import * as v from 'valibot';
import {
  anyObject,
  exactObjectOf,
  fields,
  finite,
  flag,
  listOf,
  objectOf,
  oneOf,
  onlyFields,
  parse,
  string,
  text,
} from '../base/schemas';
import type { Unit } from '../geometry/units';
import { FormDialog, type FormField } from '../ui/dialogs/form-dialog';

const QUESTION = fields({ title: text(), message: v.optional(string(), ''), fields: anyObject() });

const FIELD_TYPE = objectOf({ type: oneOf(['text', 'number', 'length', 'checkbox', 'choice']) });
const ANY_FIELD = { type: v.unknown(), label: text() };
const TEXT_FIELD = exactObjectOf({ ...ANY_FIELD, value: v.nullish(string(), '') });
const CHECKBOX_FIELD = exactObjectOf({ ...ANY_FIELD, value: v.nullish(flag(), false) });

const CHOICE_FIELD = exactObjectOf({
  ...ANY_FIELD,
  value: v.optional(v.unknown()),
  options: v.pipe(listOf(text()), v.nonEmpty('is empty.')),
});

const NUMBER_FIELD = v.pipe(
  exactObjectOf({ ...ANY_FIELD, value: v.optional(finite()), min: v.optional(finite()), max: v.optional(finite()) }),
  v.forward(
    v.check(
      ({ min = -Infinity, max = Infinity }) => min <= max,
      ({ input }) => `must be no less than min, not ${input.max}.`,
    ),
    ['max'],
  ),
);

/** The dialog shows lengths in `unit`. */
export function dialogFor(given: unknown, unit: Unit): FormDialog {
  parse(onlyFields(Object.keys(QUESTION.entries)), given, 'question');
  const question = parse(QUESTION, given);
  const form = Object.entries(question.fields).map(([name, field]) => formField(name, field, unit));
  return new FormDialog(question.title, question.message, form);
}

function formField(name: string, given: unknown, unit: Unit): FormField {
  const path = `fields.${name}`;
  const { type } = parse(FIELD_TYPE, given, path);
  switch (type) {
    case 'text':
      return { ...parse(TEXT_FIELD, given, path), name, type };
    case 'checkbox':
      return { ...parse(CHECKBOX_FIELD, given, path), name, type };
    case 'choice': {
      const { label, value, options } = parse(CHOICE_FIELD, given, path);
      const chosen = parse(oneOf(options), value ?? options[0], `${path}.value`);
      return { name, label, type, options: [...new Set(options)], value: chosen };
    }
    case 'number':
    case 'length': {
      const { label, value, min = -Infinity, max = Infinity } = parse(NUMBER_FIELD, given, path);
      return { name, label, type: 'number', value, min, max, unit: type === 'length' ? unit : undefined };
    }
  }
}
