/**
 * Shapes as text for the system clipboard: SVG for other programs, then a comment that holds them as a .plumb file.
 * Plain text is the one type that every browser both writes and reads unchanged.
 */
import CRC32 from 'crc-32';
import { Bitset } from '../base/bitset';
import { bytesOfDataUrl, dataUrlOf } from '../base/data-url';
import { InputError } from '../base/errors';
import { isEmpty, type Box } from '../geometry/box';
import { multiply } from '../geometry/matrix';
import { Drawing } from '../model/drawing';
import { BatchBuilder, type DrawingData } from '../model/ecs/batch';
import { HIDDEN, matrixAt, SHAPE_COLUMNS } from '../model/ecs/columns';
import { NONE, ROOT, type Row } from '../model/ecs/world';
import { ROOT_ID, type ShapeId } from '../model/shape';
import { shownBounds } from '../model/spatial/shown-bounds';
import { hasEffects } from '../model/style';
import type { Progress } from './format';
import { compactTables } from './plumb/compact';
import { svg } from './svg';
import { readDrawing, writeDrawing } from '.';

const MARK = '<!--plumbdraw ';

export interface ClipboardContent {
  readonly data: DrawingData;
  readonly box: Box;
  /** It was copied in Plumbdraw, so its place on the page means something. */
  readonly isOwn: boolean;
  readonly warnings: string[];
}

/** What a cut takes. */
export interface CutOut {
  /** The shapes, inside copies of the groups that gave them effects or links. */
  readonly data: DrawingData;
  /** The same without those copies, if there are any and all the shapes came from one group. */
  readonly bare?: { readonly group: ShapeId; readonly data: DrawingData };
}

/** The shapes as a drawing of their own, where they lie on the page. It shares nothing with `drawing`. */
export function excerpt(drawing: Drawing, ids: readonly ShapeId[]): DrawingData {
  return excerptWithin(drawing, drawing.tree.sorted(drawing.rowsOf(ids)), () => false);
}

/** `parts` are the subtrees of `tops` that leave the drawing. Both are in painting order. */
export function cutOut(drawing: Drawing, tops: readonly Row[], parts: readonly Row[]): CutOut {
  const { parent, flags } = drawing.columns;
  const chosen = new Bitset();
  for (const top of tops) chosen.add(top);
  const isChosen = (row: Row): boolean => row > ROOT && (chosen.has(row) || isChosen(parent[row]));
  let isWrapped = false;
  const data = excerptWithin(
    drawing,
    parts,
    (group) => {
      if (isChosen(group)) return true;
      const matters = !!(flags[group] & HIDDEN || hasEffects(drawing.styleAt(group)) || drawing.infoAt(group).link);
      isWrapped ||= matters;
      return matters;
    },
    isChosen,
  );
  const home = parent[tops[0]];
  if (!isWrapped || tops.some((top) => parent[top] !== home)) return { data };
  return { data, bare: { group: drawing.idOf(home), data: excerptWithin(drawing, parts, isChosen) } };
}

/**
 * The subtrees at `tops`, inside copies of those groups around them that are kept. A copy that does not stand for its
 * group says only what holds for each member.
 */
