import type { CommandRecord } from '../../editor/command-record';
import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/key-map';
import { Chooser } from './chooser';

/** Finds any command that can run now by its name, and shows its key. */
export class CommandChooser extends Chooser {
  private readonly records: Map<string, CommandRecord>;

  constructor(private readonly owner: Editor) {
    super('Commands', '', 'Run', 'Search commands');
    const enabled = owner.commands.all.filter((record) => record.menu && record.enabled?.(owner) !== false);
    this.records = new Map(enabled.map((record) => [`${record.menu!.replace('/', ' › ')} › ${record.label}`, record]));
    for (const name of this.records.keys()) this.include(name);
    this.select(0);
  }

  async pick(): Promise<CommandRecord | undefined> {
    return this.records.get((await this.show(this.owner)) ?? '');
  }

  /** The menus' order is the one that people know. */
  protected override position(_entry: string, entries: readonly string[]): number {
    return entries.length;
  }

  protected override holds(entry: string, word: string): boolean {
    return ` ${entry}`.includes(` ${word}`);
  }

  protected override noteFor(entry: string): string {
    return this.owner.keyMap.chordsFor(this.records.get(entry)!.id).map(chordLabel)[0] ?? '';
  }

  protected override accept(): void {
    if (this.chosen !== undefined) super.accept();
  }
}
