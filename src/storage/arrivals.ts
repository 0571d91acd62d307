/**
 * A large drawing takes seconds to store for the first time. A small note is stored first, so that if the tab dies
 * meanwhile, the next one can say which drawing was lost.
 */
import type { Connection } from './connection';
import { change, type CatalogEntry } from './database';

const PREFIX = 'arriving:';

export class Arrivals {
  private readonly unlocks = new Map<string, () => void>();

  constructor(private readonly connection: Connection) {}

  /** Keeps a note until `store` has succeeded. If it fails, the note stays, and so does the lock that shows a live tab. */
  async during({ id, name }: CatalogEntry, store: () => Promise<void>): Promise<void> {
    const key = PREFIX + id;
    if (!this.unlocks.has(key)) this.unlocks.set(key, await holdLock(key));
    await this.connection.use((database) =>
      change(database, ['windows'], (transaction) => transaction.objectStore('windows').put({ name }, key)),
    );
    await store();
    // A note that is left does no harm, since the drawing's catalog entry shows that it arrived.
    await this.connection.use((database) => database.delete('windows', key)).catch(() => {});
    this.unlocks.get(key)?.();
    this.unlocks.delete(key);
  }

  /** Calls `tell` once for each drawing that never arrived. For one that a live tab is still storing, it waits. */
  async findLost(tell: (name: string) => void): Promise<void> {
    const keys = await this.connection.use((database) => database.getAllKeys('windows'));
    for (const key of keys.filter(isArrivalKey)) {
      const check = async (): Promise<void> => {
        const name = await this.take(key);
        if (name !== undefined) tell(name);
      };
      const checking = navigator.locks ? navigator.locks.request(key, check) : check();
      checking.catch(() => {});
    }
  }

  /** Removes a note, and returns the drawing's name if it is not in the catalog. */
  private take(key: string): Promise<string | undefined> {
    return this.connection.use((database) =>
      change(database, ['windows', 'cards'], async (transaction) => {
        const note = (await transaction.objectStore('windows').get(key)) as { name: string } | undefined;
        const cards = await transaction.objectStore('cards').count(key.slice(PREFIX.length));
        await transaction.objectStore('windows').delete(key);
        return cards === 0 ? note?.name : undefined;
      }),
    );
  }
}

export function isArrivalKey(key: string): boolean {
  return key.startsWith(PREFIX);
}

/** Resolves to the function that lets go. Pages on plain http have no locks. */
function holdLock(name: string): Promise<() => void> {
  return new Promise((resolve) => {
    const withoutLock = (): void => resolve(() => {});
    if (!navigator.locks) return withoutLock();
    navigator.locks.request(name, () => new Promise<void>((unlock) => resolve(unlock))).catch(withoutLock);
  });
}
