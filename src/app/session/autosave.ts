import { Backoff } from '../../base/backoff';
import { InputError, messageOf } from '../../base/errors';
import { Signal } from '../../base/signal';
import type { Workspace } from '../../editor/workspace';
import { Doc } from '../../history/doc';
import { History } from '../../history/history';
import { Drawing } from '../../model/drawing';
import type { DrawingData } from '../../model/ecs/batch';
import { ROOT_ID } from '../../model/shape';
import { loadFonts } from '../../paint/resources';
import type { Catalog } from '../../storage/catalog';
import type { Loaded } from '../../storage/checkpoints';
import { Connection } from '../../storage/connection';
import type { CatalogEntry } from '../../storage/database';
import { Journal, type JournalOwner, type JournalStart } from '../../storage/journal';
import type { StorageStatus } from '../../ui/bars/storage-status';
import type { Messages } from '../../ui/messages';
import { failingAs } from '../failure';
import { originOf, setOrigin, type Origin } from '../files/origins';
import { runJob } from '../workers/run-job';
import { openCatalog } from './open-catalog';
import { Persistence } from './persistence';
import { storageJobsFor } from './storage-jobs';

/** The first retries come soon, since a database that is being cleared refuses only for a moment. */
const MIN_RETRY_MS = 50;
const MAX_RETRY_MS = 5000;

/** Gives every open drawing a journal, and says truthfully whether each is stored. */
export class Autosave {
  /** It is missing where the browser's storage cannot be used. */
  catalog?: Catalog;
  /** Stores the layout afresh. It is called after the connection has been cut, and before it closes for an upgrade. */
  storeLayout?: () => Promise<void>;
  /** Emitted when a newer release has taken the database over, and all that waited has been stored. */
  readonly outdated = new Signal();
  private connectError: unknown;
  private readonly journals = new Map<Doc, Journal>();
  private readonly retries = new Backoff(MIN_RETRY_MS, MAX_RETRY_MS);
  private readonly persistence = new Persistence(() => this.requestFrame());
  private isStoringLayout = false;
  /** Aborting this ends the workers' part in storing. */
  private readonly workers = new AbortController();
  private readonly lifetime = new AbortController();

  /** With no `storage`, nothing is kept. */
  constructor(
    private readonly workspace: Workspace,
    private readonly messages: Messages,
    private readonly requestFrame: () => void,
    private readonly storage?: string,
  ) {
    workspace.catalog = { knows: (doc) => this.journals.get(doc)?.isStored === false };
  }

  /** Call this before any drawing is adopted. `shown` resolves once the screen is up to date. */
  async connect(shown: () => Promise<void>): Promise<void> {
    const { storage } = this;
    const { signal } = this.lifetime;
    if (storage === undefined) return;
    window.addEventListener('beforeunload', (event) => this.beforeUnload(event), { signal });
    const connection = new Connection(storage, { lost: () => this.verify(), upgrading: () => this.handOver() });
    signal.addEventListener('abort', () => connection.close());
    try {
      const jobs = storageJobsFor(connection, this.workers.signal, shown);
      this.catalog = await openCatalog(connection, jobs, (id) => this.catchUp(id), signal);
      // A tab that was frozen in the background may have missed announcements.
      window.addEventListener('focus', () => this.catchUp(), { signal });
    } catch (error) {
      this.connectError = error;
      connection.close();
    }
  }

  /** Closes the storage permanently. Call `flush` first. */
  disconnect(): void {
    this.lifetime.abort();
    this.workers.abort();
    this.retries.reset();
  }

  /**
   * Starts a new drawing's journal. `data` is the drawing before any edit, and its buffers are transferred. Without
   * `shouldStore`, nothing is stored until the first edit.
   */
  adopt(doc: Doc, data: DrawingData, shouldStore: boolean): void {
    this.startJournal(doc, { data }, shouldStore);
  }

  idOf(doc: Doc): string | undefined {
    const journal = this.journals.get(doc);
    return journal?.isInCatalog ? journal.id : undefined;
  }

