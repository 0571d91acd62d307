/** Work on whole drawings in the database. It takes as long as a drawing is large, so the page has a worker do it. */
import { InputError } from '../base/errors';
import { Doc } from '../history/doc';
import { History, type HistoryData } from '../history/history';
import { Drawing, type Snapshot } from '../model/drawing';
import type { DrawingData } from '../model/ecs/batch';
import { packed, unpacked } from './bulk';
import { withChecksum, verified, type Checksummed } from './checksum';
import {
  change,
  entriesOf,
  openDatabase,
  type CatalogEntry,
  type Checkpoint,
  type Database,
  type JournalEntry,
} from './database';
import { pruned } from './prune';
import { replay } from './replay';

export interface Loaded {
  readonly catalogEntry: CatalogEntry;
  readonly snapshot: Snapshot;
  readonly history: HistoryData;
  /** How many entries lie after the checkpoint. */
  readonly tail: number;
  /** How many of the latest entries were damaged, and have been set aside. */
  readonly dropped: number;
}

/** Runs `work` with a connection of its own to the database named `storage`. */
export async function withDatabase<T>(
  storage: string | undefined,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const database = await openDatabase(storage);
  return work(database).finally(() => database.close());
}

/** Adds a drawing to the catalog. */
export function store(
  catalogEntry: CatalogEntry,
  data: DrawingData,
  history: HistoryData,
  storage?: string,
): Promise<void> {
  return withDatabase(storage, (database) => storeIn(database, catalogEntry, data, history));
}

export function storeIn(
  database: Database,
  catalogEntry: CatalogEntry,
  data: DrawingData,
  history: HistoryData,
): Promise<void> {
  const checkpoint = packed(withChecksum({ number: catalogEntry.head, data, history }));
  return change(database, ['cards', 'checkpoints'], async (transaction) => {
    await transaction.objectStore('checkpoints').put(checkpoint, catalogEntry.id);
    await transaction.objectStore('cards').put(catalogEntry, catalogEntry.id);
  });
}

/** Replays the journal as far as it is sound. What comes after that is moved aside, never deleted. */
export function load(id: string, storage?: string): Promise<Loaded> {
  return withDatabase(storage, async (database) => {
    const { catalogEntry, checkpoint, entries } = await read(database, id);
    const { doc, count } = rebuild(checkpoint, entries);
    const head = checkpoint.number + count;
    if (head < catalogEntry.head) await setAside(database, catalogEntry, head);
    const snapshot = doc.drawing.transfer();
    return {
      catalogEntry: { ...catalogEntry, head },
      snapshot,
      history: doc.history.toData(),
      tail: count,
      dropped: catalogEntry.head - head,
    };
  });
}

/** Folds the journal into the checkpoint, so that loading stays quick. Edits can go on meanwhile. */
export function compact(id: string, storage?: string): Promise<void> {
  return withDatabase(storage, async (database) => {
    const { checkpoint, entries } = await read(database, id);
    // Unused table entries can be dropped only at a journal entry that is marked for it.
    const prunable = entries.findLastIndex((entry) => entry.content?.isCheckpoint) + 1;
    const { doc, count } = rebuild(checkpoint, prunable > 0 ? entries.slice(0, prunable) : entries);
    const number = checkpoint.number + count;
    const history = doc.history.toData();
    const whole = doc.drawing.toData();
    const next = packed(withChecksum({ number, data: count === prunable ? pruned(whole, history) : whole, history }));
    await change(database, ['cards', 'checkpoints', 'journal', 'saved'], async (transaction) => {
      const journal = transaction.objectStore('journal');
      const saved = transaction.objectStore('saved');
      const catalogEntry = await transaction.objectStore('cards').get(id);
      // Another tab may have deleted the drawing, or compacted further.
      if (!catalogEntry || count === 0 || (await journal.count([id, number])) === 0) return;
      if (isSavedState(checkpoint, catalogEntry) && (await saved.count(id)) === 0) {
        await saved.put(packed(withChecksum(checkpoint.data)), id);
      }
      await transaction.objectStore('checkpoints').put(next, id);
      await journal.delete(entriesOf(id, 0, number));
    });
  });
}

