/** The sections of an AutoCAD 2007 file, with only what CAD programs insist on around the entities. */
import { centerOf, heightOf, widthOf, type Box } from '../../../geometry/box';
import { LongText } from '../../shared/long-text';
import { WRITTEN_VERSION } from '../constants';
import { rulerUnit } from '../units';
import type { EntityText, EntityWriter } from './entities';
import { flatPoint, Handles, point, tagText, type Tag } from './syntax';

const SUBCLASSES = {
  VPORT: 'Viewport',
  LTYPE: 'Linetype',
  LAYER: 'Layer',
  STYLE: 'TextStyle',
  VIEW: 'View',
  UCS: 'UCS',
  APPID: 'RegApp',
  DIMSTYLE: 'DimStyle',
  BLOCK_RECORD: 'Block',
};

export class DxfFile {
  private readonly handles = new Handles();
  private readonly modelSpace = this.handles.next();
  private readonly plotStyle = this.handles.next();
  private readonly entities = new LongText();

  readonly addEntity = (entity: EntityText): void => this.entities.add(this.entityText(entity, this.modelSpace));

  /** `extents` is in drawing units, so its `top` is its lowest y. */
  finish({ tables, blocks }: EntityWriter, units: number, extents: Box): Blob {
    const records = [
      { name: '*Model_Space', entities: [], handle: this.modelSpace },
      ...[{ name: '*Paper_Space', entities: [] }, ...blocks.values()].map((block) => ({
        ...block,
        handle: this.handles.next(),
      })),
    ];
    // prettier-ignore
    const tableText = [
      this.table('VPORT', [viewport(extents)]),
      this.table('LTYPE', tables.lineTypeEntries()),
      this.table('LAYER', tables.layerEntries(this.plotStyle)),
      this.table('STYLE', tables.textStyleEntries()),
      this.table('VIEW', []),
      this.table('UCS', []),
      this.table('APPID', [[[2, 'ACAD'], [70, 0]]]),
      this.table('DIMSTYLE', [[[2, 'Standard'], [70, 0]]]),
      this.table('BLOCK_RECORD', records.map(({ name }) => [[2, name]]), records.map(({ handle }) => handle)),
    ];
    const body = [
      ...section('CLASSES', []),
      ...section('TABLES', tableText),
      ...section(
        'BLOCKS',
        records.map(({ name, entities, handle }) => this.block(name, entities, handle)),
      ),
      ...section('ENTITIES', [this.entities.toBlob()]),
      ...section('OBJECTS', [this.objects()]),
    ];
    const header = section('HEADER', [this.header(units, extents)]);
    return new Blob([...header, ...body, tagText([[0, 'EOF']])], { type: 'image/vnd.dxf' });
  }

  /** The header is made last, since it names the first handle that is free. */
  private header(units: number, { left, top, right, bottom }: Box): string {
    // prettier-ignore
    return tagText([
      [9, '$ACADVER'], [1, WRITTEN_VERSION],
      [9, '$DWGCODEPAGE'], [3, 'ANSI_1252'],
      [9, '$EXTMIN'], ...point(10, { x: left, y: top }),
      [9, '$EXTMAX'], ...point(10, { x: right, y: bottom }),
      [9, '$INSUNITS'], [70, units],
      [9, '$MEASUREMENT'], [70, rulerUnit(units) === 'in' ? 0 : 1],
      [9, '$LWDISPLAY'], [290, 1],
      [9, '$HANDSEED'], [5, this.handles.next()],
    ]);
  }

  private table(type: keyof typeof SUBCLASSES, entries: Tag[][], handles: string[] = []): string {
    const owner = this.handles.next();
    // prettier-ignore
    const head: Tag[] = [[0, 'TABLE'], [2, type], [5, owner], [330, '0'], [100, 'AcDbSymbolTable'], [70, entries.length]];
    if (type === 'DIMSTYLE') head.push([100, 'AcDbDimStyleTable']);
    // prettier-ignore
    const rows = entries.flatMap((tags, i): Tag[] => [
      [0, type], [type === 'DIMSTYLE' ? 105 : 5, handles[i] ?? this.handles.next()], [330, owner],
      [100, 'AcDbSymbolTableRecord'], [100, `AcDb${SUBCLASSES[type]}TableRecord`], ...tags,
    ]);
    return tagText([...head, ...rows, [0, 'ENDTAB']]);
  }

  private block(name: string, entities: readonly EntityText[], owner: string): string {
    const common = tagText([
      [100, 'AcDbEntity'],
      [8, '0'],
    ]);
    const begin = tagText([
      [100, 'AcDbBlockBegin'],
      [2, name],
      [70, 0],
      ...point(10, { x: 0, y: 0 }),
      [3, name],
      [1, ''],
    ]);
    const all: EntityText[] = [
      ['BLOCK', common + begin],
      ...entities,
      ['ENDBLK', common + tagText([[100, 'AcDbBlockEnd']])],
    ];
    return all.map((entity) => this.entityText(entity, owner)).join('');
  }

  private objects(): string {
    const root = this.handles.next();
    const groups = this.handles.next();
    const plotStyles = this.handles.next();
    // prettier-ignore
    const dictionary = (type: string, handle: string, owner: string): Tag[] => [
      [0, type], [5, handle], [330, owner], [100, 'AcDbDictionary'], [281, 1],
    ];
    // prettier-ignore
    return tagText([
      ...dictionary('DICTIONARY', root, '0'), [3, 'ACAD_GROUP'], [350, groups], [3, 'ACAD_PLOTSTYLENAME'], [350, plotStyles],
      ...dictionary('DICTIONARY', groups, root),
      ...dictionary('ACDBDICTIONARYWDFLT', plotStyles, root), [3, 'Normal'], [350, this.plotStyle],
      [100, 'AcDbDictionaryWithDefault'], [340, this.plotStyle],
      [0, 'ACDBPLACEHOLDER'], [5, this.plotStyle], [330, plotStyles],
    ]);
  }

  private entityText([type, body]: EntityText, owner: string): string {
    const head = tagText([
      [0, type],
      [5, this.handles.next()],
      [330, owner],
    ]);
    return head + body;
  }
}

function section(name: string, content: (string | Blob)[]): (string | Blob)[] {
  return [
    tagText([
      [0, 'SECTION'],
      [2, name],
    ]),
    ...content,
    tagText([[0, 'ENDSEC']]),
  ];
}

/** The view in which the file opens. */
function viewport(extents: Box): Tag[] {
  // prettier-ignore
  return [
    [2, '*Active'], [70, 0], ...flatPoint(10, { x: 0, y: 0 }), ...flatPoint(11, { x: 1, y: 1 }),
    ...flatPoint(12, centerOf(extents)), [40, heightOf(extents)], [41, widthOf(extents) / heightOf(extents)],
  ];
}
