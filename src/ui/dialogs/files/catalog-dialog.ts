import type { Editor } from '../../../editor/editor';
import type { CatalogEntry } from '../../../storage/database';
import { formatCount } from '../../core/text';
import type { Child } from '../../core/view';
import { button, row } from '../../widgets/basic';
import { Chooser } from '../chooser';

/** Acts on a stored drawing, perhaps through dialogs of its own, and resolves to the id of the drawing to highlight. */
type CatalogOperation = (entry: CatalogEntry) => Promise<string>;

/** What the dialog can ask of the catalog. */
export interface CatalogActions {
  readonly list: () => Promise<CatalogEntry[]>;
  readonly rename: CatalogOperation;
  readonly duplicate: CatalogOperation;
  readonly delete: CatalogOperation;
}

const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Lists the drawings that are kept in this browser. */
export class CatalogDialog extends Chooser {
  protected override width = 580;
  /** The drawings by their labels in the list, newest first. */
  private drawings = new Map<string, CatalogEntry>();
  private reverting = false;

  constructor(private readonly actions: CatalogActions) {
    super('Drawings in this browser', '', 'Open', 'Search by name');
  }

  /** Resolves to the drawing to open, and whether to revert it too. */
  async pick(editor: Editor): Promise<{ entry: CatalogEntry; revert: boolean } | undefined> {
    await this.reload();
    const label = await this.show(editor);
    const entry = this.drawings.get(label ?? '');
    return entry && { entry, revert: this.reverting };
  }

  protected override interior(): Child[] {
    const { actions } = this;
    const chosen = this.drawings.get(this.chosen ?? '');
    const operationButton = (
      name: string,
      operation: CatalogOperation,
      refresh: (id: string) => Promise<void>,
    ): Child => {
      const activate = (): void => {
        if (!chosen) return;
        operation(chosen).then(refresh, (error: unknown) => this.editor?.window?.report(error));
      };
      return button(name, activate, false, !chosen);
    };
    const revert = (): void => {
      this.reverting = true;
      this.accept();
    };
    const buttons = this.buttons(
      'Open',
      operationButton('Rename', actions.rename, (id) => this.updateRows(id)),
      operationButton('Duplicate', actions.duplicate, (id) => this.reload(id)),
      operationButton('Delete', actions.delete, (id) => this.updateRows(id)),
      button('Revert', revert, false, !chosen),
    );
    return [row(0, this.fieldView()), this.addScroller(this.listView()), buttons];
  }

  protected override noteFor(label: string): string {
    const { shapes, updated } = this.drawings.get(label)!;
    return `${formatCount(shapes)} ${shapes === 1 ? 'shape' : 'shapes'} · ${dateFormat.format(updated)}`;
  }

  protected override accept(): void {
    if (this.chosen !== undefined) super.accept();
  }

  /** Fills the list afresh from the catalog. */
  private async reload(highlightId?: string): Promise<void> {
    this.drawings = byLabel(await this.actions.list());
    this.clear();
    for (const label of this.drawings.keys()) this.include(label);
    this.showChange(highlightId);
  }

  /** Takes out the labels that are no longer in the catalog and puts in the new ones. The other rows stay. */
  private async updateRows(highlightId: string): Promise<void> {
    const drawings = byLabel(await this.actions.list());
    const former = this.drawings;
    this.drawings = drawings;
    for (const label of former.keys()) {
      if (!drawings.has(label)) this.exclude(label);
    }
    for (const label of drawings.keys()) {
      if (!former.has(label)) this.include(label);
    }
    this.showChange(highlightId);
  }

  /** Highlights the drawing with that id, or with no id the newest, and explains the list if it is empty. */
  private showChange(highlightId?: string): void {
    const [newest] = this.drawings.values();
    const wanted = highlightId ?? newest?.id;
    this.select(this.matches.findIndex((label) => this.drawings.get(label)?.id === wanted));
    this.subtitle = newest ? '' : 'Drawings are kept here as soon as you edit them.';
  }
}

/** Gives each drawing a label of its own, newest first. Drawings of the same name are told apart by a number. */
function byLabel(entries: readonly CatalogEntry[]): Map<string, CatalogEntry> {
  const labeled = new Map<string, CatalogEntry>();
  for (const entry of entries.toSorted((a, b) => b.updated - a.updated)) {
    let label = entry.name;
    for (let number = 2; labeled.has(label); number++) label = `${entry.name} (${number})`;
    labeled.set(label, entry);
  }
  return labeled;
}
