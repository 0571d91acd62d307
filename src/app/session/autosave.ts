import { InputError, messageOf } from '../../base/errors';
import { Signal } from '../../base/signal';
import type { Workspace } from '../../editor/workspace';
import { Doc } from '../../history/doc';
import { History } from '../../history/history';
import { Drawing } from '../../model/drawing';
import type { DrawingData } from '../../model/ecs/batch';
import { ROOT_ID } from '../../model/shape';
import { loadFonts } from '../../paint/resources';
import { Catalog } from '../../storage/catalog';
import type { Loaded } from '../../storage/checkpoints';
import { Connection } from '../../storage/connection';
import type { CatalogEntry } from '../../storage/database';
import { Journal, type JournalOwner } from '../../storage/journal';
import type { Storing } from '../../ui/bars/storage-status';
import type { Messages } from '../../ui/messages';
import { failingAs } from '../failure';
import { originOf, setOrigin, type Origin } from '../files/origins';
import { runJob } from '../workers/run-job';
import { storageJobsFor } from './storage-jobs';

const MIN_RETRY_MS = 50;
const MAX_RETRY_MS = 5000;
/** Some browsers never answer when storage is blocked. */
const PATIENCE_MS = 10_000;

/** Gives every open drawing a journal, and says truthfully how they stand. */
export class Autosave {
  /** Missing where the browser's storage cannot be used. */
  catalog?: Catalog;
  /** Called after the connection has been cut, and before it closes for an upgrade, for what else is kept there. */
  onConnectionChange?: () => Promise<void>;
  /** When a newer release has taken the database over, and all that waited has been stored. */
  readonly outdated = new Signal();
  private unavailable: unknown;
  private readonly journals = new Map<Doc, Journal>();
  private retry?: ReturnType<typeof setTimeout>;
  private retryMs = MIN_RETRY_MS;
  private isRestoringLayout = false;
  private askedToPersist = false;
  /** The browser has not promised to keep its storage. */
  private mayBeCleared = false;
  /** Ends the workers' part in storing. */
  private readonly workers = new AbortController();
  private readonly life = new AbortController();

  /** With no `storage`, nothing is kept. */
  constructor(
    private readonly workspace: Workspace,
    private readonly messages: Messages,
    private readonly requestFrame: () => void,
    private readonly storage?: string,
  ) {
    workspace.catalog = { knows: (doc) => this.journals.get(doc)?.isStored === false };
  }

  /** Call before any drawing is adopted. `shown` is as for `storageJobsFor`. */
  async connect(shown: () => Promise<void>): Promise<void> {
    const { storage } = this;
    const { signal } = this.life;
    if (storage === undefined) return;
    window.addEventListener('beforeunload', (event) => this.beforeUnload(event), { signal });
    const connection = new Connection(storage, { lost: () => void this.verify(), upgrading: () => this.handOver() });
    signal.addEventListener('abort', () => connection.close());
    let timer = 0;
    try {
      const timeout = new Promise<never>((_, reject) => {
        timer = window.setTimeout(reject, PATIENCE_MS, new Error('It did not answer.'));
      });
      await Promise.race([connection.use(async () => {}), timeout]);
      const channel = new BroadcastChannel(storage);
      channel.onmessage = ({ data }: MessageEvent<string>) => void this.journalWith(data)?.catchUp();
      const announce = (id: string): void => void (signal.aborted || channel.postMessage(id));
      this.catalog = new Catalog(connection, storageJobsFor(connection, this.workers.signal, shown), announce);
      // A tab that was frozen in the background may have missed announcements.
      window.addEventListener('focus', () => this.journals.forEach((journal) => void journal.catchUp()), { signal });
      signal.addEventListener('abort', () => channel.close());
    } catch (error) {
      this.unavailable = error;
      connection.close();
    }
    clearTimeout(timer);
  }

  /** Lets go of the storage for good, so flush first. */
  disconnect(): void {
    this.life.abort();
    this.workers.abort();
    clearTimeout(this.retry);
  }

  private beforeUnload(event: Event): void {
    void this.flush();
    if (this.isAtRisk) event.preventDefault();
  }

  /** Stores afresh whatever went with the connection. */
  private async verify(): Promise<void> {
    this.requestFrame();
    await Promise.all([...this.journals.values()].map((journal) => journal.verify()));
    // Writing the layout may itself cut a bad connection, which must not start another round.
    if (this.isRestoringLayout) return;
    this.isRestoringLayout = true;
    await this.onConnectionChange?.();
    this.isRestoringLayout = false;
  }

  /** The first tries come soon, since a database that is being cleared refuses only for a moment. */
  private retryFailures(): void {
    clearTimeout(this.retry);
    const isFailing = [...this.journals.values()].some(({ failure }) => failure);
    if (!isFailing) this.retryMs = MIN_RETRY_MS;
    if (!isFailing || this.catalog?.connection.state !== 'open') return;
    this.retry = setTimeout(() => {
      this.retryMs = Math.min(2 * this.retryMs, MAX_RETRY_MS);
      for (const journal of this.journals.values()) void journal.sync();
    }, this.retryMs);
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
    await this.onConnectionChange?.();
    this.outdated.emit();
  }

