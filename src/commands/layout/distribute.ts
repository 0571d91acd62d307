import { offsetTo, sideOf, sizeOf, type Axis, type Side } from '../../geometry/alignment';
import { ORIGIN } from '../../geometry/vector';
import { command, type Command } from '../../history/command';
import { measure, measureMove } from '../../model/spatial/measure';

/** Spaces the shapes evenly along `axis`, by one of their sides or by the gaps between them. The outer two stay. */
export function distribute(label: string, axis: Axis, by: Side | 'gaps'): Command {
  return command(label, (edit, ids, { includeStroke }) => {
    if (ids.length < 3) return;
    // With equal gaps, the shapes are sorted by their centres and placed by their leading sides, and their sizes count.
    const side = by === 'gaps' ? 0 : by;
    const sortSide = by === 'gaps' ? 0.5 : by;
    const items = ids
      .map((id) => ({ id, box: measure(edit.drawing, id, includeStroke) }))
      .sort((a, b) => sideOf(a.box, axis, sortSide) - sideOf(b.box, axis, sortSide));
    const sizes = items.map(({ box }) => (by === 'gaps' ? sizeOf(box, axis) : 0));
    const start = sideOf(items[0].box, axis, side);
    const span = sideOf(items[items.length - 1].box, axis, side) - start;
    const step = (span - sizes.slice(0, -1).reduce((sum, size) => sum + size, 0)) / (items.length - 1);
    let sizeBefore = 0;
    const offsets = items.map(({ id }, i) => {
      const target = start + sizeBefore + i * step;
      sizeBefore += sizes[i];
      if (i === items.length - 1) return ORIGIN;
      return measureMove(edit.drawing, id, includeStroke, (box) => ({
        ...ORIGIN,
        [axis]: offsetTo(target, box, axis, side),
      })).offset;
    });
    edit.move(
      items.map(({ id }) => id),
      (i) => offsets[i],
    );
  });
}
