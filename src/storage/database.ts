/** What Plumbdraw keeps in the browser. Users' databases outlive releases: see docs/storage.md before changing this. */
import {
  openDB,
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  type OpenDBCallbacks,
  type StoreNames,
} from 'idb';
import type { EntryData, HistoryData } from '../history/history';
import type { DrawingData } from '../model/ecs/batch';
import type { TableData, TableMark } from '../model/ecs/tables';
import type { Checksummed } from './checksum';

/** The part of a drawing's catalog entry that is not in its history, and that whichever tab changes it last decides. */
export interface Details {
  readonly name: string;
  /** The `History.state` that is in the drawing's file. */
  readonly savedState: number;
  /** Where the drawing's file is, in a form that only the application reads. */
  readonly origin?: unknown;
}

/** What the catalog lists about one drawing. The store of these is named `cards`. */
export interface CatalogEntry extends Details {
  readonly id: string;
  /** The number of its last journal entry. */
  readonly head: number;
  readonly shapes: number;
  readonly updated: number;
  /** The drawing was edited, renamed or duplicated, so it stays in the catalog when it is closed. */
  readonly kept: boolean;
  /** A tab began to open the drawing and has not shown it yet. If that tab is gone, this drawing may be why. */
  readonly opening?: boolean;
}

/** A drawing and its history as they were after journal entry `number`. */
export interface Checkpoint {
  readonly number: number;
  readonly data: DrawingData;
  readonly history: HistoryData;
}

export interface JournalEntry {
  /** How far the tables had grown before this entry, and what it adds to them. */
  readonly mark: TableMark;
  readonly tables: TableData;
  readonly change: ({ readonly type: 'do' } & EntryData) | { readonly type: 'undo' | 'redo' };
  /** No later entry takes up a table entry that is unused after this one. So a checkpoint made here can drop those. */
  readonly isCheckpoint?: true;
}

interface Schema extends DBSchema {
  cards: { key: string; value: CatalogEntry };
  checkpoints: { key: string; value: Checksummed<Checkpoint> };
  journal: { key: [string, number]; value: Checksummed<JournalEntry> };
  /** The drawing as it was opened or last saved, for Revert. While the checkpoint is that, there is no copy here. */
  saved: { key: string; value: Checksummed<DrawingData> };
  /** Journal entries that could not be replayed, by drawing and by the time when they were found. */
  damaged: { key: [string, number]; value: unknown[] };
  /** What each browser tab had open, in a form that only the application reads, and the notes of `arrivals.ts`. */
  windows: { key: string; value: unknown };
}

export type Database = IDBPDatabase<Schema>;
export type Store = StoreNames<Schema>;
export type Transaction = IDBPTransaction<Schema, Store[], 'readwrite'>;

const STORES: Store[] = ['cards', 'checkpoints', 'journal', 'saved', 'damaged', 'windows'];

/** The standalone app's name for all that it keeps in the browser. An embedded editor has another. */
export const APP_STORAGE = 'plumbdraw';

const VERSION = 1;

/** Without `events`, the connection closes as soon as another tab wants to upgrade or delete the database. */
export async function openDatabase(
  storage = APP_STORAGE,
  events: Pick<OpenDBCallbacks<Schema>, 'blocking' | 'terminated'> = {},
): Promise<Database> {
  const database: Database = await openDB<Schema>(storage, VERSION, {
    upgrade: (created) => STORES.forEach((name) => created.createObjectStore(name)),
    blocking: () => database.close(),
    ...events,
  });
  return database;
}

/** Runs `work` in one transaction. All of it reaches the disk, or none of it. It may wait only for its own requests. */
export async function change<T>(
  database: Database,
  stores: Store[],
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const transaction = database.transaction(stores, 'readwrite', { durability: 'strict' });
  const outcome = transaction.done.then(
    () => undefined,
    (error: Error | null) => error ?? new Error('The write was abandoned.'),
  );
  let result: T;
  try {
    result = await work(transaction);
  } catch (error) {
    abortIfActive(transaction);
    throw transaction.error ?? error;
  }
  const failure = await outcome;
  if (failure) throw failure;
  return result;
}

function abortIfActive(transaction: Transaction): void {
  try {
    transaction.abort();
  } catch {
    // A request that fails has aborted the transaction already.
  }
}

/** The keys of a drawing's journal entries from `first` to `last`. */
export function entriesOf(id: string, first = 0, last = Infinity): IDBKeyRange {
  return IDBKeyRange.bound([id, first], [id, Math.max(first, last)]);
}
