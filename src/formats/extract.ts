import { EMPTY_BOX, grow, isEmpty, union, type Box } from '../geometry/box';
import { axisScale } from '../geometry/matrix';
import { Bitset } from '../drawing/bitset';
import { HIDDEN } from '../drawing/columns';
import type { Drawing } from '../drawing/drawing';
import { InputError } from '../drawing/limits';
import { halfStroke } from '../drawing/reach';
import { layoutText } from '../drawing/text-layout';
import { ROOT, type Row } from '../drawing/world';

/** The part of a drawing that an export shows. */
export interface Extract {
  readonly area: Box;
  /** Left out, with all that is in them. The groups around a chosen shape stay, and so do their clips. */
  readonly without?: Bitset;
}

/** The page, or the shapes that the `ids` option names, in a box that holds all their paint. */
export function extractOf(drawing: Drawing, ids: unknown): Extract {
  if (ids === undefined) return { area: drawing.pageBox };
  if (typeof ids !== 'object' || ids === null || !(Symbol.iterator in ids)) {
    throw new InputError('The "ids" option must be a list of shape ids.');
  }
  const { parent } = drawing.columns;
  const chosen = new Bitset();
  const holders = new Set<number>();
  let area = EMPTY_BOX;
  for (const row of drawing.rowsOf([...(ids as Iterable<number>)])) {
    chosen.add(row);
    area = union(area, paintedBox(drawing, row));
    for (let at = row; at !== ROOT && !holders.has(parent[at]); at = parent[at]) holders.add(parent[at]);
  }
  if (isEmpty(area) || area.left === area.right || area.top === area.bottom) {
    throw new InputError('The selection has nothing to export.');
  }
  const without = new Bitset();
  for (const holder of holders) {
    let above = holder;
    while (above !== ROOT && !chosen.has(above)) above = parent[above];
    if (chosen.has(above)) continue;
    for (const row of drawing.tree.children(holder)) if (!chosen.has(row) && !holders.has(row)) without.add(row);
  }
  return { area, without };
}

/** How far letters may lean out of their boxes, as a share of the font's size. */
const LEAN = 0.15;

/** Like `inkAt`, without the wide allowance that it makes for text, which would show as a margin. */
function paintedBox(drawing: Drawing, row: Row): Box {
  const [geometry, style] = [drawing.geometryAt(row), drawing.styleAt(row)];
  if (style.filter || (geometry.kind !== 'group' && geometry.kind !== 'text')) return drawing.inkAt(row);
  if (geometry.kind === 'group') {
    const shown = drawing.tree.children(row).filter((child) => !(drawing.columns.flags[child] & HIDDEN));
    return shown.reduce((box, child) => union(box, paintedBox(drawing, child)), EMPTY_BOX);
  }
  const matrix = drawing.pageMatrix(row);
  const size = layoutText(geometry).reduce((most, { span }) => Math.max(most, span.font.size), 0);
  return grow(drawing.boundsAt(row), LEAN * size * axisScale(matrix) + halfStroke(style, matrix));
}
