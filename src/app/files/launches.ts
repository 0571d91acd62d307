import type { Editor } from '../../editor/editor';
import type { App } from '../app';
import { failingAs } from '../failure';
import { originOf } from './origins';
import { PickedFile } from './save-targets';

interface Launching {
  readonly launchQueue?: { setConsumer(consume: (launch: { files: readonly FileSystemFileHandle[] }) => void): void };
}

/** Opens the files that the desktop hands to the installed app, one after another. Save writes back to them. */
export function listenForLaunches(app: App): void {
  let opening = Promise.resolve();
  (window as Launching).launchQueue?.setConsumer(({ files }) => {
    for (const handle of files) opening = opening.then(() => open(app, handle)).catch(app.report);
  });
}

async function open({ files, workspace }: App, handle: FileSystemFileHandle): Promise<void> {
  const file = await failingAs(`Could not open “${handle.name}”`, handle.getFile());
  for (const editor of workspace.editors) if (await cameFrom(editor, handle, file)) return workspace.focus(editor);
  await files.openForUser(workspace.focused, file, new PickedFile(handle, file.lastModified));
}

/** A drawing that came from this very version of the file stands for it, with its later edits. */
async function cameFrom({ doc }: Editor, handle: FileSystemFileHandle, file: File): Promise<boolean> {
  const { home } = originOf(doc);
  return home?.type === 'handle' && home.lastModified === file.lastModified && handle.isSameEntry(home.handle);
}
