import type { Doc } from '../history/doc';
import { entryFromData } from '../history/history';
import type { JournalEntry } from './database';

/** Whether the drawing's tables are as they were when `entry` was made, so that its indices mean the same. */
export function fitsTables({ drawing }: Doc, { mark }: JournalEntry): boolean {
  const now = drawing.tables.mark();
  return now.lists === mark.lists && now.values === mark.values;
}

export function replay(doc: Doc, entry: JournalEntry): void {
  const { tables, change } = entry;
  if (!fitsTables(doc, entry)) throw new Error('The entry does not follow on from the one before it.');
  doc.drawing.tables.append(tables);
  doc.queue.replay(change.type === 'do' ? { type: 'do', entry: entryFromData(change) } : change);
  if (entry.isCheckpoint) doc.drawing.tables.forgetDuplicates();
}
