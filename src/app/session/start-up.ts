import welcome from '../../../assets/welcome.svg?drawing';
import type { App } from '../app';
import { saveTargetOf, originOf, setOrigin } from '../files/origins';
import { ServedFile } from '../files/save-targets';
import { restoreDrawings } from './restore';

/** Brings back what was open, and shows the file named on the command line. With neither, it shows the welcome drawing. */
export function openFirstDrawings(app: App): Promise<void> {
  const { files, workspace } = app;
  const blank = workspace.focused;
  return restoreDrawings(app, async () => {
    const served = ServedFile.ofThisPage();
    if (served) await openServed(app, served);
    else if (workspace.focused === blank) await files.openPlaceholder(blank, 'Welcome', welcome);
  });
}

/** A restored drawing that came from this very version of the file stands for it, with its later edits. */
async function openServed({ files, workspace }: App, served: ServedFile): Promise<void> {
  const file = await served.read();
  const current = workspace.editors.filter(({ doc }) => served.isVersion(originOf(doc).home));
  for (const { doc } of current) setOrigin(doc, { ...originOf(doc), home: served.stored });
  if (current.length === 0) {
    const outdated = workspace.editors.find(({ doc }) => saveTargetOf(doc) instanceof ServedFile);
    await files.open(outdated ?? workspace.focused, file, { target: served, keepsCurrent: !outdated });
  } else if (!current.includes(workspace.focused)) {
    workspace.focus(current[0]);
  }
}
