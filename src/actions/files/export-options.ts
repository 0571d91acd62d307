/** From what a script or a dialog asks of an export to the options of the format's writer. */
import { oneOf, warnOfIgnored, type Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { fieldsOf, listOf } from '../../editor/fields';
import type { Format, WriterOption } from '../../formats/format';
import { offPageWarning, wholeDrawing } from '../../formats/off-page';
import { colorOption, positiveOption } from '../../formats/shared/options';
import { checkPrintSettings, PRINT_SETTING_NAMES } from '../../formats/sheets';
import type { ShapeId } from '../../model/shape';

const AREAS = ['page', 'drawing', 'selection'] as const;

export function exportOptionNames(format: Format): string[] {
  return ['area', 'ids', ...(format.options ?? [])];
}

/** Only checked values come out, since a writer may run in a worker, which not every value can be sent to. */
export function exportOptions(editor: Editor, format: Format, given: Arguments): Arguments {
  const options = (format.options ?? []).map((name) => [name, checkOption(given, name)]);
  const ids = given.ids === undefined ? idsInArea(editor, given.area, format) : checkIds(editor, given.ids);
  return { ...Object.fromEntries(options), ids };
}

/** No ids stand for the page. A script that names no area is told what the page cuts off. */
export function idsInArea(
  { drawing, selection }: Editor,
  area: unknown,
  format?: Format,
): readonly ShapeId[] | undefined {
  if (area === undefined) {
    const warning = offPageWarning(drawing, format);
    if (warning) console.warn(`Plumbdraw: ${warning} Pass { area: 'drawing' } for the whole drawing.`);
    return undefined;
  }
  switch (oneOf(area, AREAS, 'area')) {
    case 'page':
      return undefined;
    case 'drawing':
      return wholeDrawing(drawing, format);
    case 'selection':
      return selection.ids();
  }
}

function checkIds({ drawing }: Editor, given: unknown): ShapeId[] {
  const ids = listOf(given, 'ids') as ShapeId[];
  for (const id of ids) drawing.rowOf(id);
  return ids;
}

function checkOption(given: Arguments, name: WriterOption): unknown {
  if (name === 'background') return colorOption(given, name);
  if (name !== 'print') return positiveOption(given, name);
  if (given.print === undefined) return undefined;
  warnOfIgnored('The print option', fieldsOf(given.print, 'print'), PRINT_SETTING_NAMES);
  return checkPrintSettings(given.print);
}
