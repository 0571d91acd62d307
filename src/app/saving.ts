import type { Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import { formatOfName } from '../formats';
import type { Format } from '../formats/format';
import { plumb } from '../formats/plumb';
import { ConfirmDialog } from '../ui/dialogs/confirm-dialog';
import { isCancellation } from './file-jobs';
import { Failure, withoutExtension, type Files } from './files';
import { pickHome, type Home } from './homes';

/** Writes the drawing back to its file, or asks for one. Says whether it was saved. */
export async function save(files: Files, editor: Editor): Promise<boolean> {
  const { home } = files.originOf(editor.doc);
  const format = home && formatOfName(home.name);
  return home && format?.writer ? saveTo(files, editor, home, format) : saveAs(files, editor);
}

export async function saveAs(files: Files, editor: Editor): Promise<boolean> {
  const { doc } = editor;
  const home = await pickHome(doc.name, plumb.label, plumb.extensions[0]);
  if (!home || !(await saveTo(files, editor, home, plumb))) return false;
  Object.assign(files.originOf(doc), { home, lost: [] });
  doc.name = withoutExtension(home.name);
  editor.update();
  return true;
}

/** Writes a copy. The drawing keeps its name and its modified mark. */
export async function exportTo(
  files: Files,
  editor: Editor,
  home: Home,
  format: string,
  options?: Arguments,
): Promise<void> {
  const { doc } = editor;
  const { blob, warnings } = await explained(home, files.write(editor, format, options));
  await explained(home, home.write(blob, true));
  files.messages.notify(doc, `Left out of ${home.name}`, warnings);
}

async function saveTo(files: Files, editor: Editor, home: Home, format: Format): Promise<boolean> {
  const { doc } = editor;
  const origin = files.originOf(doc);
  doc.queue.seal();
  const { state } = doc.history;
  const { blob, warnings } = await explained(home, files.write(editor, format.id));
  const lost = home === origin.home ? [...origin.lost, ...warnings] : [];
  if (lost.length > 0) {
    const consequence = `The file would lose:\n${lost.slice(0, 6).join('\n')}\n\nChoose No to save a .plumb file instead.`;
    const answer = await new ConfirmDialog(`Overwrite “${home.name}”?`, consequence).show(editor);
    if (answer !== 'yes') return answer === 'no' && saveAs(files, editor);
  }
  if (!(await explained(home, home.write(blob, false)))) {
    const question = 'Overwrite it with your version? Choose No to save yours under another name.';
    const answer = await new ConfirmDialog(`“${home.name}” has changed on disk`, question).show(editor);
    if (answer !== 'yes') return answer === 'no' && saveAs(files, editor);
    await explained(home, home.write(blob, true));
  }
  origin.lost = [];
  doc.savedState = state;
  editor.update();
  return true;
}

function explained<T>(home: Home, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw isCancellation(error) ? error : new Failure(`Could not save “${home.name}”`, error);
  });
}
