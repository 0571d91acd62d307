import type { App } from '../../app/app';
import { failingAs } from '../../app/failure';
import { addImageFiles } from '../../app/files/images';
import { pickFiles } from '../../app/files/pickers';
import { SystemClipboard } from '../../app/input/system-clipboard';
import { runJob } from '../../app/workers/run-job';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { cutSelection } from '../../editor/placing/cutting';
import { placeClipboardContent, placeText } from '../../editor/placing/placing';
import { READABLE_EXTENSIONS } from '../../formats';
import { excerpt, isMarkup, writeClipboard } from '../../formats/clipboard';
import { IMAGE_EXTENSIONS, isImageFile } from '../../formats/image-file';
import type { DrawingData } from '../../model/ecs/batch';
import { loadFonts } from '../../paint/resources';
import { hasSelection } from '../common';
import { section } from '../menus';

const MAX_SMALL_SHAPES = 500;
const MAX_SMALL_BYTES = 500_000;

/** A small copy is written at once, so that it is on the clipboard before the user has left for another program. */
function isSmall({ shapes, tables }: DrawingData): boolean {
  const bytes = tables.values.reduce((sum, { length }) => sum + length, tables.numbers.byteLength);
  return shapes.id.length <= MAX_SMALL_SHAPES && bytes <= MAX_SMALL_BYTES;
}

export function clipboardActions({ host, workspace, chrome: { messages } }: App): Action[] {
  const clipboard = new SystemClipboard(host, (name) => {
    const { focused } = workspace;
    if (focused.dialogs.length === 0) focused.runFromUi(`edit.${name}`);
    return focused.dialogs.length === 0;
  });

  const copy = async ({ doc }: Editor, data: DrawingData): Promise<void> => {
    const small = isSmall(data);
    const text = small
      ? writeClipboard(data)
      : messages.track('Copying', (control) => runJob('writeClipboard', [data], { ...control, transfer: data }));
    const reachedSystem = await failingAs('Could not copy', clipboard.write(text, small));
    if (reachedSystem) return;
    messages.notify(doc, 'Copied for this window only', ['The browser did not let the system clipboard have it.']);
  };

  const pasteShapes = async (editor: Editor, content: Blob, inPlace: boolean): Promise<void> => {
    const { doc } = editor;
    const reading = messages.track('Pasting', (control) => runJob('readClipboard', [content], control));
    const pasted = await failingAs('Could not paste', reading);
    if (editor.doc !== doc) return;
    editor.execute(placeClipboardContent(editor, pasted, inPlace));
    messages.notify(doc, 'Left out of what was pasted', pasted.warnings);
    await loadFonts(doc.drawing);
  };

  const placeFiles = async (editor: Editor, files: readonly File[], inPlace: boolean): Promise<void> => {
    if (files.some(isImageFile)) await addImageFiles(messages, editor, files.filter(isImageFile));
    for (const file of files) if (!isImageFile(file)) await pasteShapes(editor, file, inPlace);
  };

  const paste = async (editor: Editor, inPlace: boolean): Promise<void> => {
    const { files, text } = await clipboard.read();
    // Programs that copy a file or an image often add its name as text, so only markup comes before files.
    if (text && (await isMarkup(text))) return pasteShapes(editor, text, inPlace);
    await placeFiles(editor, files, inPlace);
    if (files.length > 0 || !text) return;
    const words = await text.text();
    if (words.trim()) editor.execute(placeText(editor, words));
  };

  return section(
    'Edit',
    {
      id: 'edit.cut',
      label: 'Cut',
      keys: ['mod+x'],
      enabled: hasSelection,
      run(editor) {
        const taken = cutSelection(editor);
        return taken ? copy(editor, taken) : undefined;
      },
    },
    {
      id: 'edit.copy',
      label: 'Copy',
      keys: ['mod+c'],
      enabled: hasSelection,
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
