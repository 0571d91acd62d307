import { InputError } from '../base/errors';
import { finite, flag, oneOf, refuse, text } from '../editor/arguments';
import { fieldsOf, listOf, optional, string } from '../editor/fields';
import type { Unit } from '../geometry/units';
import { FormDialog, type FormField } from '../ui/dialogs/form-dialog';

const EXTRAS = { text: [], number: ['min', 'max'], length: ['min', 'max'], checkbox: [], choice: ['options'] };
const TYPES = Object.keys(EXTRAS) as (keyof typeof EXTRAS)[];

/** The dialog for a script's question. Lengths are shown in `unit`. */
export function dialogFor(question: unknown, unit: Unit): FormDialog {
  const { title, message = '', fields } = fieldsOf(question, 'question', ['title', 'message', 'fields']);
  const form = Object.entries(fieldsOf(fields, 'fields')).map(([name, field]) => formField(name, field, unit));
  return new FormDialog(text(title, 'title'), string(message, 'message'), form);
}

function formField(name: string, field: unknown, unit: Unit): FormField {
  const at = `fields.${name}`;
  const type = oneOf(fieldsOf(field, at).type, TYPES, `${at}.type`);
  const { value, ...given } = fieldsOf(field, at, ['type', 'label', 'value', ...EXTRAS[type]]);
  const naming = { name, label: text(given.label, `${at}.label`) };
  if (type === 'text') return { ...naming, type, value: string(value ?? '', `${at}.value`) };
  if (type === 'checkbox') return { ...naming, type, value: flag(value ?? false, `${at}.value`) };
  if (type === 'choice') {
    const options = listOf(given.options, `${at}.options`).map((option, i) => text(option, `${at}.options[${i}]`));
    if (options.length === 0) throw new InputError(`${at}.options is empty.`);
    return {
      ...naming,
      type,
      options: [...new Set(options)],
      value: oneOf(value ?? options[0], options, `${at}.value`),
    };
  }
  const min = optional(given.min, `${at}.min`, finite) ?? -Infinity;
  const max = optional(given.max, `${at}.max`, finite) ?? Infinity;
  if (max < min) refuse(`${at}.max`, 'no less than min', max);
  const number = optional(value, `${at}.value`, finite);
  return { ...naming, type: 'number', value: number, min, max, unit: type === 'length' ? unit : undefined };
}
