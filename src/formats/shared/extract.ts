import { Bitset } from '../../base/bitset';
import { InputError } from '../../base/errors';
import { grow, heightOf, isEmpty, widthOf, type Box } from '../../geometry/box';
import { roundCoordinate } from '../../geometry/rounding';
import type { Drawing } from '../../model/drawing';
import { ROOT, type Row } from '../../model/ecs/world';
import { paintedBox } from './painted-box';

/** The part of a drawing that an export shows. */
export interface ExportScope {
  readonly area: Box;
  /**
   * These rows are left out, with all that is in them. The groups around a chosen shape stay, and so do their clips.
   */
  readonly without?: Bitset;
}

const NOTHING_TO_EXPORT = 'The selection has nothing to export.';

/** Returns the page, or the shapes that the `ids` option names, in the tight box around their paint. */
export function extractOf(drawing: Drawing, ids: unknown): ExportScope {
  if (ids === undefined) return { area: drawing.pageBox };
  if (typeof ids !== 'object' || ids === null || !(Symbol.iterator in ids)) {
    throw new InputError('The "ids" option must be a list of shape ids.');
  }
  const rows = drawing.rowsOf([...(ids as Iterable<number>)]);
  if (rows.length === 0) throw new InputError(NOTHING_TO_EXPORT);
  const without = rowsToLeaveOut(drawing, rows);
  const painted = paintedBox(drawing, without);
  // Shapes that paint nothing still have outlines, which some formats hold.
  const box = isEmpty(painted) ? drawing.boundsAround(rows) : painted;
  if (isEmpty(box) || widthOf(box) + heightOf(box) === 0) throw new InputError(NOTHING_TO_EXPORT);
  // A level or upright hairline has no thickness, and is given a pixel.
  const { left, top, right, bottom } = grow(box, widthOf(box) === 0 ? 0.5 : 0, heightOf(box) === 0 ? 0.5 : 0);
  return {
    area: {
      left: roundCoordinate(left),
      top: roundCoordinate(top),
      right: roundCoordinate(right),
      bottom: roundCoordinate(bottom),
    },
    without,
  };
}

/** Returns the roots of the subtrees that are neither inside one of `rows` nor around one. */
function rowsToLeaveOut(drawing: Drawing, rows: Iterable<Row>): Bitset {
  const { parent } = drawing.columns;
  const chosen = new Bitset();
  const ancestors = new Set<Row>();
  for (const row of rows) {
    chosen.add(row);
    for (let at = row; at !== ROOT && !ancestors.has(parent[at]); at = parent[at]) ancestors.add(parent[at]);
  }
  const without = new Bitset();
  for (const ancestor of ancestors) {
    let above = ancestor;
    while (above !== ROOT && !chosen.has(above)) above = parent[above];
    if (chosen.has(above)) continue;
    for (const row of drawing.tree.children(ancestor)) {
      if (!chosen.has(row) && !ancestors.has(row)) without.add(row);
    }
  }
  return without;
}
