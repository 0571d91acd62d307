import { heightOf, widthOf, type Box } from '../../geometry/box';
import type { Doc } from '../../commands/doc';
import { oneOf } from '../../editor/arguments';
import type { CommandRecord } from '../../editor/command-record';
import type { Editor } from '../../editor/editor';
import { Memo } from '../../editor/memo';
import { EXPORTED_FORMATS } from '../../formats';
import { extractOf } from '../../formats/extract';
import { ExportDialog, ExportMemory, type ExportArea, type ExportSubject } from '../../ui/dialogs/export-dialog';
import type { Files } from '../files';
import { runJob } from '../run-job';
import { exportAs } from '../saving';

const PREVIEW_PIXELS = 400;

/** The Export dialog, then a record for each format that writes the page without asking how. */
export function exportRecords(files: Files): CommandRecord[] {
  const memories = new WeakMap<Doc, ExportMemory>();
  const dialog: CommandRecord = {
    id: 'file.export',
    label: 'Export…',
    keys: ['mod+shift+e'],
    worksWhileTyping: true,
    async ask(editor) {
      if (!memories.has(editor.doc)) memories.set(editor.doc, new ExportMemory());
      const previews = new AbortController();
      const request = await new ExportDialog(subjectOf(editor, previews.signal), memories.get(editor.doc)!).show(
        editor,
      );
      previews.abort();
      return request;
    },
    run(editor, { format, area = 'page', ...options }) {
      const names = EXPORTED_FORMATS.map(({ id }) => id);
      const ids = idsIn(editor, oneOf(area, ['page', 'selection'], 'area'));
      return exportAs(files, editor, EXPORTED_FORMATS[names.indexOf(oneOf(format, names, 'format'))], {
        ids,
        ...options,
      });
    },
  };
  const direct = EXPORTED_FORMATS.map((format): CommandRecord => ({
    id: `file.export.${format.id}`,
    label: `${format.label}…`,
    menu: 'File/Export',
    run: (editor, options) => exportAs(files, editor, format, options),
  }));
  return [dialog, ...direct];
}

function idsIn({ selection }: Editor, area: ExportArea): readonly number[] | undefined {
  return area === 'selection' ? selection.ids() : undefined;
}

function subjectOf(editor: Editor, signal: AbortSignal): ExportSubject {
  const { drawing } = editor;
  const measured = new Memo<Box>();
  const boxOf = (area: ExportArea): Box => {
    const ids = idsIn(editor, area);
    return measured.of([ids, drawing.version], () => extractOf(drawing, ids).area);
  };
  return {
    unit: drawing.page.unit,
    hasSelection: editor.selection.size > 0,
    boxOf,
    pictureOf(area) {
      const [box, give] = [boxOf(area), drawing.snapshot()];
      const options = { ids: idsIn(editor, area), scale: PREVIEW_PIXELS / Math.max(widthOf(box), heightOf(box)) };
      // Exporting works without a preview, and says for itself what is wrong.
      return runJob('write', [give, 'png', options], { signal, give })
        .then(({ blob }) => createImageBitmap(blob))
        .catch(() => undefined);
    },
  };
}
