import type { Files } from '../../app/files/files';
import { exportAs } from '../../app/files/saving';
import { runJob } from '../../app/workers/run-job';
import { getOrCreate } from '../../base/maps';
import { Memo } from '../../base/memo';
import { defineAction, type Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { EXPORTED_FORMATS, writableFormat } from '../../formats';
import type { Format } from '../../formats/format';
import { offPageWarning } from '../../formats/off-page';
import { extractOf } from '../../formats/shared/extract';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import type { Doc } from '../../history/doc';
import { ExportDialog, ExportMemory, type ExportArea, type ExportSubject } from '../../ui/dialogs/files/export-dialog';
import { OffPageDialog } from '../../ui/dialogs/off-page-dialog';
import { anyFormatExportSchema, exportOptions, exportSchema, idsInArea, type ExportArguments } from './export-options';

const PREVIEW_PIXELS = 400;

/** Makes the Export dialog's action, and one for each format. Those ask the user only if the page would cut shapes off. */
export function exportActions(files: Files): Action[] {
  const memories = new WeakMap<Doc, ExportMemory>();
  const write = (editor: Editor, format: Format, args: ExportArguments): Promise<void> =>
    exportAs(files, editor, format, exportOptions(editor, format, args));
  const dialog = defineAction({
    id: 'file.export',
    label: 'Export…',
    keys: ['mod+shift+e'],
    worksWhileTyping: true,
    schema: anyFormatExportSchema(),
    async ask(editor) {
      const memory = getOrCreate(memories, editor.doc, () => new ExportMemory());
      const previews = new AbortController();
      const request = await new ExportDialog(subjectOf(editor, previews.signal), memory).show(editor);
      previews.abort();
      return request;
    },
    run: (editor, { format, ...args }) => write(editor, writableFormat(format), args),
  });
  const direct = EXPORTED_FORMATS.map((format) =>
    defineAction({
      id: `file.export.${format.id}`,
      label: `${format.label}…`,
      menu: 'File/Export',
      schema: exportSchema(format),
      asksUserOnly: true,
      async ask(editor) {
        const warning = offPageWarning(editor.drawing, format);
        const area = warning ? await new OffPageDialog(warning).show(editor) : 'page';
        return area && { area };
      },
      run: (editor, args) => write(editor, format, args),
    }),
  );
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
    paintPreview(area) {
      const box = boxOf(area);
      const snapshot = drawing.snapshot();
      const options = { ids: idsInArea(editor, area), scale: PREVIEW_PIXELS / Math.max(widthOf(box), heightOf(box)) };
      // Exporting works without a preview, and reports any error itself.
      return runJob('write', [snapshot, 'png', options], { signal, transfer: snapshot })
        .then(({ blob }) => createImageBitmap(blob))
        .catch(() => undefined);
    },
  };
}
