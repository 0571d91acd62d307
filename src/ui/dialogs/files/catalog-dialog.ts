import type { Editor } from '../../../editor/editor';
import type { CatalogEntry } from '../../../storage/database';
import { formatCount } from '../../core/text';
import type { Child } from '../../core/view';
import { button, row } from '../../widgets/basic';
import { Chooser } from '../chooser';

/** What the dialog can have done to a drawing. Each may put up dialogs of its own. */
export interface CatalogActions {
  list(): Promise<CatalogEntry[]>;
  /** Resolves to the id of the drawing to highlight afterwards. */
  rename(card: CatalogEntry): Promise<string>;
  duplicate(card: CatalogEntry): Promise<string>;
  delete(card: CatalogEntry): Promise<string>;
}

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The drawings that are kept in this browser. */
export class CatalogDialog extends Chooser {
  protected override width = 580;
  private cards = new Map<string, CatalogEntry>();
  private reverting = false;

  constructor(private readonly actions: CatalogActions) {
    super('Drawings in this browser', '', 'Open', 'Search by name');
  }

  /** Resolves to the drawing to open, and whether to revert it too. */
  async pick(editor: Editor): Promise<{ card: CatalogEntry; revert: boolean } | undefined> {
    await this.refresh();
    const entry = await this.show(editor);
    const card = this.cards.get(entry ?? '');
    return card && { card, revert: this.reverting };
  }

  protected override interior(): Child[] {
    const card = this.cards.get(this.chosen ?? '');
    const action = (name: string, act: (chosen: CatalogEntry) => Promise<string>): Child =>
      button(
        name,
        () => void (card && act(card).then((id) => this.refresh(id), this.editor?.window?.report)),
        false,
        !card,
      );
    const revert = (): void => {
      this.reverting = true;
      this.accept();
    };
    const { rename, duplicate, delete: remove } = this.actions;
    const others = [action('Rename', rename), action('Duplicate', duplicate), action('Delete', remove)];
    const buttons = this.buttons('Open', ...others, button('Revert', revert, false, !card));
    return [row(0, this.fieldView()), this.addScroller(this.listView()), buttons];
  }

  protected override noteFor(entry: string): string {
    const { shapes, updated } = this.cards.get(entry)!;
    return `${formatCount(shapes)} ${shapes === 1 ? 'shape' : 'shapes'} · ${when.format(updated)}`;
  }

  protected override accept(): void {
    if (this.chosen !== undefined) super.accept();
  }

  /** Drawings of the same name are told apart by a number. */
  private async refresh(highlighted?: string): Promise<void> {
    const cards = (await this.actions.list()).sort((a, b) => b.updated - a.updated);
    this.cards = new Map();
    this.clear();
    for (const card of cards) {
      let entry = card.name;
      for (let number = 2; this.cards.has(entry); number++) entry = `${card.name} (${number})`;
      this.cards.set(entry, card);
      this.include(entry);
    }
    const wanted = highlighted ?? cards[0]?.id;
    this.select(this.matches.findIndex((entry) => this.cards.get(entry)?.id === wanted));
    this.subtitle = cards.length === 0 ? 'Drawings are kept here as soon as you edit them.' : '';
  }
}
