import type { Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import { formatOfName, packedAs } from '../formats';
import type { Format } from '../formats/format';
import { plumb } from '../formats/plumb';
import { ConfirmDialog } from '../ui/dialogs/confirm-dialog';
import { failingAs } from './failure';
import { withoutExtension, type Files } from './files';
import { pickHome, type Home } from './homes';
import { homeOf, originOf, setOrigin } from './origins';

const MOST_LOSSES_LISTED = 6;

/** Writes the drawing back to its file, or asks for one. Says whether it was saved. */
export async function save(files: Files, editor: Editor): Promise<boolean> {
  const home = homeOf(editor.doc);
  const format = home && formatOfName(home.name);
  if (!home || !format?.writer) return saveAs(files, editor);
  await explained(home, home.prepare?.() ?? Promise.resolve());
  return saveTo(files, editor, home, format, originOf(editor.doc).lost);
}

export async function saveAs(files: Files, editor: Editor): Promise<boolean> {
  const { doc } = editor;
  const home = await pickHome(doc.name, plumb.label, plumb.extensions[0]);
  if (!home || !(await saveTo(files, editor, home, plumb, []))) return false;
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

/** `unread` is what the file holds now that the drawing does not. */
async function saveTo(
  files: Files,
  editor: Editor,
  home: Home,
  format: Format,
  unread: readonly string[],
): Promise<boolean> {
  const { doc } = editor;
  doc.queue.seal();
  const [state, data] = [doc.history.state, doc.drawing.toData()];
  const written = await explained(home, files.write(editor, format.id));
  const blob = await packedAs(home.name, written.blob);
  const lost = [...unread, ...written.warnings].slice(0, MOST_LOSSES_LISTED);
  if (lost.length > 0) {
    const consequence = `The file would lose:\n${lost.join('\n')}\n\nChoose No to save a .plumb file instead.`;
    const answer = await new ConfirmDialog(`Overwrite “${home.name}”?`, consequence).show(editor);
    if (answer !== 'yes') return answer === 'no' && saveAs(files, editor);
  }
  if (!(await explained(home, home.write(blob, false)))) {
    const question = 'Overwrite it with your version? Choose No to save yours under another name.';
    const answer = await new ConfirmDialog(`“${home.name}” has changed on disk`, question).show(editor);
    if (answer !== 'yes') return answer === 'no' && saveAs(files, editor);
    await explained(home, home.write(blob, true));
  }
  setOrigin(doc, { home: home.stored, lost: [] });
  doc.savedState = state;
  editor.update();
  await files.autosave.keepSaved(doc, data);
  return true;
}

function explained<T>(home: Home, work: Promise<T>): Promise<T> {
  return failingAs(`Could not save “${home.name}”`, work);
}
