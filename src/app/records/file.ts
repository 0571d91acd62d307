import type { Doc } from '../../commands/doc';
import { oneOf, text } from '../../editor/arguments';
import type { CommandRecord } from '../../editor/command-record';
import type { Editor } from '../../editor/editor';
import { READABLE_EXTENSIONS } from '../../formats';
import { plumb } from '../../formats/plumb';
import { checkPrintSettings } from '../../formats/sheets';
import { ConfirmDialog } from '../../ui/dialogs/confirm-dialog';
import { PrintDialog, PrintMemory } from '../../ui/dialogs/print-dialog';
import { formatCount } from '../../ui/text';
import type { App } from '../app';
import { Download, pickFiles } from '../homes';
import { printSheets } from '../print';
import { exportTo, save, saveAs } from '../saving';
import { catalogRecords } from './catalog';
import { section } from './common';
import { exportRecords } from './export';

const SAMPLES = { 'file.sample100k': 100_000, 'file.sample1m': 1_000_000 };
const PREVIEW_PIXELS = 600;

export function fileRecords(app: App): CommandRecord[] {
  const { files, workspace, tiles } = app;
  const { browse, rename, revert } = catalogRecords(app);
  const open = async (editor: Editor): Promise<void> => {
    for (const file of await pickFiles(READABLE_EXTENSIONS)) await files.openForUser(editor, file);
  };

  const printMemories = new WeakMap<Doc, PrintMemory>();
  const print: CommandRecord = {
    id: 'file.print',
    label: 'Print…',
    keys: ['mod+p'],
    async ask(editor) {
      const { doc, drawing } = editor;
      if (!printMemories.has(doc)) printMemories.set(doc, new PrintMemory(doc.name, drawing.pageBox));
      const picture = tiles.thumbnail(drawing.pageBox, PREVIEW_PIXELS);
      const request = await new PrintDialog(drawing.pageBox, printMemories.get(doc)!, picture).show(editor);
      return request && { ...request };
    },
    run(editor, { file, format = 'pdf', ...given }) {
      const settings = checkPrintSettings(given);
      if (file === undefined) return printSheets(files, editor, settings, app.host.signal);
      const home = new Download(text(file, 'file'));
      return exportTo(files, editor, home, oneOf(format, ['pdf', 'idraw'], 'format'), { print: settings });
    },
  };

  const close = async (editor: Editor): Promise<void> => {
    const { doc } = editor;
    if (doc.modified && workspace.editorsOn(doc).length === 1) {
      const isKept = !!files.autosave.catalog && !('cause' in files.autosave.stateOf(doc));
      const consequence = `Its changes are not in a file. If you choose No, ${isKept ? 'they stay in this browser only' : 'they may be lost'}.`;
      const answer = await new ConfirmDialog(`Save “${doc.name}” before closing?`, consequence).show(editor);
      if (answer === 'cancel' || (answer === 'yes' && !(await save(files, editor)))) return;
    }
    files.close(editor);
  };

  return [
    ...section(
      'File',
      { id: 'file.new', label: 'New', keys: ['alt+n'], run: () => void files.create() },
      { id: 'file.open', label: 'Open…', keys: ['mod+o'], run: open },
      browse,
      ...Object.entries(SAMPLES).map(([id, count]) => ({
        id,
        label: `${formatCount(count)} shapes`,
        menu: 'File/Samples',
        run: (editor: Editor) => files.openSample(editor, count),
      })),
    ),
    ...section(
      'File',
      { id: 'file.save', label: 'Save', keys: ['mod+s'], run: async (editor) => void (await save(files, editor)) },
      {
        id: 'file.saveAs',
        label: 'Save As…',
        keys: ['mod+shift+s'],
        run: async (editor) => void (await saveAs(files, editor)),
      },
      {
        id: 'file.download',
        label: 'Download a Copy',
        run: (editor) => exportTo(files, editor, new Download(editor.doc.name + plumb.extensions[0]), plumb.id),
      },
      ...exportRecords(files),
      print,
    ),
    ...section('File', rename, revert, { id: 'file.close', label: 'Close', keys: ['alt+q'], run: close }),
  ];
}
