import { causeOf, isStored } from '../../ui/bars/storage-status';
import type { App } from '../app';
import { Failure } from '../failure';

const LABEL = 'Reload to Update';

/** Tells the user of a new version. The page goes on as it is until they choose to reload. */
export function offerUpdate(app: App): void {
  registerReload(app);
  app.chrome.messages.announce('A new version of Plumbdraw is ready', [
    `Choose Help › ${LABEL} when it suits you. Your drawings and their undo history stay.`,
  ]);
}

export function registerReload(app: App): void {
  const { actions } = app.workspace;
  if (actions.find('app.update')) return;
  actions.register({
    id: 'app.update',
    label: LABEL,
    menu: 'Help',
    separated: true,
    run: () => reloadOnceStored(app),
  });
}

async function reloadOnceStored({ autosave, workspace }: App): Promise<void> {
  await autosave.flush();
  for (const { doc } of workspace.editors) {
    const storing = autosave.stateOf(doc);
    if (!doc.modified || isStored(storing)) continue;
    const cause = causeOf(storing) ?? 'It is still being changed.';
    const advice = `“${doc.name}” is not saved in this browser. ${cause} Save it to a file, then try again.`;
    throw new Failure('Plumbdraw did not reload', new Error(advice));
  }
  location.reload();
}
