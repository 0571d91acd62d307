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
  const attempt = <T>(work: Promise<T>): Promise<T | void> => work.catch((error: unknown) => void problems.push(error));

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

/** Returns what asks about the drawings that were skipped. */
async function restore(
  app: App,
  catalog: Catalog,
  memory: LayoutMemory,
  attempt: (work: Promise<void>) => Promise<void>,
): Promise<() => Promise<void>> {
  const stored = await memory.recall();
  const cards = (await catalog.list()).filter(({ id }) => stored.some(({ drawing }) => drawing === id));
  // A reload in the middle of opening leaves the same mark as a crash, but a crash has no time to say goodbye.
  const storage = catalog.connection.name;
  const leftCleanly = tabMemory(storage, 'left') === 'cleanly';
  tabMemory(storage, 'left', 'not yet');
  window.addEventListener('pagehide', () => tabMemory(storage, 'left', 'cleanly'), { signal: app.host.signal });
  const suspects = cards.filter(({ opening }) => opening && !leftCleanly);

  const editors = new Map<StoredEditor, Editor>();
  const open = (card: CatalogEntry): Promise<void> =>
    whileMarked(app, catalog, card, async () => {
      const doc = await app.autosave.load(card);
      for (const one of stored.filter(({ drawing }) => drawing === card.id)) {
        editors.set(one, restoreEditor(app.workspace, doc, one));
      }
    });
  const place = (card: CatalogEntry): number => stored.findIndex(({ drawing }) => drawing === card.id);
  for (const card of cards.sort((a, b) => place(a) - place(b))) if (!suspects.includes(card)) await attempt(open(card));
  for (const [{ focused }, editor] of editors) if (focused) app.workspace.focus(editor);

  return async () => {
    for (const card of suspects) {
      const explanation =
        'Plumbdraw stopped while opening it last time. Choose No to skip it: it stays in File › Open from Browser.';
      const answer = await new ConfirmDialog(`Try to open “${card.name}” again?`, explanation).show(
        app.workspace.focused,
      );
      if (answer === 'yes') await open(card);
    }
  };
}

/** Marks the drawing's card from before it is loaded until it has been painted. */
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
