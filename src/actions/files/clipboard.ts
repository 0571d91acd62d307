import type { App } from '../../app/app';
import { failingAs } from '../../app/failure';
import { addImageFiles } from '../../app/files/images';
import { pickFiles } from '../../app/files/pickers';
import { SystemClipboard } from '../../app/input/system-clipboard';
import { runJob } from '../../app/workers/run-job';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { cutSelection } from '../../editor/placing/cutting';
import { placeClipboardContent, placeWords } from '../../editor/placing/placing';
import { READABLE_EXTENSIONS } from '../../formats';
import { excerpt, isMarkup, writeClipboard } from '../../formats/clipboard';
import { IMAGE_EXTENSIONS, isImageFile } from '../../formats/image-file';
import type { DrawingData } from '../../model/ecs/batch';
import { loadFonts } from '../../paint/resources';
import { section } from '../common';

/** A small copy is written at once, so that it is on the clipboard before the user has left for another program. */
function isSmall({ shapes, tables }: DrawingData): boolean {
  const bytes = tables.values.reduce((sum, { length }) => sum + length, tables.numbers.byteLength);
  return shapes.id.length <= 500 && bytes <= 500_000;
}

export function clipboardActions({ host, workspace, chrome: { messages } }: App): Action[] {
  const clipboard = new SystemClipboard(host, (name) => {
    const { focused } = workspace;
    if (focused.dialogs.length === 0) focused.runFromUi(`edit.${name}`);
    return focused.dialogs.length === 0;
  });

  const copy = async ({ doc }: Editor, give: DrawingData): Promise<void> => {
    const small = isSmall(give);
    const text = small
      ? writeClipboard(give)
      : messages.track('Copying', (control) => runJob('writeClipboard', [give], { ...control, transfer: give }));
    if (await failingAs('Could not copy', clipboard.write(text, small))) return;
    messages.notify(doc, 'Copied for this window only', ['The browser did not let the system clipboard have it.']);
  };

  const pasteShapes = async (editor: Editor, content: Blob, inPlace: boolean): Promise<void> => {
    const { doc } = editor;
    const reading = messages.track('Pasting', (control) => runJob('readClipboard', [content], control));
    const clipping = await failingAs('Could not paste', reading);
    if (editor.doc !== doc) return;
    editor.execute(placeClipboardContent(editor, clipping, inPlace));
    messages.notify(doc, 'Left out of what was pasted', clipping.warnings);
    await loadFonts(doc.drawing);
  };

  const placeFiles = async (editor: Editor, files: readonly File[], inPlace: boolean): Promise<void> => {
    if (files.some(isImageFile)) await addImageFiles(messages, editor, files.filter(isImageFile));
    for (const file of files) if (!isImageFile(file)) await pasteShapes(editor, file, inPlace);
  };

  const paste = async (editor: Editor, inPlace: boolean): Promise<void> => {
    const { files, text } = await clipboard.read();
    // Programs that copy a file or a picture often add its name as text, so only markup comes before files.
    if (text && (await isMarkup(text))) return pasteShapes(editor, text, inPlace);
    await placeFiles(editor, files, inPlace);
    const words = files.length === 0 && (await text?.text());
    if (words && words.trim()) editor.execute(placeWords(editor, words));
  };

  const enabled = ({ selection }: Editor): boolean => selection.size > 0;
  return section(
    'Edit',
    {
      id: 'edit.cut',
      label: 'Cut',
      keys: ['mod+x'],
      enabled,
      run(editor) {
        const taken = cutSelection(editor);
        return taken && copy(editor, taken);
      },
    },
    {
      id: 'edit.copy',
      label: 'Copy',
      keys: ['mod+c'],
      enabled,
      run: (editor) => copy(editor, excerpt(editor.drawing, editor.selection.ids())),
    },
    { id: 'edit.paste', label: 'Paste', keys: ['mod+v'], run: (editor) => paste(editor, false) },
    { id: 'edit.pasteInPlace', label: 'Paste in Place', keys: ['mod+shift+v'], run: (editor) => paste(editor, true) },
    {
      id: 'file.import',
      label: 'Import…',
      keys: ['mod+i'],
      run: async (editor) => placeFiles(editor, await pickFiles([...READABLE_EXTENSIONS, ...IMAGE_EXTENSIONS]), false),
    },
  );
}
