/**
 * Shapes as text for the system clipboard: SVG for other programs, then a comment that holds them as a .plumb file.
 * Plain text is the one type that every browser both writes and reads unchanged.
 */
import CRC32 from 'crc-32';
import { Bitset } from '../base/bitset';
import { bytesOfDataUrl, dataUrlOf } from '../base/data-url';
import { InputError } from '../base/errors';
import { getOrCreate } from '../base/maps';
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
import { HEAD_BYTES, readDrawing, writeDrawing } from '.';

/** The comment that holds the .plumb file starts with this. */
const COMMENT_START = '<!--plumbdraw ';

export interface ClipboardContent {
  readonly data: DrawingData;
  readonly box: Box;
  /** The content was copied in Plumbdraw, so its place on the page means something. */
  readonly isOwn: boolean;
  readonly warnings: string[];
}

/** The shapes that a cut removes from the drawing. */
export interface CutOut {
  /** The shapes, inside copies of the groups that gave them effects or links. */
  readonly data: DrawingData;
  /**
   * The same shapes without those copies. It is given only if there are copies, and all the shapes came from `group`.
   */
  readonly bare?: { readonly group: ShapeId; readonly data: DrawingData };
}

/** Copies shapes into a drawing of their own, at the same place on the page. It shares nothing with `drawing`. */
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
  const isKept = (group: Row): boolean => {
    if (isChosen(group)) return true;
    const isHidden = (flags[group] & HIDDEN) !== 0;
    const affectsMembers = isHidden || hasEffects(drawing.styleAt(group)) || Boolean(drawing.infoAt(group).link);
    if (affectsMembers) isWrapped = true;
    return affectsMembers;
  };
  const data = excerptWithin(drawing, parts, isKept, isChosen);
  const firstParent = parent[tops[0]];
  if (!isWrapped || tops.some((top) => parent[top] !== firstParent)) return { data };
  return { data, bare: { group: drawing.idOf(firstParent), data: excerptWithin(drawing, parts, isChosen) } };
}

/**
 * Copies the subtrees at `tops`, inside copies of the groups around them that are kept. A copy that does not stand for
 * its group is only a wrapper: of the group's information it has just the link, title and description.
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
  const reparented: number[] = [];
  /** For each group around a top, the nearest one that is kept, which may be itself. */
  const keptAncestors = new Map<Row, Row>([[ROOT, ROOT]]);
  const keptAncestorOf = (group: Row): Row =>
    getOrCreate(keptAncestors, group, () => {
      const outer = keptAncestorOf(parent[group]);
      if (!isKept(group)) return outer;
      reparented.push(rows.length);
      rows.push(group);
      return group;
    });
  for (const top of tops) {
    // This call adds the kept groups to `rows`, ahead of their members.
    keptAncestorOf(parent[top]);
    reparented.push(rows.length);
    for (let row = top; row !== NONE; row = tree.after(row, top)) rows.push(row);
  }

  const shapes = drawing.copyRows(rows);
  const frontmost = new Map<Row, number>();
  for (const i of reparented) {
    const row = rows[i];
    const keptAncestor = keptAncestorOf(parent[row]);
    for (let group = parent[row]; group !== keptAncestor; group = parent[group]) {
      shapes.transform.set(multiply(matrixAt(columns.transform, group), matrixAt(shapes.transform, i)), i * 6);
    }
    shapes.parent[i] = drawing.idOf(keptAncestor);
    shapes.behind[i] = frontmost.get(keptAncestor) ?? ROOT_ID;
    frontmost.set(keptAncestor, shapes.id[i]);
    if (keptAncestors.has(row) && !standsForGroup(row)) {
      const { link, title, description } = drawing.infoAt(row);
      shapes.info[i] = drawing.tables.values.add({ link, title, description });
    }
  }
  const { width, height, unit } = drawing.page;
  const tables = compactTables(shapes, drawing.tables);
  return { page: { width, height, unit }, shapes, tables, nextId: drawing.nextId };
}

/** Returns a checksum that ignores ids, since what comes back from the clipboard may have been renumbered. */
export function fingerprintOf({ shapes, tables }: DrawingData): number {
  let sum = 0;
  for (const { buffer, byteOffset, byteLength } of [...SHAPE_COLUMNS.map((name) => shapes[name]), tables.numbers]) {
    sum = CRC32.buf(new Uint8Array(buffer, byteOffset, byteLength), sum);
  }
  for (const text of tables.values) sum = CRC32.bstr(text, sum);
  return sum;
}

export async function writeClipboard(data: DrawingData): Promise<Blob> {
  const drawing = Drawing.from(data);
  const bounds = drawing.visualBoundsAt(ROOT);
  const options = bounds.right > bounds.left && bounds.bottom > bounds.top ? { ids: drawing.children() } : {};
  const svgResult = await writeDrawing(drawing, 'svg', options);
  const markup = await svgResult.blob.text();
  const plumbResult = await writeDrawing(drawing, 'plumb');
  const plumbFile = new Uint8Array(await plumbResult.blob.arrayBuffer());
  return new Blob([markup, `${COMMENT_START}${checksumOf(markup)} ${dataUrlOf('', plumbFile)}-->`], {
    type: 'text/plain',
  });
}

/** Whether pasted text is SVG, rather than words. */
export async function isMarkup(text: Blob): Promise<boolean> {
  return svg.recognizes!(new Uint8Array(await text.slice(0, HEAD_BYTES).arrayBuffer()));
}

/** Reads what `writeClipboard` wrote, or any drawing's file. Several shapes from elsewhere come as one group. */
export async function readClipboard(content: Blob, progress?: Progress): Promise<ClipboardContent> {
  const plumbFile = (await isMarkup(content)) ? embeddedPlumbFile(await content.text()) : undefined;
  const { data, warnings } = await readDrawing(plumbFile ?? content, '', progress);
  const drawing = Drawing.from(data);
  if (drawing.world.population === 0) throw new InputError('There are no shapes in what was pasted.');
  const shown = shownBounds(drawing, ROOT);
  const box = isEmpty(shown) ? drawing.pageBox : shown;
  const isOwn = plumbFile !== undefined;
  return { data: isOwn || drawing.children().length === 1 ? data : grouped(drawing), box, isOwn, warnings };
}

/**
 * Returns the .plumb file in the comment, unless the SVG has been edited since. Then the SVG is what the user means.
 */
function embeddedPlumbFile(text: string): Blob | undefined {
  const at = text.lastIndexOf(COMMENT_START);
  const [checksum, url = ''] = text.slice(at + COMMENT_START.length, text.lastIndexOf('-->')).split(' ', 2);
  if (at <= 0 || checksum !== checksumOf(text.slice(0, at))) return undefined;
  const bytes = bytesOfDataUrl(url);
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
