import type { Doc } from '../history/doc';
import { entryToData, History } from '../history/history';
import type { Change } from '../history/queue';
import type { DrawingData } from '../model/ecs/batch';
import type { TableMark } from '../model/ecs/tables';
import { entryBytes } from './append';
import { newId, type Catalog } from './catalog';
import type { Loaded } from './checkpoints';
import { verified } from './checksum';
import { entriesOf, type CatalogEntry, type Details, type JournalEntry } from './database';
import { fitsTables, replay } from './replay';

/** The journal is folded into the checkpoint when it has grown by this many entries, or by this many bytes. */
const MAX_ENTRIES = 500;
const MAX_BYTES = 64 * 2 ** 20;

/** A new drawing starts from its data before any edit, and a stored one from how it was loaded. */
export interface JournalStart {
  readonly data?: DrawingData;
  readonly loaded?: Loaded;
}

/** What a journal needs from the application. */
export interface JournalOwner {
  details(): Details;
  /** Another tab has changed the details. */
  setDetails(details: Details): void;
  /** `isStored` or `failure` may have changed. */
  onStatusChange(): void;
  /** Another tab edited the drawing at the same moment, and this one has become a copy under a new name. */
  onForked(): void;
  /** The drawing went with the connection, and is being stored afresh. */
  onCleared(): void;
  /** Another tab has gone too far ahead to follow. The drawing must be loaded afresh. */
  onTooFarBehind(): Promise<void>;
}

/**
 * Keeps one open drawing in the catalog: each change is appended as it happens, at a cost that follows its own size.
 *
 * Tabs take turns without a lock. An entry is written only if it follows on from the last one in the database, and each
 * tab replays what the others write. The tab that loses a race carries on with a copy, so neither loses its edit.
 */
export class Journal {
  id = newId();
  /** Why the last write failed. What it held still waits, and `sync` tries again. */
  failure?: unknown;
  /** The last entry that both this tab and the database have. It is missing while the drawing is not in the catalog. */
  private head?: number;
  private readonly unwritten: JournalEntry[] = [];
  /** How far the tables had grown at the last entry. */
  private mark: TableMark;
  private writtenDetails?: Details;
  /** How much has been recorded since the last checkpoint. */
  private sinceCheckpoint = { entries: 0, bytes: 0 };
  private isReplaying = false;
  /** Another tab may have written entries that this one has not read. */
  private mayBeBehind = false;
  /** The connection was cut since the drawing was last seen in the database. */
  private isInDoubt = false;
  private syncing?: Promise<void>;

  /** Without `shouldStore`, the drawing stays out of the catalog until it is edited or renamed. */
  constructor(
    private readonly catalog: Catalog,
    private readonly doc: Doc,
    private readonly owner: JournalOwner,
    private start: JournalStart,
    private shouldStore = true,
  ) {
    this.mark = doc.drawing.tables.mark();
    this.writtenDetails = owner.details();
    const { loaded } = start;
    if (loaded) {
      this.id = loaded.catalogEntry.id;
      this.head = loaded.catalogEntry.head;
      this.sinceCheckpoint.entries = loaded.tail;
      this.start = {};
    }
    doc.queue.changed.listen((made) => {
      if (!this.isReplaying) this.record(made);
    });
    void this.sync();
  }

  get isInCatalog(): boolean {
    return this.head !== undefined;
  }

  /** Whether a reload would bring back all that is worth bringing back. */
  get isStored(): boolean {
    return this.isWritten && !this.isInDoubt && !this.doc.queue.hasDraft;
  }

  /** Whether all that has been logged has been written, or need not be. */
  private get isWritten(): boolean {
    return (
      this.unwritten.length === 0 && this.changedDetails() === undefined && (this.isInCatalog || !this.shouldStore)
    );
  }

  /** Whether `sync` has anything to do that it can do now. */
  get needsSync(): boolean {
    // What a preview or a script has done so far must not be stored whole, nor built upon.
    const { hasUncommitted } = this.doc.queue;
    if (!this.isInCatalog) return !this.isWritten && (!hasUncommitted || !!this.start.data);
    return !this.isWritten || ((this.mayBeBehind || this.isInDoubt) && !hasUncommitted);
  }

  /** Call this when another tab has announced a change to this drawing. */
  catchUp(): Promise<void> {
    this.mayBeBehind = true;
    return this.sync();
  }

  /** Call this when the connection has been cut. If the drawing is no longer in the database, it is stored afresh. */
  async verify(): Promise<void> {
    this.isInDoubt = this.isInCatalog;
    // A journal that is failing waits for its next try, or its failure could cut the connection again and again.
    if (!this.failure) await this.sync();
  }

  /** Writes what waits and reads what is new. It never rejects: see `failure`. */
  sync(): Promise<void> {
    // The work starts in a microtask, so that the command under way can finish.
    this.syncing ??= Promise.resolve().then(() => this.drain());
    return this.syncing;
  }

