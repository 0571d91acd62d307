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

/** The work cannot be interrupted, so these keep it to seconds. */
const MAX_SHAPES = 5000;
const MAX_NUMBERS = 400_000;

/** Replaces what shows of the shapes by one path, which has the look and place of the backmost. A group counts as one shape. */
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
      const [model = tops[0]] = leaves;
      const behind = sharedPlace(drawing, tops, tops[0]);
      const home = drawing.columns.parent[behind];
      const toPage = drawing.pageMatrix(model);
      const toModel = invert(toPage);
      const toHome = invert(drawing.pageMatrix(home));
      if (!toModel || !toHome) throw new InputError('The backmost shape is scaled to nothing.');
      const areas = operands.map((rows) => rows.map((row) => shownArea(drawing, row, home, toModel)));
      if (areasIn(areas).reduce((sum, { path }) => sum + path.length, 0) > MAX_NUMBERS) {
        throw new InputError('These shapes have too many nodes to combine at once. Select fewer of them.');
      }
      const path = combineAreas(operation, areas);
      if (path.length === 0) throw new InputError(`Nothing would be left: the ${operation} of these shapes is empty.`);
      const style = lookOf(drawing, model, home);
      const info = drawing.infoAt(model);
      const result = edit.add(
        [{ geometry: { kind: 'path', path }, transform: multiply(toHome, toPage), style, info }],
        {
          parent: drawing.idOf(home),
          behind: drawing.idOf(behind),
        },
      );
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

/** The clips of the groups around `home` will cut the result too, so they are left to do that. */
function shownArea(drawing: Drawing, leaf: Row, home: Row, fromPage: Matrix): Area {
  const shape = drawing.shapeAt(leaf);
  if (!hasOutline(shape)) {
    throw new InputError('Text and images have no outline to combine. Leave them out of the selection.');
  }
  let row = leaf;
  for (; !drawing.tree.isWithin(home, row); row = drawing.columns.parent[row]) {
    const { clip, mask } = drawing.styleAt(row);
    if (mask ?? !isOutlined(clip)) {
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
function lookOf(drawing: Drawing, model: Row, home: Row): Style {
  let opacity = 1;
  for (let row = model; row !== home; row = drawing.columns.parent[row]) opacity *= drawing.styleAt(row).opacity ?? 1;
  return { ...drawing.styleAt(model), clip: undefined, opacity: opacity === 1 ? undefined : opacity };
}
