import type { Addition, Outcome } from './append';
import type * as checkpoints from './checkpoints';
import type { Connection } from './connection';
import { change, entriesOf, type CatalogEntry, type Store, type Transaction } from './database';

/** The work on the database that may be heavy. The app has workers do it. */
export type StorageJobs = Pick<
  typeof checkpoints,
  'store' | 'load' | 'compact' | 'keepSaved' | 'loadSaved' | 'duplicate'
> & { append(addition: Addition): Promise<Outcome> };

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('-');
}

/** The named drawings in this browser. */
export class Catalog {
  /** `announce` tells the browser's other tabs that a drawing has changed. */
  constructor(
    readonly connection: Connection,
    readonly jobs: StorageJobs,
    readonly announce: (id: string) => void,
  ) {}

  list(): Promise<CatalogEntry[]> {
    return this.connection.use((database) => database.getAll('cards'));
  }

  async amend(id: string, changes: Partial<CatalogEntry>): Promise<void> {
    await this.change(['cards'], async (transaction) => {
      const store = transaction.objectStore('cards');
      const entry = await store.get(id);
      if (entry) await store.put({ ...entry, ...changes }, id);
    });
    this.announce(id);
  }

  /** With `unlessKept`, only a drawing that nobody has touched goes. */
  async delete(id: string, unlessKept = false): Promise<void> {
    await this.change(['cards', 'checkpoints', 'journal', 'saved', 'damaged'], async (transaction) => {
      if (unlessKept && (await transaction.objectStore('cards').get(id))?.kept) return;
      for (const name of ['cards', 'checkpoints', 'saved'] as const) await transaction.objectStore(name).delete(id);
      for (const name of ['journal', 'damaged'] as const) await transaction.objectStore(name).delete(entriesOf(id));
    });
    this.announce(id);
  }

  /** See `change` in `database.ts`. */
  change<T>(stores: Store[], work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.connection.use((database) => change(database, stores, work));
  }
}
