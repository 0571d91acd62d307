import type { Path } from '../../../geometry/paths/path';
import type { Drawing } from '../../../model/drawing';
import { ROOT, type Row } from '../../../model/ecs/world';
import { KIND_CODE } from '../../../model/kinds';

/** Other editors treat a `use` as a clone, so a path is shared only where that saves this many numbers. */
const MIN_SAVING = 10_000;

/** Finds the long paths that many shapes have. The result gives one object for all the rows with such a path. */
export function sharedPaths(drawing: Drawing): (row: Row) => Path | undefined {
  const { kind, detail } = drawing.columns;
  const { lists } = drawing.tables;
  const counts = new Uint32Array(lists.size);
  const shared = new Map<number, Path>();
  drawing.tree.walk(ROOT, (row) => {
    if (kind[row] !== KIND_CODE.path || shared.has(detail[row])) return;
    const path = lists.get(detail[row]);
    const saving = counts[detail[row]] * path.length;
    counts[detail[row]]++;
    if (saving >= MIN_SAVING) shared.set(detail[row], path);
  });
  return (row) => (kind[row] === KIND_CODE.path ? shared.get(detail[row]) : undefined);
}
