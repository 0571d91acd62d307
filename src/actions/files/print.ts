import * as v from 'valibot';
import type { App } from '../../app/app';
import { printSheets } from '../../app/files/print';
import { Download } from '../../app/files/save-targets';
import { exportTo } from '../../app/files/saving';
import { getOrCreate } from '../../base/maps';
import { Memo } from '../../base/memo';
import { described, fields, oneOf, text } from '../../base/schemas';
import { defineAction, type Action } from '../../editor/action';
import { onlyWhere } from '../../editor/arguments';
import { offPageWarning } from '../../formats/off-page';
import { extractOf } from '../../formats/shared/extract';
import { checkOverlap, PRINT_SETTING_SCHEMAS } from '../../formats/sheets';
import type { Box } from '../../geometry/box';
import type { Doc } from '../../history/doc';
import { PrintDialog, PrintMemory, type PrintSubject } from '../../ui/dialogs/files/print-dialog';
import { AREA, idsInArea } from './export-options';

const PREVIEW_PIXELS = 600;

const PRINT = onlyWhere(
  (name, given) => name !== 'format' || given.file !== undefined,
  v.pipe(
    fields({
      ...PRINT_SETTING_SCHEMAS,
      area: AREA,
      file: described(v.optional(text()), 'The name of a file to download, in place of printing'),
      format: described(v.optional(oneOf(['pdf', 'idraw']), 'pdf'), 'Of that file'),
    }),
    checkOverlap(),
  ),
);

export function printAction(app: App): Action {
  const { files, tiles } = app;
  const printMemories = new WeakMap<Doc, PrintMemory>();
  return defineAction({
    id: 'file.print',
    label: 'Print…',
    keys: ['mod+p'],
    worksWhileTyping: true,
    schema: PRINT,
    async ask(editor) {
      const { doc, drawing } = editor;
      const memory = getOrCreate(printMemories, doc, () => new PrintMemory(doc.name, drawing.pageBox));
      const measured = new Memo<Box>();
      const subject: PrintSubject = {
        offPageWarning: offPageWarning(drawing),
        boxOf: (area) => measured.of([area, drawing.version], () => extractOf(drawing, idsInArea(editor, area)).area),
        paintPreview: (box) => tiles.thumbnail(box, PREVIEW_PIXELS),
      };
      const request = await new PrintDialog(subject, memory).show(editor);
      return request && { ...request };
    },
    run(editor, { area, file, format, ...settings }) {
      const ids = idsInArea(editor, area);
      if (file === undefined) return printSheets(files, editor, settings, ids, app.host.signal);
      return exportTo(files, editor, new Download(file), format, { print: settings, ids });
    },
  });
}
