import type { KeyInput } from '../../editor/input';
import type { Alignment } from '../../geometry/alignment';
import type { Child } from '../core/view';
import { button, row, SPACER } from '../widgets/basic';
import { SentenceList } from '../widgets/sentence-list';
import { BasicDialog } from './basic-dialog';

/** A message with one button. Any key that types a character dismisses it too. */
export class AcknowledgeDialog extends BasicDialog<void> {
  protected override width = 400;
  private readonly details: SentenceList;

  constructor(title?: string, subtitle?: string, alignment?: Alignment, details: readonly string[] = []) {
    super(title, subtitle, alignment);
    this.details = new SentenceList('Details', details);
  }

  cancel(): void {
    this.finish();
  }

  protected interior(): Child[] {
    const ok = button('OK', () => this.finish(), true);
    return [this.details.view(this.room), row(8, SPACER, ok)];
  }

  protected override handleKey(input: KeyInput): boolean {
    if (this.details.handleKey(input)) return true;
    if (input.key.length > 1 || input.mod) return super.handleKey(input);
    this.finish();
    return true;
  }
}
