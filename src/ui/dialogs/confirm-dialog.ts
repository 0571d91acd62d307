import type { KeyInput } from '../../editor/input';
import type { Child } from '../view';
import { button, row, SPACER } from '../widgets';
import { BasicDialog } from './basic-dialog';

export type Confirmation = 'yes' | 'no' | 'cancel';

export class ConfirmDialog extends BasicDialog<Confirmation> {
  protected override width = 380;
  protected override firstFocus = 'Yes';

  cancel(): void {
    this.finish('cancel');
  }

  protected interior(): Child[] {
    const answer = (name: string, reply: Confirmation): Child =>
      button(name, () => this.finish(reply), reply === 'yes');
    return [row(8, SPACER, answer('Cancel', 'cancel'), answer('No', 'no'), answer('Yes', 'yes'))];
  }

  protected override handleKey(input: KeyInput): boolean {
    const letter = input.mod || input.alt ? '' : input.key.toLowerCase();
    if (letter !== 'y' && letter !== 'n') return super.handleKey(input);
    this.finish(letter === 'y' ? 'yes' : 'no');
    return true;
  }
}