  private record(made: Change): void {
    const { tables } = this.doc.drawing;
    const changes = storedChanges(made);
    for (const change of changes) {
      const entry = { mark: this.mark, tables: tables.since(this.mark), change };
      this.mark = tables.mark();
      this.sinceCheckpoint.entries++;
      this.sinceCheckpoint.bytes += entryBytes([entry]);
      const isLong = this.sinceCheckpoint.entries >= MAX_ENTRIES || this.sinceCheckpoint.bytes >= MAX_BYTES;
      this.unwritten.push(isLong && change === changes.at(-1) ? this.asCheckpoint(entry) : entry);
    }
    void this.sync();
  }

  private asCheckpoint(entry: JournalEntry): JournalEntry {
    this.doc.drawing.tables.forgetDuplicates();
    this.sinceCheckpoint = { entries: 0, bytes: 0 };
    return { ...entry, isCheckpoint: true };
  }

  private async drain(): Promise<void> {
    try {
      while (this.needsSync) {
        if (!this.isInCatalog) await this.storeWhole();
        else if (!this.isWritten) await this.append();
        else await this.follow();
      }
      this.failure = undefined;
    } catch (error) {
      this.failure = error;
    }
    this.syncing = undefined;
    this.owner.onStatusChange();
  }

  private changedDetails(): Partial<Details> | undefined {
    const now = Object.entries(this.owner.details());
    const changed = now.filter(([name, value]) => value !== this.writtenDetails?.[name as keyof Details]);
    return changed.length > 0 ? Object.fromEntries(changed) : undefined;
  }

  private async storeWhole(): Promise<void> {
    const { doc } = this;
    const { data } = this.start;
    const details = this.owner.details();
    const kept = !doc.history.isEmpty || details.name !== this.writtenDetails?.name;
    const catalogEntry: CatalogEntry = {
      ...details,
      id: this.id,
      head: 0,
      shapes: doc.drawing.count,
      updated: Date.now(),
      kept,
    };
    // The first data is transferred to the worker. If storing it fails, or for a copy, the drawing is stored as it is now.
    this.start = {};
    this.shouldStore = true;
    if (!data) {
      this.unwritten.length = 0;
      this.sinceCheckpoint = { entries: 0, bytes: 0 };
      this.mark = doc.drawing.tables.mark();
    }
    const history = (data ? new History() : doc.history).toData();
    await this.catalog.jobs.store(catalogEntry, data ?? doc.drawing.toData(), history);
    this.head = 0;
    this.writtenDetails = details;
  }

  private async append(): Promise<void> {
    const { id, catalog } = this;
    const entries = [...this.unwritten];
    const details = this.owner.details();
    const changes = this.changedDetails();
    const first = this.head! + 1;
    const shapes = this.doc.drawing.count;
    const outcome = await catalog.jobs.append({ id, first, entries, changes, shapes });
    if (outcome !== 'written') return this.leaveCatalog(outcome);
    this.unwritten.splice(0, entries.length);
    this.head = first + entries.length - 1;
    this.writtenDetails = details;
    catalog.announce(id);
    // If compacting fails, nothing is lost: the journal only stays long.
    if (entries.some(({ isCheckpoint }) => isCheckpoint)) catalog.jobs.compact(id).catch(() => {});
  }

  /** Gives up the drawing's place in the catalog. `drain` then stores it afresh, under a new id. */
  private leaveCatalog(cause: 'overtaken' | 'deleted'): void {
    this.id = newId();
    this.head = undefined;
    if (cause === 'overtaken') this.owner.onForked();
    else if (this.isInDoubt) this.owner.onCleared();
    this.isInDoubt = false;
  }

  /** Replays what other tabs have written. */
  private async follow(): Promise<void> {
    const { id, doc } = this;
    this.mayBeBehind = false;
    const [catalogEntry, stored] = await this.catalog.connection.use((database) => {
      const transaction = database.transaction(['cards', 'journal']);
      return Promise.all([
        transaction.objectStore('cards').get(id),
        transaction.objectStore('journal').getAll(entriesOf(id, this.head! + 1)),
        transaction.done,
      ]);
    });
    // An edit made here while reading comes first. It will find out whether it was overtaken.
    if (!this.isWritten || doc.queue.hasUncommitted) {
      this.mayBeBehind = true;
      return;
    }
    if (!catalogEntry) return this.leaveCatalog('deleted');
    this.isInDoubt = false;
    if (stored.length !== catalogEntry.head - this.head!) return this.owner.onTooFarBehind();
    for (const entry of stored.map(verified)) {
      if (!entry || !fitsTables(doc, entry)) return this.owner.onTooFarBehind();
      this.isReplaying = true;
      try {
        replay(doc, entry);
      } finally {
        this.isReplaying = false;
      }
      this.mark = doc.drawing.tables.mark();
      this.head!++;
    }
    this.owner.setDetails(catalogEntry);
    this.writtenDetails = this.owner.details();
  }
}

/** The stored format has no amendment: it is an undo, then the entry that takes its place. */
function storedChanges(made: Change): JournalEntry['change'][] {
  if (made.type !== 'do' && made.type !== 'amend') return [made];
  const logged = made.entry ? [{ type: 'do', ...entryToData(made.entry) } as const] : [];
  return made.type === 'amend' ? [{ type: 'undo' }, ...logged] : logged;
}
