import welcome from '../../assets/welcome.svg?drawing';
import type { App } from './app';
import { ServedFile } from './homes';
import { originOf } from './origins';
import { restoreDrawings } from './restore';

/** Brings back what was open, and shows the file named on the command line. With neither, it shows the welcome drawing. */
export function openFirstDrawings(app: App): Promise<void> {
  const { files, workspace } = app;
  const blank = workspace.focused;
  return restoreDrawings(app, async () => {
    const served = ServedFile.ofThisPage();
    if (served) await openServed(app, served);
    else if (workspace.focused === blank) await files.openStarter(blank, 'Welcome', welcome);
  });
}

/** A restored drawing that came from this very version of the file stands for it, with its later edits. */
async function openServed({ files, workspace }: App, served: ServedFile): Promise<void> {
  const file = await served.read();
  const versions = workspace.editors.flatMap((editor) => {
    const { home } = originOf(editor.doc);
    return home?.type === 'served' && home.name === served.name ? [{ editor, isCurrent: home.tag === served.tag }] : [];
  });
  const current = versions.filter(({ isCurrent }) => isCurrent).map(({ editor }) => editor);
  if (current.length === 0)
    await files.open(versions[0]?.editor ?? workspace.focused, file, { home: served, keep: versions.length === 0 });
  else if (!current.includes(workspace.focused)) workspace.focus(current[0]);
}
