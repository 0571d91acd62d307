import type { App } from '../../app/app';
import { printSheets } from '../../app/files/print';
import { Download } from '../../app/files/save-targets';
import { exportTo } from '../../app/files/saving';
import { Memo } from '../../base/memo';
import type { Action } from '../../editor/action';
import { oneOf, text } from '../../editor/arguments';
import { offPageWarning } from '../../formats/off-page';
import { extractOf } from '../../formats/shared/extract';
import { checkPrintSettings, PRINT_SETTING_NAMES } from '../../formats/sheets';
import type { Box } from '../../geometry/box';
import type { Doc } from '../../history/doc';
import { PrintDialog, PrintMemory, type PrintSubject } from '../../ui/dialogs/files/print-dialog';
import { idsInArea } from './export-options';

const PREVIEW_PIXELS = 600;

export function printAction(app: App): Action {
  const { files, tiles } = app;
  const printMemories = new WeakMap<Doc, PrintMemory>();
  return {
    id: 'file.print',
    label: 'Print…',
    keys: ['mod+p'],
    worksWhileTyping: true,
    takes: [...PRINT_SETTING_NAMES, 'area', 'file', 'format'],
    async ask(editor) {
      const { doc, drawing } = editor;
      if (!printMemories.has(doc)) printMemories.set(doc, new PrintMemory(doc.name, drawing.pageBox));
      const measured = new Memo<Box>();
      const subject: PrintSubject = {
        offPageWarning: offPageWarning(drawing),
        boxOf: (area) => measured.of([area, drawing.version], () => extractOf(drawing, idsInArea(editor, area)).area),
        pictureOf: (box) => tiles.thumbnail(box, PREVIEW_PIXELS),
      };
      const request = await new PrintDialog(subject, printMemories.get(doc)!).show(editor);
      return request && { ...request };
    },
    run(editor, { area, file, format = 'pdf', ...given }) {
      const settings = checkPrintSettings(given);
      const ids = idsInArea(editor, area);
      if (file === undefined) return printSheets(files, editor, settings, ids, app.host.signal);
      const home = new Download(text(file, 'file'));
      return exportTo(files, editor, home, oneOf(format, ['pdf', 'idraw'], 'format'), { print: settings, ids });
    },
  };
}
