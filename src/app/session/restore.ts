import type { Editor } from '../../editor/editor';
import { Arrivals } from '../../storage/arrivals';
import type { Catalog } from '../../storage/catalog';
import type { CatalogEntry } from '../../storage/database';
import { AcknowledgeDialog } from '../../ui/dialogs/acknowledge-dialog';
import { ConfirmDialog } from '../../ui/dialogs/confirm-dialog';
import type { App } from '../app';
import { LayoutMemory, restoreEditor, tabMemory, type StoredEditor } from './layout-memory';

/** Brings back what was open. `openMore` runs before the user is told of any problem, which opening would dismiss. */
export async function restoreDrawings(app: App, openMore?: () => Promise<void>): Promise<void> {
  const { host, workspace, autosave, report } = app;
  const blank = workspace.focused;
  const { catalog } = autosave;
  const memory = catalog && new LayoutMemory(catalog, workspace, autosave, host.signal);
  const problems: unknown[] = [];
  const attempt = <T>(work: Promise<T>): Promise<T | void> =>
    work.catch((error: unknown) => {
      problems.push(error);
    });

  const offerSkipped = memory && (await attempt(restore(app, catalog, memory, attempt)));
  if (workspace.editors.length > 1 && blank.doc.history.isEmpty) workspace.close(blank);
  if (openMore) await attempt(openMore());
  app.layoutMemory = memory;
  app.requestFrame();
  problems.forEach(report);
  offerSkipped?.().catch(report);
  if (catalog) new Arrivals(catalog.connection).findLost((name) => tellOfLoss(app, name)).catch(report);
}

function tellOfLoss({ workspace }: App, name: string): void {
  const explanation =
    'Plumbdraw stopped before this drawing had been stored in the browser. Its file, if it has one, is untouched: open it ' +
    'again. Changes that were not saved to a file are lost.';
  void new AcknowledgeDialog(`“${name}” was not stored`, explanation).show(workspace.focused);
}

/** Opens the drawings of the last layout, and returns the function that asks about those that it skipped. */
async function restore(
  app: App,
  catalog: Catalog,
  memory: LayoutMemory,
  attempt: (work: Promise<void>) => Promise<void>,
): Promise<() => Promise<void>> {
  const stored = await memory.recall();
  const entries = (await catalog.list()).filter(({ id }) => stored.some(({ drawing }) => drawing === id));
  const leftCleanly = trackCleanExit(catalog.connection.name, app.host.signal);
  const suspects = entries.filter(({ opening }) => opening && !leftCleanly);

  const editors = new Map<StoredEditor, Editor>();
  const open = (entry: CatalogEntry): Promise<void> =>
    whileMarked(app, catalog, entry, async () => {
      const doc = await app.autosave.load(entry);
      for (const storedEditor of stored.filter(({ drawing }) => drawing === entry.id)) {
        editors.set(storedEditor, restoreEditor(app.workspace, doc, storedEditor));
      }
    });
  const place = (entry: CatalogEntry): number => stored.findIndex(({ drawing }) => drawing === entry.id);
  entries.sort((a, b) => place(a) - place(b));
  for (const entry of entries) {
    if (!suspects.includes(entry)) await attempt(open(entry));
  }
  for (const [{ focused }, editor] of editors) if (focused) app.workspace.focus(editor);

  return async () => {
    for (const entry of suspects) {
      const explanation =
        'Plumbdraw stopped while opening it last time. Choose No to skip it: it stays in File › Open from Browser.';
      const answer = await new ConfirmDialog(`Try to open “${entry.name}” again?`, explanation).show(
        app.workspace.focused,
      );
      if (answer === 'yes') await open(entry);
    }
  };
}

/**
 * Says whether this tab's last page ended normally, and notes the same for this one. A reload in the middle of opening a
 * drawing leaves the same mark on it as a crash, but only a reload gets to `pagehide`.
 */
function trackCleanExit(storage: string, signal: AbortSignal): boolean {
  const leftCleanly = tabMemory(storage, 'left') === 'cleanly';
  tabMemory(storage, 'left', 'not yet');
  window.addEventListener('pagehide', () => tabMemory(storage, 'left', 'cleanly'), { signal });
  return leftCleanly;
}

/** Marks the drawing as `opening` from before it is loaded until it has been painted. */
async function whileMarked(app: App, catalog: Catalog, { id }: CatalogEntry, open: () => Promise<void>): Promise<void> {
  // A full disk must not stand between the user and their drawing.
  const mark = (opening: boolean): Promise<void> => catalog.amend(id, { opening }).catch(() => {});
  await mark(true);
  try {
    await open();
    await app.settled();
  } finally {
    await mark(false);
  }
}