/** Stores the version that Revert goes back to. */
export function keepSaved(id: string, data: DrawingData, storage?: string): Promise<void> {
  const stored = packed(withChecksum(data));
  return withDatabase(storage, (database) =>
    change(database, ['cards', 'saved'], async (transaction) => {
      if (await transaction.objectStore('cards').count(id)) await transaction.objectStore('saved').put(stored, id);
    }),
  );
}

/** Loads the drawing as it was opened or last saved. */
export function loadSaved(id: string, storage?: string): Promise<DrawingData> {
  return withDatabase(storage, async (database) => {
    const saved = verified(await unpacked(await database.get('saved', id)));
    if (saved) return saved;
    const { catalogEntry, checkpoint } = await read(database, id);
    if (!isSavedState(checkpoint, catalogEntry)) {
      throw new InputError('This browser has no saved version to go back to.');
    }
    return checkpoint.data;
  });
}

/** Copies a drawing, with its history, under a new name. */
export async function duplicate(id: string, copyId: string, name: string, storage?: string): Promise<void> {
  const { catalogEntry, snapshot, history } = await load(id, storage);
  const savedState = History.from(history).state;
  const copy = { id: copyId, name, savedState, head: 0, shapes: catalogEntry.shapes, updated: Date.now(), kept: true };
  await store(copy, pruned(Drawing.from(snapshot).toData(), history), history, storage);
}

function isSavedState({ history: { entries, done, firstState } }: Checkpoint, { savedState }: CatalogEntry): boolean {
  return (entries[done - 1]?.state ?? firstState) === savedState;
}

interface Stored {
  readonly catalogEntry: CatalogEntry;
  readonly checkpoint: Checkpoint;
  /** The entries after the checkpoint, up to the first gap. */
  readonly entries: Checksummed<JournalEntry>[];
}

async function read(database: Database, id: string): Promise<Stored> {
  const transaction = database.transaction(['cards', 'checkpoints', 'journal']);
  const [catalogEntry, stored, keys, entries] = await Promise.all([
    transaction.objectStore('cards').get(id),
    transaction.objectStore('checkpoints').get(id),
    transaction.objectStore('journal').getAllKeys(entriesOf(id)),
    transaction.objectStore('journal').getAll(entriesOf(id)),
    transaction.done,
  ]);
  if (!catalogEntry) throw new InputError('The drawing is no longer in this browser.');
  const checkpoint = verified(await unpacked(stored));
  if (!checkpoint) throw new InputError("This browser's copy of the drawing is damaged. It has been left as it is.");
  const gap = keys.findIndex(([, number], i) => number !== checkpoint.number + 1 + i);
  return { catalogEntry, checkpoint, entries: gap < 0 ? entries : entries.slice(0, gap) };
}

/** Replays entries until one is damaged, and says how many were sound. */
function rebuild(checkpoint: Checkpoint, entries: Checksummed<JournalEntry>[]): { doc: Doc; count: number } {
  const doc = new Doc(Drawing.from(checkpoint.data), '', History.from(checkpoint.history));
  for (const [count, stored] of entries.entries()) {
    const entry = verified(stored);
    if (!entry) return { doc, count };
    try {
      replay(doc, entry);
    } catch {
      // It may have been applied in part, so this drawing is no longer usable.
      return rebuild(checkpoint, entries.slice(0, count));
    }
  }
  return { doc, count: entries.length };
}

/** Moves the entries after `head` to the `damaged` store. */
function setAside(database: Database, catalogEntry: CatalogEntry, head: number): Promise<void> {
  return change(database, ['cards', 'journal', 'damaged'], async (transaction) => {
    const journal = transaction.objectStore('journal');
    const tail = entriesOf(catalogEntry.id, head + 1);
    await transaction.objectStore('damaged').put(await journal.getAll(tail), [catalogEntry.id, Date.now()]);
    await journal.delete(tail);
    await transaction.objectStore('cards').put({ ...catalogEntry, head }, catalogEntry.id);
  });
}
