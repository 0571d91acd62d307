import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/keys/key-map';
import { Chooser } from './chooser';

/** Finds any command by its name, and shows its key. Those that cannot run now come last, dimmed. */
export class CommandChooser extends Chooser {
  private readonly actions: Map<string, Action>;
  private readonly disabled: Set<string>;

  constructor(private readonly owner: Editor) {
    super('Commands', '', 'Run', 'Search commands');
    const offered = owner.actions.all.filter((action) => !action.needsArguments);
    const nameOf = ({ menu, label }: Action): string => [...(menu?.split('/') ?? []), label].join(' › ');
    this.actions = new Map(offered.map((action) => [nameOf(action), action]));
    this.disabled = new Set(offered.filter((action) => action.enabled?.(owner) === false).map(nameOf));
    for (const name of this.actions.keys()) {
      if (!this.disabled.has(name)) this.include(name);
    }
    for (const name of this.disabled) this.include(name);
    this.select(0);
  }

  async pick(): Promise<Action | undefined> {
    return this.actions.get((await this.show(this.owner)) ?? '');
  }

  /** Entries stay in the menus' order, which is the one that people know. */
  protected override position(_entry: string, entries: readonly string[]): number {
    return entries.length;
  }

  protected override matchesWord(entry: string, word: string): boolean {
    return ` ${entry}`.includes(` ${word}`);
  }

  protected override noteFor(entry: string): string {
    return this.owner.keyMap.chordsFor(this.actions.get(entry)!.id).map(chordLabel)[0] ?? '';
  }

  protected override isDisabled(entry: string): boolean {
    return this.disabled.has(entry);
  }

  protected override accept(): void {
    if (this.chosen !== undefined && !this.isDisabled(this.chosen)) super.accept();
  }
}
