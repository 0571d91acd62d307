import type { Files } from '../../app/files/files';
import { exportAs } from '../../app/files/saving';
import { runJob } from '../../app/workers/run-job';
import { Memo } from '../../base/memo';
import type { Action } from '../../editor/action';
import { oneOf, type Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { EXPORTED_FORMATS } from '../../formats';
import type { Format } from '../../formats/format';
import { offPageWarning } from '../../formats/off-page';
import { extractOf } from '../../formats/shared/extract';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import type { Doc } from '../../history/doc';
import { ExportDialog, ExportMemory, type ExportArea, type ExportSubject } from '../../ui/dialogs/files/export-dialog';
import { OffPageDialog } from '../../ui/dialogs/off-page-dialog';
import { exportOptionNames, exportOptions, idsInArea } from './export-options';

const PREVIEW_PIXELS = 400;

/** The Export dialog, then a record for each format that asks only if the page would cut shapes off. */
export function exportActions(files: Files): Action[] {
  const memories = new WeakMap<Doc, ExportMemory>();
  const write = (editor: Editor, format: Format, given: Arguments): Promise<void> =>
    exportAs(files, editor, format, exportOptions(editor, format, given));
  const dialog: Action = {
    id: 'file.export',
    label: 'Export…',
    keys: ['mod+shift+e'],
    worksWhileTyping: true,
    takes: ['format', ...new Set(EXPORTED_FORMATS.flatMap(exportOptionNames))],
    async ask(editor) {
      if (!memories.has(editor.doc)) memories.set(editor.doc, new ExportMemory());
      const previews = new AbortController();
      const request = await new ExportDialog(subjectOf(editor, previews.signal), memories.get(editor.doc)!).show(
        editor,
      );
      previews.abort();
      return request;
    },
    run(editor, { format, ...options }) {
      const names = EXPORTED_FORMATS.map(({ id }) => id);
      return write(editor, EXPORTED_FORMATS[names.indexOf(oneOf(format, names, 'format'))], options);
    },
  };
  const direct = EXPORTED_FORMATS.map((format): Action => ({
    id: `file.export.${format.id}`,
    label: `${format.label}…`,
    menu: 'File/Export',
    takes: exportOptionNames(format),
    asksUserOnly: true,
    async ask(editor) {
      const warning = offPageWarning(editor.drawing, format);
      const area = warning ? await new OffPageDialog(warning).show(editor) : 'page';
      return area && { area };
    },
    run: (editor, options) => write(editor, format, options),
  }));
  return [dialog, ...direct];
}

function subjectOf(editor: Editor, signal: AbortSignal): ExportSubject {
  const { drawing } = editor;
  const measured = new Memo<Box>();
  const boxOf = (area: ExportArea): Box =>
    measured.of(
      [area, editor.selection.ids(), drawing.version],
      () => extractOf(drawing, idsInArea(editor, area)).area,
    );
  return {
    unit: drawing.page.unit,
    hasSelection: editor.selection.size > 0,
    offPageWarning: offPageWarning(drawing),
    boxOf,
    pictureOf(area) {
      const box = boxOf(area);
      const give = drawing.snapshot();
      const options = { ids: idsInArea(editor, area), scale: PREVIEW_PIXELS / Math.max(widthOf(box), heightOf(box)) };
      // Exporting works without a preview, and says for itself what is wrong.
      return runJob('write', [give, 'png', options], { signal, transfer: give })
        .then(({ blob }) => createImageBitmap(blob))
        .catch(() => undefined);
    },
  };
}
