import type { KeyInput } from '../../../editor/input';
import type { Child } from '../../core/view';
import { SentenceList } from '../../widgets/sentence-list';
import { ConfirmDialog } from '../confirm-dialog';

const ADVICE = 'Save a Copy writes a .plumb file that keeps the whole drawing, and leaves this file as it is.';

/** Asks before a save destroys something. Yes overwrites. No, which is the default, saves a copy and loses nothing. */
export class OverwriteDialog extends ConfirmDialog {
  override labels = { yes: 'Overwrite', no: 'Save a Copy' };
  protected override width = 520;
  protected override preferred = 'no' as const;
  private readonly losses: SentenceList;

  private constructor(title: string, subtitle: string, losses: readonly string[]) {
    super(title, subtitle);
    this.losses = new SentenceList('What would be lost', losses);
  }

  static forLosses(name: string, losses: readonly string[]): OverwriteDialog {
    return new OverwriteDialog(`Overwrite “${name}”?`, `${ADVICE} Overwriting loses or changes all of this:`, losses);
  }

  static forChangedFile(name: string): OverwriteDialog {
    const warning = 'Overwriting it with your version loses those changes.';
    return new OverwriteDialog(`“${name}” has changed on disk`, `${warning} ${ADVICE}`, []);
  }

  protected override interior(): Child[] {
    return [this.losses.view(this.room), ...super.interior()];
  }

  protected override handleKey(input: KeyInput): boolean {
    return this.losses.handleKey(input) || super.handleKey(input);
  }
}
