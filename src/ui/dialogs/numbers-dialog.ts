import { InputError } from '../../base/errors';
import { parseNumbers } from '../../editor/lengths/parse-numbers';
import { UNITS, type Unit } from '../../geometry/units';
import { TextModel } from '../core/text-model';
import type { Child } from '../core/view';
import { errorMessage, row } from '../widgets/basic';
import { radioGroup } from '../widgets/radio-group';
import { textField } from '../widgets/text-field';
import { BasicDialog } from './basic-dialog';

export interface NumbersQuestion<Answer> {
  readonly title: string;
  readonly subtitle: string;
  /** What the field is called. */
  readonly name: string;
  readonly text: string;
  /** How many numbers the field takes at most. */
  readonly maxCount: 1 | 2;
  /** For lengths, this is the unit that is chosen at first. */
  readonly unit?: Unit;
  /** Makes the answer, or throws an `InputError` that says what is wrong. Lengths come in pixels. */
  read(numbers: number[]): Answer;
}

/** Asks for one or two numbers. It stays open, with a message, until they are valid. */
export class NumbersDialog<Answer> extends BasicDialog<Answer | undefined> {
  protected readonly field: TextModel;
  private unit?: Unit;
  private problem = '';

  constructor(private readonly question: NumbersQuestion<Answer>) {
    super(question.title, question.subtitle);
    this.field = new TextModel(question.text, () => {
      this.problem = '';
    });
    this.unit = question.unit;
  }

  /** The answer that the field gives now. Throws an `InputError` if the text is not valid. */
  get values(): Answer {
    return this.question.read(parseNumbers(this.field.text, this.question.maxCount, this.unit));
  }

  /** Highlights the numbers, so that typing replaces them. */
  selectValues(): void {
    this.field.selectAll();
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(): Child[] {
    const options = UNITS.map((unit) => [unit, unit] as const);
    const choose = (unit: Unit): void => {
      this.unit = unit;
    };
    return [
      row(0, textField(this.question.name, this.field, { invalid: this.problem !== '' })),
      errorMessage(this.problem),
      this.unit && radioGroup({ id: 'unit', name: 'Unit', options, value: this.unit, choose }),
      this.buttons(),
    ];
  }

  protected override accept(): void {
    try {
      this.finish(this.values);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = error.message;
      this.selectValues();
      this.focusOn(this.question.name);
    }
  }
}
