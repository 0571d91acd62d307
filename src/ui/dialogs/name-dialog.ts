import { TextModel } from '../core/text-model';
import type { Child } from '../core/view';
import { errorMessage, row } from '../widgets/basic';
import { textField } from '../widgets/text-field';
import { BasicDialog } from './basic-dialog';

/** Asks for a name that is not empty. */
export class NameDialog extends BasicDialog<string | undefined> {
  private readonly field: TextModel;
  private problem = '';

  constructor(title: string, name: string) {
    super(title);
    this.field = new TextModel(name, () => {
      this.problem = '';
    });
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(): Child[] {
    return [
      row(0, textField('Name', this.field, { invalid: this.problem !== '' })),
      errorMessage(this.problem),
      this.buttons(),
    ];
  }

  protected override accept(): void {
    const name = this.field.text.trim();
    if (name === '') this.problem = 'Enter a name.';
    else this.finish(name);
  }
}
