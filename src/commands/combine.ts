import { InputError, limitError } from '../base/errors';
import { invert, multiply, type Matrix } from '../geometry/matrix';
import { areasIn, type Area } from '../geometry/paths/area';
import { combineAreas, type BooleanOperation } from '../geometry/paths/boolean';
import { command, type Command } from '../history/command';
import type { Drawing } from '../model/drawing';
import { HIDDEN } from '../model/ecs/columns';
import type { Row } from '../model/ecs/world';
import type { ShapeTree, ShapeId } from '../model/shape';
import { areaOf, regionsAt } from '../model/spatial/clips';
import type { Clip, Style } from '../model/style';
import { sharedPlace } from './structure/regroup';

/** The work cannot be interrupted, so these limits keep it to seconds. */
const MAX_SHAPES = 5000;
const MAX_NUMBERS = 400_000;

/** Replaces what shows of the shapes by one path, which has the style and place of the backmost. A group counts as one shape. */
export function combine(label: string, operation: BooleanOperation, targets: readonly ShapeId[]): Command {
  return command(
    label,
    (edit, ids) => {
      const { drawing } = edit;
      // Without one of its operands, the result would not be the one that was asked for.
      if (edit.protection.unpinned(ids).length < ids.length) return;
      const tops = drawing.tree.sorted(drawing.rowsOf(ids)).filter((row) => !drawing.tree.inherits(row, HIDDEN));
      if (tops.length < 2) throw new InputError('Hidden shapes cannot be combined. Select two or more that show.');
      const operands = tops.map((top) => leavesOf(drawing, top));
      const leaves = operands.flat();
      if (leaves.length > MAX_SHAPES) throw limitError('The number of shapes to combine', MAX_SHAPES);
      // The result is in the backmost shape's coordinates, where its stroke width and gradient mean what they did.
      const backmost = leaves[0] ?? tops[0];
      const behind = sharedPlace(drawing, tops, tops[0]);
      const parentRow = drawing.columns.parent[behind];
      const toPage = drawing.pageMatrix(backmost);
      const toBackmost = invert(toPage);
      const toParent = invert(drawing.pageMatrix(parentRow));
      if (!toBackmost || !toParent) throw new InputError('The backmost shape is scaled to nothing.');
      const areas = operands.map((rows) => rows.map((row) => shownArea(drawing, row, parentRow, toBackmost)));
      if (areasIn(areas).reduce((sum, { path }) => sum + path.length, 0) > MAX_NUMBERS) {
        throw new InputError('These shapes have too many nodes to combine at once. Select fewer of them.');
      }
      const path = combineAreas(operation, areas);
      if (path.length === 0) throw new InputError(`Nothing would be left: the ${operation} of these shapes is empty.`);
      const style = resultStyle(drawing, backmost, parentRow);
      const info = drawing.infoAt(backmost);
      const combined: ShapeTree = {
        geometry: { kind: 'path', path },
        transform: multiply(toParent, toPage),
        style,
        info,
      };
      const result = edit.add([combined], { parent: drawing.idOf(parentRow), behind: drawing.idOf(behind) });
      edit.remove(tops.map((row) => drawing.idOf(row)));
      return result;
    },
    targets,
  );
}

function leavesOf(drawing: Drawing, row: Row): Row[] {
  if (drawing.columns.flags[row] & HIDDEN) return [];
  return drawing.isGroup(row) ? drawing.tree.children(row).flatMap((child) => leavesOf(drawing, child)) : [row];
}

/** The clips of the groups around `parentRow` will cut the result too, so they are left to do that. */
function shownArea(drawing: Drawing, leaf: Row, parentRow: Row, fromPage: Matrix): Area {
  const shape = drawing.shapeAt(leaf);
  if (!hasOutline(shape)) {
    throw new InputError('Text and images have no outline to combine. Leave them out of the selection.');
  }
  let row = leaf;
  for (; !drawing.tree.isWithin(parentRow, row); row = drawing.columns.parent[row]) {
    const { clip, mask } = drawing.styleAt(row);
    if (mask || !isOutlined(clip)) {
      throw new InputError('What shows through a mask, or through text, has no outline to combine.');
    }
  }
  const area = areaOf(shape, multiply(fromPage, drawing.pageMatrix(leaf)));
  return { ...area, clips: regionsAt(drawing, leaf, fromPage, row) };
}

function hasOutline({ geometry, children = [] }: ShapeTree): boolean {
  return geometry.kind !== 'text' && geometry.kind !== 'image' && children.every(hasOutline);
}

function isOutlined(clip: Clip | undefined): boolean {
  return !clip || (clip.content.every(hasOutline) && isOutlined(clip.clip));
}

/** The shape's style, as faint as its groups made it, and without the clip that the new outline stands for. */
function resultStyle(drawing: Drawing, backmost: Row, parentRow: Row): Style {
  let opacity = 1;
  for (let row = backmost; row !== parentRow; row = drawing.columns.parent[row]) {
    opacity *= drawing.styleAt(row).opacity ?? 1;
  }
  return { ...drawing.styleAt(backmost), clip: undefined, opacity: opacity === 1 ? undefined : opacity };
}
