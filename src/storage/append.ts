import { stepBytes } from '../history/step';
import { withChecksum } from './checksum';
import { change, type Database, type Details, type JournalEntry } from './database';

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
  const checksummed = entries.map(withChecksum);
  return change(database, ['cards', 'journal'], async (transaction) => {
    const catalogEntry = await transaction.objectStore('cards').get(id);
    if (!catalogEntry) return 'deleted';
    const journal = transaction.objectStore('journal');
    if (entries.length > 0 && catalogEntry.head < first - 1) return 'overtaken';
    for (const [i, entry] of checksummed.entries()) {
      const key: [string, number] = [id, first + i];
      if (first + i > catalogEntry.head) await journal.put(entry, key);
      // An earlier attempt may have been written though its answer never came. Anything else there is another tab's.
      else if ((await journal.get(key))?.checksum !== entry.checksum) return 'overtaken';
    }
    const head = Math.max(catalogEntry.head, first + entries.length - 1);
    const kept = catalogEntry.kept || entries.length > 0 || changes?.name !== undefined;
    const edited = entries.length > 0 && { head, shapes, updated: Date.now() };
    await transaction.objectStore('cards').put({ ...catalogEntry, ...changes, ...edited, kept }, id);
    return 'written';
  });
}

/** About how much the entries hold. */
export function entryBytes(entries: readonly JournalEntry[]): number {
  let bytes = 0;
  for (const { tables, change: made } of entries) {
    bytes += tables.numbers.byteLength;
    for (const text of tables.values) bytes += text.length;
    for (const step of made.type === 'do' ? made.steps : []) bytes += stepBytes(step);
  }
  return bytes;
}