  docWith(id: string): Doc | undefined {
    return [...this.journals].find(([, journal]) => journal.id === id)?.[0];
  }

  stateOf(doc: Doc): StorageStatus {
    if (this.storage === undefined) return { state: 'off' };
    if (!this.catalog) return { state: 'unavailable', cause: messageOf(this.connectError) };
    const journal = this.journals.get(doc);
    const { state } = this.catalog.connection;
    if (state === 'outdated') return { state, isStored: !journal || journal.isStored };
    if (journal?.failure && state !== 'upgrading') return { state: 'failed', cause: describeFailure(journal.failure) };
    if (!journal?.isStored) return { state: 'storing' };
    return journal.isInCatalog ? { state: 'stored', mayBeCleared: this.persistence.isRefused } : { state: 'untouched' };
  }

  /** Call this each frame. Edits start their own writes, and this catches names, saves and whatever had to wait. */
  update(): void {
    for (const journal of this.journals.values()) if (journal.needsSync && !journal.failure) void journal.sync();
  }

  /** Resolves when all that can be written has been. */
  async flush(): Promise<void> {
    for (const doc of this.journals.keys()) doc.queue.logDraft();
    await Promise.all([...this.journals.values()].map((journal) => journal.sync()));
  }

  /** Loads a drawing from the catalog, with its history. One that is open already is not loaded twice. */
  async load({ id, name }: Pick<CatalogEntry, 'id' | 'name'>): Promise<Doc> {
    return this.docWith(id) ?? this.openLoaded(await this.fetch(id, name));
  }

  /** Remembers what Revert goes back to. The file is safe whether or not this works. */
  async keepSaved(doc: Doc, data: DrawingData): Promise<void> {
    await this.journals.get(doc)?.sync();
    const id = this.idOf(doc);
    const { catalog } = this;
    if (!id || !catalog) return;
    try {
      await catalog.jobs.keepSaved(id, data);
    } catch {
      // Revert must not go back to an older version than the file's.
      await catalog.connection.use((database) => database.delete('saved', id)).catch(() => {});
    }
  }

  async loadSaved(doc: Doc): Promise<Drawing> {
    await this.flush();
    const id = this.idOf(doc);
    if (!id || !this.catalog) throw new InputError('This browser has no saved version to go back to.');
    return Drawing.from(await this.catalog.jobs.loadSaved(id));
  }

  private fetch(id: string, name: string): Promise<Loaded> {
    return failingAs(
      `Could not open “${name}”`,
      this.messages.track(`Opening ${name}`, (control) => runJob('load', [id, this.storage], control)),
    );
  }

  private async openLoaded(loaded: Loaded): Promise<Doc> {
    const { catalogEntry, snapshot, history, dropped } = loaded;
    const doc = new Doc(Drawing.from(snapshot), catalogEntry.name, History.from(history));
    doc.savedState = catalogEntry.savedState;
    setOrigin(doc, catalogEntry.origin as Origin | undefined);
    await loadFonts(doc.drawing);
    this.startJournal(doc, { loaded }, true);
    // Another tab may have written more while this one was loading.
    void this.journals.get(doc)?.catchUp();
    if (dropped > 0) {
      const what = dropped === 1 ? 'The last change was' : `The last ${dropped} changes were`;
      const lines = [`${what} damaged in this browser's storage and dropped. The damaged data has been kept.`];
      this.messages.notify(doc, `Recovered ${catalogEntry.name}`, lines);
    }
    return doc;
  }

  private startJournal(doc: Doc, start: JournalStart, shouldStore: boolean): void {
    const { catalog } = this;
    if (!catalog) return;
    const journal = new Journal(catalog, doc, this.ownerOf(doc), start, shouldStore);
    this.journals.set(doc, journal);
    doc.queue.changed.listen(() => {
      void this.persistence.request();
    });
    doc.freed.listen(() => {
      this.journals.delete(doc);
      // If this fails, an untouched drawing stays in the catalog, where it does no harm.
      if (journal.isInCatalog && !this.docWith(journal.id)) catalog.delete(journal.id, true).catch(() => {});
    });
  }