  /** Whether closing the page now would lose work. */
  private get isAtRisk(): boolean {
    const docs = [...this.journals.keys(), ...this.workspace.editors.map(({ doc }) => doc)];
    return docs.some((doc) => doc.modified && !this.journals.get(doc)?.isStored);
  }

  /** `data` is the drawing before any edit, and is given away. One that is not `wanted` is stored from its first edit. */
  adopt(doc: Doc, data: DrawingData, wanted: boolean): void {
    this.begin(doc, { data }, wanted);
  }

  idOf(doc: Doc): string | undefined {
    const journal = this.journals.get(doc);
    return journal?.isInCatalog ? journal.id : undefined;
  }

  docWith(id: string): Doc | undefined {
    return [...this.journals].find(([, journal]) => journal.id === id)?.[0];
  }

  stateOf(doc: Doc): Storing {
    if (this.storage === undefined) return { state: 'off' };
    if (!this.catalog) return { state: 'unavailable', cause: messageOf(this.unavailable) };
    const journal = this.journals.get(doc);
    const { state } = this.catalog.connection;
    if (state === 'outdated') return { state, isStored: !journal || journal.isStored };
    if (journal?.failure && state !== 'upgrading') return { state: 'failed', cause: causeOf(journal.failure) };
    if (!journal?.isStored) return { state: 'storing' };
    return journal.isInCatalog ? { state: 'stored', mayBeCleared: this.mayBeCleared } : { state: 'untouched' };
  }

  /** Call each frame. Edits start their own writes; this catches names, saves and whatever had to wait. */
  update(): void {
    for (const journal of this.journals.values()) if (journal.isBehind && !journal.failure) void journal.sync();
  }

  /** Resolves when all that can be written has been. */
  async flush(): Promise<void> {
    for (const doc of this.journals.keys()) doc.queue.logDraft();
    await Promise.all([...this.journals.values()].map((journal) => journal.sync()));
  }

  /** The drawing from the catalog, with its history. One that is open already is not loaded twice. */
  async load({ id, name }: Pick<CatalogEntry, 'id' | 'name'>): Promise<Doc> {
    return this.docWith(id) ?? this.revive(await this.fetch(id, name));
  }

  /** Remembers what Revert goes back to. The file is safe whether or not this works. */
  async keepSaved(doc: Doc, data: DrawingData): Promise<void> {
    await this.journals.get(doc)?.sync();
    const id = this.idOf(doc);
    if (id) {
      await this.catalog!.jobs.keepSaved(id, data).catch(() =>
        this.catalog?.connection.use((database) => database.delete('saved', id)).catch(() => {}),
      );
    }
  }

  async loadSaved(doc: Doc): Promise<Drawing> {
    await this.flush();
    const id = this.idOf(doc);
    if (!id) throw new InputError('This browser has no saved version to go back to.');
    return Drawing.from(await this.catalog!.jobs.loadSaved(id));
  }

  private fetch(id: string, name: string): Promise<Loaded> {
    return failingAs(
      `Could not open “${name}”`,
      this.messages.track(`Opening ${name}`, (control) => runJob('load', [id, this.storage], control)),
    );
  }

  private async revive(loaded: Loaded): Promise<Doc> {
    const { card, snapshot, history, dropped } = loaded;
    const doc = new Doc(Drawing.from(snapshot), card.name, History.from(history));
    doc.savedState = card.savedState;
    setOrigin(doc, card.origin as Origin | undefined);
    await loadFonts(doc.drawing);
    this.begin(doc, { loaded }, true);
    // Another tab may have written more while this one was loading.
    void this.journals.get(doc)?.catchUp();
    if (dropped > 0) {
      const what = dropped === 1 ? 'The last change was' : `The last ${dropped} changes were`;
      const lines = [`${what} damaged in this browser's storage and dropped. The damaged data has been kept.`];
      this.messages.notify(doc, `Recovered ${card.name}`, lines);
    }
    return doc;
  }

  private begin(doc: Doc, start: { data?: DrawingData; loaded?: Loaded }, wanted: boolean): void {
    const { catalog } = this;
    if (!catalog) return;
    const journal = new Journal(catalog, doc, this.ownerOf(doc), start, wanted);
    this.journals.set(doc, journal);
    doc.queue.changed.listen(() => this.askToPersist());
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
        Object.assign(doc, { name, savedState });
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
    const doc = await this.revive(loaded);
    for (const editor of this.workspace.editorsOn(stale)) {
      const { root } = editor.target;
      const { camera } = editor.activeViewer;
      this.workspace.show(editor, { doc, root: doc.drawing.has(root) ? root : ROOT_ID });
      editor.activeViewer.camera = camera;
    }
  }

  private journalWith(id: string): Journal | undefined {
    const doc = this.docWith(id);
    return doc && this.journals.get(doc);
  }

  /** Not before the first edit, since some browsers put the question to the user. */
  private askToPersist(): void {
    if (this.askedToPersist) return;
    this.askedToPersist = true;
    const answer = navigator.storage?.persist?.().catch(() => false) ?? Promise.resolve(false);
    void answer.then((isPersistent) => {
      this.mayBeCleared = !isPersistent;
      this.requestFrame();
    });
  }
}

function causeOf(failure: unknown): string {
  const isFull = (failure as Error).name === 'QuotaExceededError';
  return isFull ? "This browser's storage is full." : `The browser refused to store it: ${messageOf(failure)}`;
}
