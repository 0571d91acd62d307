import type { App } from '../../app/app';
import { pickFiles } from '../../app/files/pickers';
import { Download } from '../../app/files/save-targets';
import { exportTo, save, saveAs } from '../../app/files/saving';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { READABLE_EXTENSIONS } from '../../formats';
import { plumb } from '../../formats/plumb';
import { isKeptInBrowser } from '../../ui/bars/storage-status';
import { formatCount } from '../../ui/core/text';
import { ConfirmDialog } from '../../ui/dialogs/confirm-dialog';
import { section } from '../menus';
import { catalogActions } from './catalog';
import { exportActions } from './export';
import { printAction } from './print';

const SAMPLE_SIZES = { 'file.sample100k': 100_000, 'file.sample1m': 1_000_000 };

export function fileActions(app: App): Action[] {
  const { files, workspace } = app;
  const { browse, rename, revert } = catalogActions(app);
  const open = async (editor: Editor): Promise<void> => {
    for (const file of await pickFiles(READABLE_EXTENSIONS)) await files.openForUser(editor, file);
  };

  const close = async (editor: Editor): Promise<void> => {
    const { doc } = editor;
    if (doc.modified && workspace.editorsOn(doc).length === 1) {
      const isKept = isKeptInBrowser(files.autosave.stateOf(doc));
      const outcome = isKept ? 'they stay in this browser only' : 'they may be lost';
      const consequence = `Its changes are not in a file. If you choose No, ${outcome}.`;
      const answer = await new ConfirmDialog(`Save “${doc.name}” before closing?`, consequence).show(editor);
      if (answer === 'cancel') return;
      if (answer === 'yes') {
        const isSaved = await save(files, editor);
        if (!isSaved) return;
      }
    }
    files.close(editor);
  };

  return [
    ...section(
      'File',
      {
        id: 'file.new',
        label: 'New',
        keys: ['alt+n'],
        run() {
          files.create();
        },
      },
      { id: 'file.open', label: 'Open…', keys: ['mod+o'], worksWhileTyping: true, run: open },
      browse,
      ...Object.entries(SAMPLE_SIZES).map(([id, count]) => ({
        id,
        label: `${formatCount(count)} shapes`,
        menu: 'File/Samples',
        run: (editor: Editor) => files.openSample(editor, count),
      })),
    ),
    ...section(
      'File',
      {
        id: 'file.save',
        label: 'Save',
        keys: ['mod+s'],
        worksWhileTyping: true,
        async run(editor) {
          await save(files, editor);
        },
      },
      {
        id: 'file.saveAs',
        label: 'Save As…',
        keys: ['mod+shift+s'],
        worksWhileTyping: true,
        async run(editor) {
          await saveAs(files, editor);
        },
      },
      {
        id: 'file.download',
        label: 'Download a Copy',
        run: (editor) => exportTo(files, editor, new Download(editor.doc.name + plumb.extensions[0]), plumb.id),
      },
      ...exportActions(files),
      printAction(app),
    ),
    ...section('File', rename, revert, { id: 'file.close', label: 'Close', keys: ['alt+q'], run: close }),
  ];
}