  private ownerOf(doc: Doc): JournalOwner {
    return {
      details: () => ({ name: doc.name, savedState: doc.savedState, origin: originOf(doc) }),
      setDetails: ({ name, savedState, origin }) => {
        doc.name = name;
        doc.savedState = savedState;
        setOrigin(doc, origin as Origin | undefined);
        for (const editor of this.workspace.editorsOn(doc)) editor.update();
      },
      onStatusChange: () => {
        this.requestFrame();
        this.workspace.release(doc);
        this.retryFailures();
      },
      onCleared: () =>
        this.messages.announce('This browser’s storage was cleared', [
          'The open drawings are being stored again. Those that were closed are gone from File › Open from Browser.',
        ]),
      onForked: () => {
        const lines = [
          `Another tab changed “${doc.name}” at the same moment. Both versions are in File › Open from Browser.`,
        ];
        doc.name += ' (copy)';
        setOrigin(doc, undefined);
        this.messages.notify(doc, 'This tab now has a copy', lines);
      },
      onTooFarBehind: () => this.reload(doc),
    };
  }

  /** Swaps a stale drawing for the catalog's in all its editors, which keep their cameras. */
  private async reload(stale: Doc): Promise<void> {
    const journal = this.journals.get(stale)!;
    const loaded = await this.fetch(journal.id, stale.name);
    // An edit made meanwhile turns the stale drawing into a copy instead.
    if (!journal.isStored || this.workspace.editorsOn(stale).length === 0) return;
    const doc = await this.openLoaded(loaded);
    for (const editor of this.workspace.editorsOn(stale)) {
      const { root } = editor.target;
      const { camera } = editor.activeViewer;
      this.workspace.show(editor, { doc, root: doc.drawing.has(root) ? root : ROOT_ID });
      editor.activeViewer.camera = camera;
    }
  }

  /** Reads what other tabs have written to one drawing, or to all. */
  private catchUp(id?: string): void {
    for (const journal of this.journals.values()) {
      if (id === undefined || journal.id === id) void journal.catchUp();
    }
  }

  private retryFailures(): void {
    const isFailing = [...this.journals.values()].some(({ failure }) => failure);
    if (!isFailing || this.catalog?.connection.state !== 'open') return this.retries.reset();
    this.retries.schedule(() => {
      for (const journal of this.journals.values()) void journal.sync();
    });
  }

  /** Asks before the page closes, if that would lose work. */
  private beforeUnload(event: Event): void {
    void this.flush();
    const docs = [...this.journals.keys(), ...this.workspace.editors.map(({ doc }) => doc)];
    if (docs.some((doc) => doc.modified && !this.journals.get(doc)?.isStored)) event.preventDefault();
  }

  /** Stores afresh whatever went with the connection. */
  private async verify(): Promise<void> {
    this.requestFrame();
    await Promise.all([...this.journals.values()].map((journal) => journal.verify()));
    // Writing the layout may itself cut a bad connection, which must not start another round.
    if (this.isStoringLayout) return;
    this.isStoringLayout = true;
    await this.storeLayout?.();
    this.isStoringLayout = false;
  }

  /** Stores all that waits before a newer release upgrades the database. */
  private async handOver(): Promise<void> {
    // A worker's connection would wait for the upgrade, which waits for this tab.
    this.workers.abort();
    for (const doc of this.journals.keys()) {
      doc.queue.closeUndoGroup();
      doc.queue.endPreview();
    }
    // The first round ends what the workers were doing, and the second does it here.
    await this.flush();
    await this.flush();
    await this.storeLayout?.();
    this.outdated.emit();
    this.requestFrame();
  }
}

function describeFailure(failure: unknown): string {
  const isFull = (failure as Error).name === 'QuotaExceededError';
  return isFull ? "This browser's storage is full." : `The browser refused to store it: ${messageOf(failure)}`;
}
