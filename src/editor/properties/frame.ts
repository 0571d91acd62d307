/** The properties of the selection's position, size, angle and corner radius. */
import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { described, finite } from '../../base/schemas';
import { stretch } from '../../commands/stretch';
import { centerOf, heightOf, widthOf, type Box } from '../../geometry/box';
import { about, determinant, rotation, scaling } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import type { Drawing } from '../../model/drawing';
import type { Row } from '../../model/ecs/world';
import type { Rect } from '../../model/kinds/rect';
import type { ShapeId } from '../../model/shape';
import { measure, measureAll, measureMove } from '../../model/spatial/measure';
import { leavesOf, rounded, scaleAt, type Property } from './property';
import { coordinate, extent, length } from './value-schemas';

function position(axis: 'x' | 'y', edge: 'left' | 'top'): Property<number> {
  return {
    id: `shape.${axis}`,
    label: 'Move',
    schema: described(coordinate('The position'), `The ${edge} edge of the box around the shapes`),
    ofEditor: (editor) => (editor.selection.size > 0 ? editor.selectionBox[edge] : undefined),
    apply(edit, ids, value, { includeStroke }) {
      const offsetFor = (box: Box): Point => ({ x: 0, y: 0, [axis]: value - box[edge] });
      const offset =
        ids.length === 1
          ? measureMove(edit.drawing, ids[0], includeStroke, offsetFor).offset
          : offsetFor(measureAll(edit.drawing, ids, includeStroke));
      edit.move(ids, () => offset);
    },
  };
}

/** The top left corner stays where it is. */
function size(name: 'width' | 'height', sizeOf: typeof widthOf): Property<number> {
  return {
    id: `shape.${name}`,
    label: 'Resize',
    schema: described(extent(`The ${name}`), `The ${name} of the box around the shapes`),
    ofEditor: (editor) => (editor.selection.size > 0 ? sizeOf(editor.selectionBox) : undefined),
    apply(edit, ids, value, { includeStroke }) {
      if (ids.length === 0) return;
      const box = measureAll(edit.drawing, ids, includeStroke);
      if (isNegligible(sizeOf(box), box.left)) throw new InputError(`The selection has no ${name} to stretch.`);
      const factor = value / sizeOf(box);
      const matrix = about({ x: box.left, y: box.top }, name === 'width' ? scaling(factor, 1) : scaling(1, factor));
      stretch(edit, ids, matrix, includeStroke);
    },
  };
}

export const x = position('x', 'left');
export const y = position('y', 'top');
export const width = size('width', widthOf);
export const height = size('height', heightOf);

/** Returns degrees clockwise, above -180 and up to 180. A shape that is only flipped left to right has the angle 0. */
function angleAt(drawing: Drawing, row: Row): number {
  const matrix = drawing.pageMatrix(row);
  const [a, b, c, d] = matrix;
  const radians = determinant(matrix) < 0 ? Math.atan2(-c, d) : Math.atan2(b, a);
  const degrees = Math.round((radians * 180e9) / Math.PI) / 1e9;
  // Adding 0 turns -0 into 0.
  return degrees === -180 ? 180 : degrees + 0;
}

/** Each shape turns about its own centre. */
export const angle: Property<number> = {
  id: 'shape.angle',
  label: 'Rotate',
  schema: described(
    v.pipe(
      finite('The angle'),
      v.transform((degrees) => degrees % 360),
    ),
    'Degrees clockwise, about the centre of each shape',
  ),
  ofSelected: angleAt,
  apply(edit, ids, degrees) {
    const { drawing } = edit;
    const rotationOf = (id: ShapeId): number => (degrees - angleAt(drawing, drawing.rowOf(id))) % 360;
    const rotated = ids.filter((id) => rotationOf(id) !== 0);
    edit.transform(rotated, (i) =>
      about(centerOf(measure(drawing, rotated[i], false)), rotation(rotationOf(rotated[i]))),
    );
  },
};

export const cornerRadius: Property<number> = {
  id: 'shape.cornerRadius',
  label: 'Corner Radius',
  schema: described(length('The radius'), 'Of the corners of rectangles'),
  ofKind: {
    kind: 'rect',
    read(drawing, row) {
      const { rx } = drawing.geometryAt(row) as Rect;
      return rx ? rounded(rx * scaleAt(drawing, row)) : 0;
    },
  },
  apply(edit, ids, radius) {
    const { drawing } = edit;
    const rects = leavesOf(drawing, ids, 'rect');
    edit.alter(rects, ({ geometry }, i) => {
      const rect = geometry as Rect;
      const localRadius = Math.min(radius / scaleAt(drawing, drawing.rowOf(rects[i])), rect.width / 2, rect.height / 2);
      return { geometry: { ...rect, rx: localRadius, ry: localRadius } };
    });
  },
};
