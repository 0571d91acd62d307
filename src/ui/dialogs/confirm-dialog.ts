import type { Editor } from '../../editor/editor';
import type { KeyInput } from '../../editor/input';
import type { Child } from '../core/view';
import { button, row, SPACER } from '../widgets/basic';
import { BasicDialog } from './basic-dialog';

export type Confirmation = 'yes' | 'no' | 'cancel';

export class ConfirmDialog extends BasicDialog<Confirmation> {
  /** The buttons' labels. Without a label for No, there is no such button. */
  labels: { readonly yes: string; readonly no?: string } = { yes: 'Yes', no: 'No' };
  protected override width = 380;
  /** The answer that Enter gives at first. */
  protected preferred: 'yes' | 'no' = 'yes';

  override show(editor: Editor): Promise<Confirmation> {
    this.firstFocus = this.labels[this.preferred];
    return super.show(editor);
  }

  cancel(): void {
    this.finish('cancel');
  }

  protected interior(): Child[] {
    const cancel = button('Cancel', () => this.cancel());
    const other = this.preferred === 'yes' ? 'no' : 'yes';
    return [row(8, SPACER, cancel, this.buttonFor(other), this.buttonFor(this.preferred))];
  }

  protected override handleKey(input: KeyInput): boolean {
    const letter = input.mod || input.alt ? '' : input.key.toLowerCase();
    if (letter !== 'y' && letter !== 'n') return super.handleKey(input);
    this.finish(letter === 'y' ? 'yes' : 'no');
    return true;
  }

  private buttonFor(answer: 'yes' | 'no'): Child {
    const label = this.labels[answer];
    return label !== undefined && button(label, () => this.finish(answer), answer === this.preferred);
  }
}
