import type { Child } from '../core/view';
import { button, row, SPACER } from '../widgets/basic';
import { BasicDialog } from './basic-dialog';

/** Asks which area to export, where the page would cut shapes off. */
export class OffPageDialog extends BasicDialog<'page' | 'drawing' | undefined> {
  protected override width = 400;
  protected override firstFocus = 'Whole drawing';

  constructor(warning: string) {
    super('Export the whole drawing?', warning);
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(): Child[] {
    const cancel = button('Cancel', () => this.cancel());
    const page = button('Page only', () => this.finish('page'));
    const drawing = button('Whole drawing', () => this.finish('drawing'), true);
    return [row(8, SPACER, cancel, page, drawing)];
  }
}
