/**
 * Save and Export. Each takes the drawing first and holds on to it, since the editor may show another by the time that
 * the user has answered. Each has all the bytes before it touches a file, which the browser's picker empties at once.
 */
import type { Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { packedAs } from '../../formats';
import type { Format, WriteResult } from '../../formats/format';
import { plumb } from '../../formats/plumb';
import type { Doc } from '../../history/doc';
import type { DrawingData } from '../../model/ecs/batch';
import { OverwriteDialog } from '../../ui/dialogs/files/overwrite-dialog';
import { failingAs } from '../failure';
import { withoutExtension, type Files } from './files';
import { saveTargetOf, rewriteOf, setOrigin } from './origins';
import { savePicker } from './pickers';
import type { SaveTarget } from './save-targets';

/** A drawing as it was at one moment, and the file that it makes. */
interface Version extends WriteResult {
  readonly doc: Doc;
  readonly format: Format;
  readonly state: number;
  readonly data: DrawingData;
}

const lastSaves = new WeakMap<Doc, Promise<unknown>>();

/** Writes the drawing back to its file, or asks for one. Says whether it was saved. */
export function save(files: Files, editor: Editor): Promise<boolean> {
  const { doc } = editor;
  // Saves take turns, or the second would take the first for another program's change.
  const turn = lastSaves.get(doc) ?? Promise.resolve();
  const saving = turn.then(() => saveBack(files, editor, doc));
  lastSaves.set(doc, Promise.allSettled([saving]));
  return saving;
}

export async function saveAs(files: Files, editor: Editor, doc = editor.doc): Promise<boolean> {
  const pickTarget = savePicker(editor, doc.name, plumb);
  const version = await explained(doc.name, versionOf(files, doc, plumb));
  const target = await pickTarget();
  if (!target) return false;
  await explained(target.name, target.write(version.blob, true));
  doc.name = withoutExtension(target.name);
  await markSaved(files, editor, version, target);
  return true;
}

/** Writes a copy to a file that the user picks. The drawing keeps its name and its modified mark. */
export async function exportAs(files: Files, editor: Editor, format: Format, options?: Arguments): Promise<void> {
  const { doc } = editor;
  const pickTarget = savePicker(editor, doc.name, format);
  const written = await explained(doc.name + format.extensions[0], files.write(doc, format.id, options));
  const target = await pickTarget();
  if (target) await writeCopy(files, doc, target, written);
}

/** Like `exportAs`, to a place that is known. */
export async function exportTo(
  files: Files,
  { doc }: Editor,
  target: SaveTarget,
  format: string,
  options?: Arguments,
): Promise<void> {
  const written = await explained(target.name, files.write(doc, format, options));
  await writeCopy(files, doc, target, written);
}

async function writeCopy(files: Files, doc: Doc, target: SaveTarget, { blob, warnings }: WriteResult): Promise<void> {
  await explained(target.name, target.write(blob, true));
  files.messages.notify(doc, `Left out of ${target.name}`, warnings);
}

async function saveBack(files: Files, editor: Editor, doc: Doc): Promise<boolean> {
  const target = saveTargetOf(doc);
  const rewrite = rewriteOf(doc);
  if (!target || !rewrite) return saveAs(files, editor, doc);
  const { name } = target;
  if (target.prepare) await explained(name, target.prepare());
  const version = await explained(name, versionOf(files, doc, rewrite.format));
  const blob = version.format.id === 'svg' ? await packedAs(name, version.blob) : version.blob;

  const losses = [...rewrite.losses, ...version.warnings];
  if (losses.length > 0) {
    const answer = await OverwriteDialog.forLosses(name, losses).show(editor);
    if (answer !== 'yes') return answer === 'no' && saveAs(files, editor, doc);
  }
  const isWritten = await explained(name, target.write(blob, false));
  if (!isWritten) {
    const answer = await OverwriteDialog.forChangedFile(name).show(editor);
    if (answer !== 'yes') return answer === 'no' && saveAs(files, editor, doc);
    await explained(name, target.write(blob, true));
  }
  await markSaved(files, editor, version, target);
  return true;
}

async function versionOf(files: Files, doc: Doc, format: Format): Promise<Version> {
  doc.queue.closeUndoGroup();
  doc.queue.endPreview();
  const { state } = doc.history;
  const data = doc.drawing.toData();
  const written = await files.write(doc, format.id);
  return { ...written, doc, format, state, data };
}

async function markSaved(files: Files, editor: Editor, version: Version, target: SaveTarget): Promise<void> {
  const { doc, format, state, data } = version;
  setOrigin(doc, { home: target.stored, format: format.id, lost: [] });
  doc.savedState = state;
  editor.update();
  await files.autosave.keepSaved(doc, data);
}

function explained<T>(name: string, work: Promise<T>): Promise<T> {
  return failingAs(`Could not save “${name}”`, work);
}
