import { openDatabase, type Database } from './database';

/** What browsers throw when they have closed a connection without saying so. */
const DEAD_CONNECTION = ['InvalidStateError', 'UnknownError'];

export interface ConnectionOwner {
  /** The connection was cut, so what was stored may be gone. The next use opens a new one. */
  lost(): Promise<void>;
  /** A newer release waits to upgrade the database. The connection closes permanently once this has settled. */
  upgrading(): Promise<void>;
}

/** A newer release has taken the database over, and this page can no longer use it. */
export class OutdatedError extends Error {
  constructor() {
    super('A newer version of Plumbdraw has taken over this browser’s storage.');
  }
}

/** The page's connection to the database, which outlasts the browser closing it and the user clearing it. */
export class Connection {
  /** While it is `upgrading`, it still works but no other connection can be opened, not even by a worker. */
  state: 'open' | 'upgrading' | 'outdated' | 'closed' = 'open';
  private current?: Promise<Database>;

  constructor(
    readonly name: string,
    private readonly owner: ConnectionOwner,
  ) {}

  /** `work` is run once more if the connection turns out to be dead, so it must be safe to repeat. */
  async use<T>(work: (database: Database) => Promise<T>): Promise<T> {
    const opening = this.open();
    const database = await opening;
    try {
      return await work(database);
    } catch (error) {
      const isDead = this.current !== opening || DEAD_CONNECTION.includes((error as Error).name);
      if (!isDead) throw error;
      this.drop(opening);
      return work(await this.open());
    }
  }

  close(): void {
    this.state = 'closed';
    this.release();
  }

  private open(): Promise<Database> {
    if (this.state === 'closed') throw new Error('The editor has been closed.');
    if (this.current) return this.current;
    if (this.state !== 'open') throw new OutdatedError();
    const opening: Promise<Database> = openDatabase(this.name, {
      terminated: () => this.drop(opening),
      blocking: (_version, wanted) => {
        if (wanted === null) this.drop(opening);
        else void this.yieldToUpgrade();
      },
    }).catch((error: Error) => {
      this.current = undefined;
      if (error.name !== 'VersionError') throw error;
      this.state = 'outdated';
      throw new OutdatedError();
    });
    this.current = opening;
    return opening;
  }

  private drop(opening: Promise<Database>): void {
    if (this.current !== opening) return;
    this.release();
    if (this.state === 'open') void this.owner.lost();
  }

  private async yieldToUpgrade(): Promise<void> {
    if (this.state !== 'open') return;
    this.state = 'upgrading';
    await Promise.allSettled([this.owner.upgrading()]);
    if (this.state === 'upgrading') this.state = 'outdated';
    this.release();
  }

  private release(): void {
    this.current?.then((database) => database.close()).catch(() => {});
    this.current = undefined;
  }
}
