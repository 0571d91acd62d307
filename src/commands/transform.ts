import { centerOf } from '../geometry/box';
import { about, isIdentity, type Matrix } from '../geometry/matrix';
import type { Point } from '../geometry/point';
import { command, type Command } from '../history/command';
import type { ShapeId } from '../model/shape';
import { measure } from '../model/spatial/measure';

export function moveBy(offset: Point, targets?: readonly ShapeId[]): Command {
  return command('Move', (edit, ids) => edit.move(ids, () => offset), targets);
}

/** Flips, rotates or scales each shape about its own centre, as idraw does. A group counts as one shape. */
export function transformEach(label: string, matrix: Matrix): Command {
  return command(label, (edit, ids) => {
    if (!isIdentity(matrix)) edit.transform(ids, (i) => about(centerOf(measure(edit.drawing, ids[i], false)), matrix));
  });
}

/** Turns the page from portrait to landscape, or back. The shapes stay where they are. */
export function turnPage(): Command {
  return command('Swap Page Orientation', (edit) => {
    const { page } = edit.drawing;
    edit.setPage({ ...page, width: page.height, height: page.width });
  });
}
