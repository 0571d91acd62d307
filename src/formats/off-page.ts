/** What an export of the page would cut off, and how to export the whole drawing instead. */
import { contains, grow, isEmpty } from '../geometry/box';
import type { Drawing } from '../model/drawing';
import { HIDDEN } from '../model/ecs/columns';
import { NONE, ROOT, type Row } from '../model/ecs/world';
import type { ShapeId } from '../model/shape';
import { shownBounds } from '../model/spatial/shown-bounds';
import type { Format } from './format';

/** Files round the size of their page, so shapes may pass its edge by this many pixels. */
const TOLERANCE = 0.5;

/** Returns a sentence about the shapes that are cut off, if any are. Without a `format`, it is about printing. */
export function offPageWarning(drawing: Drawing, format?: Format): string | undefined {
  const count = format?.holdsOffPage ? 0 : countOffPage(drawing);
  if (count === 0) return undefined;
  if (count === 1) return '1 shape reaches beyond the page, and is cut off.';
  return `${count.toLocaleString('en')} shapes reach beyond the page, and are cut off.`;
}

/** Returns the `ids` option that makes a writer export every visible shape, on the page or off it. */
export function wholeDrawing(drawing: Drawing, format?: Format): ShapeId[] | undefined {
  if (format?.holdsOffPage) return undefined;
  const shown = drawing.tree.children(ROOT).filter((row) => !(drawing.columns.flags[row] & HIDDEN));
  return shown.length > 0 ? shown.map((row) => drawing.idOf(row)) : undefined;
}

/** What is hidden or clipped away does not count. */
function countOffPage(drawing: Drawing): number {
  const page = grow(drawing.pageBox, TOLERANCE);
  const { firstChild, next, flags } = drawing.columns;
  const countAt = (row: Row): number => {
    if (flags[row] & HIDDEN || contains(page, drawing.boundsAt(row))) return 0;
    if (!drawing.isGroup(row)) {
      const shown = shownBounds(drawing, row);
      return isEmpty(shown) || contains(page, shown) ? 0 : 1;
    }
    let count = 0;
    for (let child = firstChild[row]; child !== NONE; child = next[child]) count += countAt(child);
    return count;
  };
  return countAt(ROOT);
}
