/** From what a script or a dialog asks of an export to the options of the format's writer. */
import * as v from 'valibot';
import { anyObject, chain, described, fields, list, oneOf, type Fields, type ObjectSchema } from '../../base/schemas';
import { onlyWhere, warnOfIgnored, type Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { EXPORTED_FORMATS } from '../../formats';
import type { Format, WriterOption } from '../../formats/format';
import { offPageWarning, wholeDrawing } from '../../formats/off-page';
import { colorOptionSchema, positiveOptionSchema } from '../../formats/shared/options';
import { PRINT_SETTINGS } from '../../formats/sheets';
import type { ShapeId } from '../../model/shape';

const AREAS = ['page', 'drawing', 'selection'] as const;

type Area = (typeof AREAS)[number];

/** What to export, and the options of the writer. */
export type ExportArguments = Arguments & { readonly area?: Area; readonly ids?: unknown[] };

export const AREA = described(
  v.optional(oneOf(AREAS)),
  '`drawing` is all shapes, wherever they lie. Without it, the page, with a warning if that cuts shapes off',
);

const CONTENT = {
  area: AREA,
  ids: described(v.optional(v.pipe(list(), v.title('list of ids'))), 'Only these shapes, in place of `area`'),
};

function warnOfIgnoredPrintSettings(settings: Fields): Fields {
  warnOfIgnored('The print option', settings, PRINT_SETTINGS);
  return settings;
}

const PRINT_OPTION = chain(v.pipe(anyObject(), v.transform(warnOfIgnoredPrintSettings)), PRINT_SETTINGS);

const WRITER_OPTIONS: Record<WriterOption, v.GenericSchema> = {
  width: described(v.optional(positiveOptionSchema('width')), 'Of a PNG, in pixels'),
  height: described(v.optional(positiveOptionSchema('height')), 'Of a PNG, in pixels'),
  scale: described(v.optional(positiveOptionSchema('scale')), 'The size of the output, where 1 is actual size'),
  background: described(v.optional(colorOptionSchema('background')), 'Painted behind the drawing'),
  hairlineWidth: described(v.optional(positiveOptionSchema('hairlineWidth')), 'The width that hairlines get'),
  print: described(
    v.optional(v.pipe(PRINT_OPTION, v.title('object'))),
    'Lays the drawing out on sheets. It has the fields of `file.print` from `paper` to `overlap`',
  ),
};

function writerOptionsOf(formats: readonly Format[]): v.ObjectEntries {
  const names = formats.flatMap(({ options = [] }) => options);
  return Object.fromEntries(names.map((name) => [name, WRITER_OPTIONS[name]]));
}

function appliesTo(format: Format | undefined, name: string, given: Arguments): boolean {
  if (name === 'area') return given.ids === undefined;
  if (name in WRITER_OPTIONS) return format?.options?.includes(name as WriterOption) ?? false;
  return true;
}

/** The arguments of an export in one format. */
export function exportSchema(format: Format): ObjectSchema<ExportArguments> {
  return onlyWhere(
    (name, given) => appliesTo(format, name, given),
    fields({ ...CONTENT, ...writerOptionsOf([format]) }),
  );
}

/** The arguments of an export whose format is one of them. */
export function anyFormatExportSchema(): ObjectSchema<ExportArguments & { readonly format: string }> {
  const format = described(oneOf(EXPORTED_FORMATS.map(({ id }) => id)), 'The options of other formats are ignored');
  const formatOf = (given: Arguments): Format | undefined => EXPORTED_FORMATS.find(({ id }) => id === given.format);
  return onlyWhere(
    (name, given) => appliesTo(formatOf(given), name, given),
    fields({ format, ...CONTENT, ...writerOptionsOf(EXPORTED_FORMATS) }),
  );
}

/** The arguments must have been parsed, since a writer may run in a worker, to which not every value can be sent. */
export function exportOptions(editor: Editor, format: Format, { area, ids, ...options }: ExportArguments): Arguments {
  return { ...options, ids: ids ? existingIds(editor, ids) : idsInArea(editor, area, format) };
}

/** Returns `undefined` for the page. A script that names no area is warned of what the page cuts off. */
export function idsInArea(
  { drawing, selection }: Editor,
  area: Area | undefined,
  format?: Format,
): readonly ShapeId[] | undefined {
  if (area === 'drawing') return wholeDrawing(drawing, format);
  if (area === 'selection') return selection.ids();
  if (area === undefined) {
    const warning = offPageWarning(drawing, format);
    if (warning) console.warn(`Plumbdraw: ${warning} Pass { area: 'drawing' } for the whole drawing.`);
  }
  return undefined;
}

/** Throws an `InputError` for an id that the drawing does not have. */
function existingIds({ drawing }: Editor, given: unknown[]): ShapeId[] {
  const ids = given as ShapeId[];
  for (const id of ids) drawing.rowOf(id);
  return ids;
}
