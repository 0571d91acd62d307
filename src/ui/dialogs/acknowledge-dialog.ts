import type { KeyInput } from '../../editor/input';
import type { Child } from '../view';
import { button, row, SPACER } from '../widgets';
import { BasicDialog } from './basic-dialog';

/** A message with one button. Any key that types a character dismisses it too. */
export class AcknowledgeDialog extends BasicDialog<void> {
  protected override width = 400;

  cancel(): void {
    this.finish();
  }

  protected interior(): Child[] {
    return [
      row(
        8,
        SPACER,
        button('OK', () => this.finish(), true),
      ),
    ];
  }

  protected override handleKey(input: KeyInput): boolean {
    if (input.key.length > 1 || input.mod) return super.handleKey(input);
    this.finish();
    return true;
  }
}
