/**
 * Shapes as text for the system clipboard: SVG for other programs, then a comment that holds them as a .plumb file.
 * Plain text is the one type that every browser both writes and reads unchanged.
 */
import CRC32 from 'crc-32';
import { isEmpty, type Box } from '../geometry/box';
import { BatchBuilder, type DrawingData } from '../drawing/batch';
import { bytesOfDataUrl, dataUrlOf } from '../drawing/data-url';
import { Drawing } from '../drawing/drawing';
import { InputError } from '../drawing/limits';
import { ROOT_ID, type ShapeId } from '../drawing/shape';
import { ROOT } from '../drawing/world';
import type { Progress } from './format';
import { readDrawing, writeDrawing } from './index';
import { compactTables } from './plumb/compact';
import { svg } from './svg';

const MARK = '<!--plumbdraw ';

export interface Clipping {
  readonly data: DrawingData;
  readonly box: Box;
  /** It was copied in Plumbdraw, so its place on the page means something. */
  readonly isOwn: boolean;
  readonly warnings: string[];
}

/** The shapes as a drawing of their own, where they lie on the page. It shares nothing with `drawing`. */
export function excerpt(drawing: Drawing, ids: readonly ShapeId[]): DrawingData {
  const tops = drawing.tree.sorted(drawing.rowsOf(ids));
  const shapes = drawing.extract(tops);
  for (let i = 0, top = 0; top < tops.length; i++) {
    if (shapes.id[i] !== drawing.idOf(tops[top])) continue;
    if (shapes.parent[i] !== ROOT_ID) shapes.transform.set(drawing.pageMatrix(tops[top]), i * 6);
    shapes.parent[i] = ROOT_ID;
    shapes.behind[i] = top > 0 ? drawing.idOf(tops[top - 1]) : ROOT_ID;
    top++;
  }
  const { width, height, unit } = drawing.page;
  const tables = compactTables(shapes, drawing.tables);
  return { page: { width, height, unit }, shapes, tables, nextId: drawing.nextId };
}

export async function writeClipping(data: DrawingData): Promise<Blob> {
  const drawing = Drawing.from(data);
  const ink = drawing.inkAt(ROOT);
  const options = ink.right > ink.left && ink.bottom > ink.top ? { ids: drawing.children() } : {};
  const markup = await (await writeDrawing(drawing, 'svg', options)).blob.text();
  const exact = new Uint8Array(await (await writeDrawing(drawing, 'plumb')).blob.arrayBuffer());
  return new Blob([markup, `${MARK}${checksumOf(markup)} ${dataUrlOf('', exact)}-->`], { type: 'text/plain' });
}

/** Whether text is shapes, rather than words. */
export async function isMarkup(text: Blob): Promise<boolean> {
  return svg.recognises!(new Uint8Array(await text.slice(0, 4096).arrayBuffer()));
}

/** Reads what `writeClipping` wrote, or any drawing's file. Several shapes from elsewhere come as one group. */
export async function readClipping(content: Blob, progress?: Progress): Promise<Clipping> {
  const exact = (await isMarkup(content)) ? exactPart(await content.text()) : undefined;
  const { data, warnings } = await readDrawing(exact ?? content, '', progress);
  const drawing = Drawing.from(data);
  if (drawing.world.population === 0) throw new InputError('There are no shapes in what was pasted.');
  const box = isEmpty(drawing.boundsAt(ROOT)) ? drawing.pageBox : drawing.boundsAt(ROOT);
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
  for (const id of drawing.children()) builder.add(drawing.figure(id));
  return builder.finishDrawing(drawing.page);
}
