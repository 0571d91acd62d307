import { InputError } from '../../base/errors';
import { parseNumbers } from '../../editor/lengths/parse-numbers';
import { PIXELS_PER_UNIT, type Unit } from '../../geometry/units';
import { TextModel } from '../core/text-model';
import { colors } from '../core/theme';
import type { Child, View } from '../core/view';
import { column, errorMessage, label, row } from '../widgets/basic';
import { checkbox } from '../widgets/checkbox';
import { radioGroup } from '../widgets/radio-group';
import { textField } from '../widgets/text-field';
import { BasicDialog } from './basic-dialog';

interface NumberField {
  readonly type: 'number';
  readonly value?: number;
  readonly min: number;
  readonly max: number;
  /** A length has a unit. Its value is in pixels, but is shown in this unit. */
  readonly unit?: Unit;
}

export type FormField = { readonly name: string; readonly label: string } & (
  | NumberField
  | { readonly type: 'text'; readonly value: string }
  | { readonly type: 'checkbox'; readonly value: boolean }
  | { readonly type: 'choice'; readonly value: string; readonly options: readonly string[] }
);

/** A field as the user fills it in. */
interface FieldInput {
  view(invalid: boolean): View;
  /** Throws an `InputError` that says what is wrong. */
  read(): unknown;
}

/** Options that are longer than this together stand one under another. */
const MAX_CHARACTERS_IN_ROW = 36;
/** A radio button's dot and gaps, in characters. */
const OPTION_OVERHEAD = 4;

/** Asks for any fields. It stays open, with a message, until they are all valid. */
export class FormDialog extends BasicDialog<Record<string, unknown> | undefined> {
  private readonly inputs: FieldInput[];
  private problem?: { readonly index: number; readonly message: string };

  constructor(
    title: string,
    message: string,
    private readonly fields: readonly FormField[],
  ) {
    super(title, message);
    const clearProblem = (): void => {
      this.problem = undefined;
    };
    this.inputs = fields.map((field, i) => inputFor(field, idOf(i), clearProblem));
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(): Child[] {
    const views = this.inputs.map((input, i) => input.view(i === this.problem?.index));
    return [...views, errorMessage(this.problem?.message ?? ''), this.buttons()];
  }

  protected override accept(): void {
    const values: [string, unknown][] = [];
    for (const [index, { name, label }] of this.fields.entries()) {
      try {
        values.push([name, this.inputs[index].read()]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.problem = { index, message: `${label}: ${error.message}` };
        return this.focusOn(idOf(index));
      }
    }
    this.finish(Object.fromEntries(values));
  }
}

/** A field's name cannot be its id, since a button could have the same name. */
function idOf(index: number): string {
  return `field${index}`;
}

function inputFor(field: FormField, id: string, edited: () => void): FieldInput {
  const name = field.label;
  const captioned = (view: View): View => column(5, mutedLabel(name), view);
  if (field.type === 'checkbox') {
    let { value } = field;
    const toggle = (): void => {
      value = !value;
    };
    return { view: () => checkbox(id, name, value, toggle), read: () => value };
  }
  if (field.type === 'choice') {
    let { value } = field;
    const options = field.options.map((option) => [option, option] as const);
    const characters = field.options.reduce((sum, { length }) => sum + length + OPTION_OVERHEAD, 0);
    const columns = characters > MAX_CHARACTERS_IN_ROW ? 1 : options.length;
    const choose = (option: string): void => {
      value = option;
    };
    return { view: () => captioned(radioGroup({ id, name, options, value, choose }, columns)), read: () => value };
  }
  const model = new TextModel(field.type === 'text' ? field.value : textOf(field.value, field.unit), edited);
  const unit = field.type === 'number' && field.unit;
  return {
    view: (invalid) =>
      captioned(row(8, textField(name, model, { invalid, control: { id } }), unit && mutedLabel(unit))),
    read: () => (field.type === 'text' ? model.text : numberIn(model, field)),
  };
}

function mutedLabel(text: string): View {
  return label(text, { color: colors.muted });
}

function textOf(value: number | undefined, unit: Unit = 'px'): string {
  return value === undefined ? '' : String(Number((value / PIXELS_PER_UNIT[unit]).toPrecision(6)));
}

function numberIn(model: TextModel, { value, min, max, unit }: NumberField): number {
  model.selectAll();
  // A value that the user left alone keeps the digits that are not shown.
  const isUnchanged = value !== undefined && model.text === textOf(value, unit);
  const number = isUnchanged ? value : parseNumbers(model.text, 1, unit)[0];
  if (number < min) throw new InputError(`Enter at least ${textOf(min, unit)}.`);
  if (number > max) throw new InputError(`Enter at most ${textOf(max, unit)}.`);
  return number;
}
