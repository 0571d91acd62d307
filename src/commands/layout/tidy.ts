import { offsetTo } from '../../geometry/alignment';
import { centerOf, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { command, type Command } from '../../history/command';
import type { ShapeId } from '../../model/shape';
import { measure, measureAll } from '../../model/spatial/measure';

interface Item {
  readonly id: ShapeId;
  readonly box: Box;
}

export interface TidyOptions {
  /** Without a number of columns, shapes keep the rows in which they roughly lie. */
  readonly columns?: number;
  /** The default is the smallest gap between neighbours as they lie. */
  readonly gap?: number;
}

const FALLBACK_GAP = 16;

/** Sets the shapes out in rows and columns, in reading order, from the top left corner of their box. */
export function tidyUp({ columns, gap: askedGap }: TidyOptions = {}): Command {
  return command('Tidy Up', (edit, given, { includeStroke }) => {
    const ids = edit.protection.unpinned(given);
    if (ids.length < 2) return;
    const found = roughRows(ids.map((id) => ({ id, box: measure(edit.drawing, id, includeStroke) })));
    const rows = columns ? inRowsOf(columns, found.flat()) : found;
    const gap = askedGap ?? usualGap(rows);
    const widths = columnWidths(rows);
    const corner = measureAll(edit.drawing, ids, includeStroke);
    const moved: ShapeId[] = [];
    const offsets: Point[] = [];
    let top = corner.top;
    for (const row of rows) {
      let left = corner.left;
      let height = 0;
      row.forEach(({ id, box }, column) => {
        moved.push(id);
        offsets.push({ x: offsetTo(left, box, 'x', 0), y: offsetTo(top, box, 'y', 0) });
        left += widths[column] + gap;
        height = Math.max(height, heightOf(box));
      });
      top += height + gap;
    }
    edit.move(moved, (i) => offsets[i]);
  });
}

function columnWidths(rows: Item[][]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach(({ box }, column) => {
      widths[column] = Math.max(widths[column] ?? 0, widthOf(box));
    });
  }
  return widths;
}

/** A shape joins a row if it starts level with the row's first shape, or its centre is beside that shape. */
function roughRows(items: Item[]): Item[][] {
  const rows: Item[][] = [];
  for (const item of items.sort((a, b) => a.box.top - b.box.top)) {
    const first = rows.at(-1)?.[0].box;
    const joins = first && (item.box.top <= centerOf(first).y || centerOf(item.box).y < first.bottom);
    if (joins) rows[rows.length - 1].push(item);
    else rows.push([item]);
  }
  return rows.map((row) => row.sort((a, b) => a.box.left - b.box.left));
}

function inRowsOf(columns: number, items: Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / columns) }, (_, row) =>
    items.slice(row * columns, (row + 1) * columns),
  );
}

/** The smallest gap between columns, or between rows if there is one column. Tidying again then finds the same gap. */
function usualGap(rows: Item[][]): number {
  const across = rows.flatMap((row) => row.slice(1).map(({ box }, i) => box.left - row[i].box.right));
  const down = rows.slice(1).map(([{ box }], i) => box.top - rows[i][0].box.bottom);
  const gaps = (across.length > 0 ? across : down).filter((gap) => gap >= 0);
  return gaps.length > 0 ? gaps.reduce((min, gap) => Math.min(min, gap)) : FALLBACK_GAP;
}