function excerptWithin(
  drawing: Drawing,
  tops: readonly Row[],
  isKept: (group: Row) => boolean,
  standsForGroup = isKept,
): DrawingData {
  const { tree, columns } = drawing;
  const { parent } = columns;
  const rows: Row[] = [];
  /** The places in `rows` of the tops and the kept groups, whose parents may change. */
  const loose: number[] = [];
  /** For each group around a top, the nearest one that is kept, which may be itself. */
  const holders = new Map<Row, Row>([[ROOT, ROOT]]);
  const holderAt = (group: Row): Row => {
    if (holders.has(group)) return holders.get(group)!;
    const outer = holderAt(parent[group]);
    const holder = isKept(group) ? group : outer;
    if (holder === group) loose.push(rows.push(group) - 1);
    holders.set(group, holder);
    return holder;
  };
  for (const top of tops) {
    holderAt(parent[top]);
    loose.push(rows.length);
    for (let row = top; row !== NONE; row = tree.after(row, top)) rows.push(row);
  }

  const shapes = drawing.copyRows(rows);
  const frontmost = new Map<Row, number>();
  for (const i of loose) {
    const row = rows[i];
    const holder = holderAt(parent[row]);
    for (let group = parent[row]; group !== holder; group = parent[group]) {
      shapes.transform.set(multiply(matrixAt(columns.transform, group), matrixAt(shapes.transform, i)), i * 6);
    }
    shapes.parent[i] = drawing.idOf(holder);
    shapes.behind[i] = frontmost.get(holder) ?? ROOT_ID;
    frontmost.set(holder, shapes.id[i]);
    if (holders.has(row) && !standsForGroup(row)) {
      const { link, title, description } = drawing.infoAt(row);
      shapes.info[i] = drawing.tables.values.add({ link, title, description });
    }
  }
  const { width, height, unit } = drawing.page;
  const tables = compactTables(shapes, drawing.tables);
  return { page: { width, height, unit }, shapes, tables, nextId: drawing.nextId };
}

/** The same for an excerpt and for what comes back from the clipboard, whose ids may have been renumbered. */
export function fingerprintOf({ shapes, tables }: DrawingData): number {
  let sum = 0;
  for (const { buffer, byteOffset, byteLength } of [...SHAPE_COLUMNS.map((name) => shapes[name]), tables.numbers]) {
    sum = CRC32.buf(new Uint8Array(buffer, byteOffset, byteLength), sum);
  }
  return tables.values.reduce((seed, text) => CRC32.bstr(text, seed), sum);
}

export async function writeClipboard(data: DrawingData): Promise<Blob> {
  const drawing = Drawing.from(data);
  const ink = drawing.visualBoundsAt(ROOT);
  const options = ink.right > ink.left && ink.bottom > ink.top ? { ids: drawing.children() } : {};
  const markup = await (await writeDrawing(drawing, 'svg', options)).blob.text();
  const exact = new Uint8Array(await (await writeDrawing(drawing, 'plumb')).blob.arrayBuffer());
  return new Blob([markup, `${MARK}${checksumOf(markup)} ${dataUrlOf('', exact)}-->`], { type: 'text/plain' });
}

/** Whether text is shapes, rather than words. */
export async function isMarkup(text: Blob): Promise<boolean> {
  return svg.recognizes!(new Uint8Array(await text.slice(0, 4096).arrayBuffer()));
}

/** Reads what `writeClipping` wrote, or any drawing's file. Several shapes from elsewhere come as one group. */
export async function readClipboard(content: Blob, progress?: Progress): Promise<ClipboardContent> {
  const exact = (await isMarkup(content)) ? exactPart(await content.text()) : undefined;
  const { data, warnings } = await readDrawing(exact ?? content, '', progress);
  const drawing = Drawing.from(data);
  if (drawing.world.population === 0) throw new InputError('There are no shapes in what was pasted.');
  const shown = shownBounds(drawing, ROOT);
  const box = isEmpty(shown) ? drawing.pageBox : shown;
  const isOwn = exact !== undefined;
  return { data: isOwn || drawing.children().length === 1 ? data : grouped(drawing), box, isOwn, warnings };
}

/** If someone has edited the SVG since, that is what they mean to paste. */
function exactPart(text: string): Blob | undefined {
  const at = text.lastIndexOf(MARK);
  const [checksum, url = ''] = text.slice(at + MARK.length, text.lastIndexOf('-->')).split(' ', 2);
  const bytes = at > 0 && checksum === checksumOf(text.slice(0, at)) && bytesOfDataUrl(url);
  return bytes ? new Blob([bytes]) : undefined;
}

/** Windows changes the line ends of what passes through its clipboard. */
function checksumOf(markup: string): string {
  return (CRC32.bstr(markup.replaceAll('\r', '')) >>> 0).toString(16);
}

function grouped(drawing: Drawing): DrawingData {
  const builder = new BatchBuilder();
  builder.openGroup();
  for (const id of drawing.children()) builder.add(drawing.shapeTree(id));
  return builder.finishDrawing(drawing.page);
}
