import type { Doc } from '../../commands/doc';
import { oneOf, text } from '../../editor/arguments';
import type { CommandRecord } from '../../editor/command-record';
import { checkPrintSettings } from '../../formats/sheets';
import { PrintDialog, PrintMemory } from '../../ui/dialogs/print-dialog';
import type { App } from '../app';
import { Download } from '../homes';
import { printSheets } from '../print';
import { exportTo } from '../saving';

const PREVIEW_PIXELS = 600;

export function printRecord(app: App): CommandRecord {
  const { files, tiles } = app;
  const printMemories = new WeakMap<Doc, PrintMemory>();
  return {
    id: 'file.print',
    label: 'Print…',
    keys: ['mod+p'],
    worksWhileTyping: true,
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
}
