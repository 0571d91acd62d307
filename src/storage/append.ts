import { stepBytes } from '../commands/step';
import { change, type Database, type Details, type JournalEntry } from './database';
import { seal } from './seal';

/** What one write adds to a drawing in the catalog. */
export interface Addition {
  readonly id: string;
  /** The number of the first entry. */
  readonly first: number;
  readonly entries: readonly JournalEntry[];
  readonly changes?: Partial<Details>;
  /** How many shapes the drawing has after it. */
  readonly shapes: number;
}

/** Nothing is written if another tab has deleted the drawing, or has appended first. */
export type Outcome = 'written' | 'deleted' | 'overtaken';

export function append(database: Database, { id, first, entries, changes, shapes }: Addition): Promise<Outcome> {
  return change(database, ['cards', 'journal'], async (transaction) => {
    const card = await transaction.objectStore('cards').get(id);
    if (!card) return 'deleted';
    if (entries.length > 0 && card.head !== first - 1) return 'overtaken';
    for (const [i, entry] of entries.entries())
      await transaction.objectStore('journal').put(seal(entry), [id, first + i]);
    const kept = card.kept || entries.length > 0 || changes?.name !== undefined;
    const edited = entries.length > 0 && { head: card.head + entries.length, shapes, updated: Date.now() };
    await transaction.objectStore('cards').put({ ...card, ...changes, ...edited, kept }, id);
    return 'written';
  });
}

/** About how much the entries' steps hold. */
export function entryBytes(entries: readonly JournalEntry[]): number {
  const steps = entries.flatMap(({ change: made }) => (made.type === 'do' ? made.steps : []));
  return steps.reduce((sum, step) => sum + stepBytes(step), 0);
}
