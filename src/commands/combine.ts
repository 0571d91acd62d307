import { combineAreas, type Area, type BooleanOperation } from '../geometry/boolean';
import { invert, multiply, type Matrix } from '../geometry/matrix';
import { transformPath } from '../geometry/path-builder';
import { HIDDEN } from '../drawing/columns';
import type { Drawing } from '../drawing/drawing';
import { outlineOf } from '../drawing/kinds';
import { InputError, limitError } from '../drawing/limits';
import type { ShapeId } from '../drawing/shape';
import type { Row } from '../drawing/world';
import { command, type Command } from './command';

/** The work cannot be interrupted, so these keep it to seconds. */
const MOST_SHAPES = 5000;
const MOST_NUMBERS = 400_000;

/** Replaces the shapes by one path, which has the look and place of the backmost. A group counts as one shape. */
export function combine(label: string, operation: BooleanOperation, targets: readonly ShapeId[]): Command {
  return command(
    label,
    (edit, ids) => {
      const { drawing } = edit;
      const tops = drawing.tree.sorted(drawing.rowsOf(ids));
      const operands = tops.map((top) => leavesOf(drawing, top));
      const leaves = operands.flat();
      if (leaves.length > MOST_SHAPES) throw limitError('The number of shapes to combine', MOST_SHAPES);
      // The result is in the backmost shape's coordinates, where its stroke width and gradient mean what they did.
      const [model = tops[0]] = leaves;
      const [home, toPage] = [drawing.columns.parent[tops[0]], drawing.pageMatrix(model)];
      const [toModel, toHome] = [invert(toPage), invert(drawing.pageMatrix(home))];
      if (!toModel || !toHome) throw new InputError('The backmost shape is scaled to nothing.');
      const areas = operands.map((rows) => rows.map((row) => areaOf(drawing, row, toModel)));
      if (areas.flat().reduce((sum, { path }) => sum + path.length, 0) > MOST_NUMBERS) {
        throw new InputError('These shapes have too many nodes to combine at once. Select fewer of them.');
      }
      const path = combineAreas(operation, areas);
      if (path.length === 0) throw new InputError(`Nothing would be left: the ${operation} of these shapes is empty.`);
      const { style, info } = drawing.shapeAt(model);
      const result = edit.add(
        [{ geometry: { kind: 'path', path }, transform: multiply(toHome, toPage), style, info }],
        {
          parent: drawing.idOf(home),
          behind: drawing.idOf(tops[0]),
        },
      );
      edit.remove(ids);
      return result;
    },
    targets,
  );
}

function leavesOf(drawing: Drawing, row: Row): Row[] {
  if (drawing.columns.flags[row] & HIDDEN) return [];
  return drawing.isGroup(row) ? drawing.tree.children(row).flatMap((child) => leavesOf(drawing, child)) : [row];
}

function areaOf(drawing: Drawing, row: Row, fromPage: Matrix): Area {
  const { geometry, style } = drawing.shapeAt(row);
  if (geometry.kind === 'text' || geometry.kind === 'image') {
    throw new InputError('Text and images have no outline to combine. Leave them out of the selection.');
  }
  const path = transformPath(multiply(fromPage, drawing.pageMatrix(row)), outlineOf(geometry));
  return { path, evenOdd: style.fillRule === 'evenodd' };
}
