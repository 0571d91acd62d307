import { invert, isIdentity, multiply, IDENTITY } from '../geometry/matrix';
import type { Point } from '../geometry/point';
import { command, type Command } from '../history/command';
import type { Row } from '../model/ecs/world';
import type { ShapeTree, ShapeId } from '../model/shape';

/** Adds shapes, given in the page's coordinates, in front of all else in `group`, and selects them. */
export function addShapeTrees(label: string, shapeTrees: readonly ShapeTree[], group: ShapeId): Command {
  return command(label, (edit) => {
    const { drawing } = edit;
    const parent = drawing.rowOf(group);
    const fromPage = invert(drawing.pageMatrix(parent)) ?? IDENTITY;
    const local = isIdentity(fromPage)
      ? shapeTrees
      : shapeTrees.map((shapeTree) => ({
          ...shapeTree,
          transform: multiply(fromPage, shapeTree.transform ?? IDENTITY),
        }));
    return edit.add(local, { parent: group, behind: drawing.idOf(drawing.columns.lastChild[parent]) });
  });
}

export function deleteShapes(label = 'Delete'): Command {
  return command(label, (edit, ids) => {
    const isAllLocked = edit.drawing.rowsOf(ids).every((row) => edit.protection.isLocked(row));
    edit.remove(ids);
    // What is locked stays selected, ready to be unlocked.
    return isAllLocked ? ids : [];
  });
}

/** Copies go in front of the frontmost original in the same group, and are selected in the originals' order. */
export function duplicate(offset: Point): Command {
  return command('Duplicate', (edit, given) => {
    const { drawing, protection } = edit;
    const ids = given.filter((id) => !protection.isLocked(drawing.columns.parent[drawing.rowOf(id)]));
    if (ids.length === 0) return;
    const tops = drawing.tree.sorted(drawing.rowsOf(ids));
    const frontmost = new Map<Row, number>(tops.map((row) => [drawing.columns.parent[row], drawing.idOf(row)]));
    const batch = drawing.extract(tops);
    // This holds the id of each original's copy, and 0 for a shape that is not copied.
    const copyOf = new Uint32Array(drawing.nextId);
    batch.id.forEach((id, i) => {
      batch.id[i] = drawing.nextId + i;
      copyOf[id] = batch.id[i];
      if (copyOf[batch.parent[i]]) {
        batch.parent[i] = copyOf[batch.parent[i]];
        batch.behind[i] = copyOf[batch.behind[i]];
      } else {
        const parent = drawing.rowOf(batch.parent[i] as ShapeId);
        batch.behind[i] = frontmost.get(parent)!;
        frontmost.set(parent, batch.id[i]);
      }
    });
    edit.insert(batch);
    const copies = ids.map((id) => copyOf[id] as ShapeId);
    edit.move(copies, () => offset);
    return copies;
  });
}
