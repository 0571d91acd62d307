/** Where the selection is, how large and how turned. */
import { InputError } from '../../base/errors';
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
import { finite } from '../arguments';
import { coordinate, extent, leavesOf, length, rounded, scaleAt, type Property } from './property';

function position(axis: 'x' | 'y', edge: 'left' | 'top'): Property<number> {
  return {
    id: `shape.${axis}`,
    label: 'Move',
    check: (value) => coordinate(value, 'The position'),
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
    check: (value) => extent(value, `The ${name}`),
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

/** Degrees clockwise, above -180 and up to 180. A shape that is only flipped left to right is not turned. */
function angleAt(drawing: Drawing, row: Row): number {
  const matrix = drawing.pageMatrix(row);
  const [a, b, c, d] = matrix;
  const radians = determinant(matrix) < 0 ? Math.atan2(-c, d) : Math.atan2(b, a);
  const degrees = Math.round((radians * 180e9) / Math.PI) / 1e9;
  return degrees === -180 ? 180 : degrees + 0;
}

/** Each shape turns about its own centre. */
export const angle: Property<number> = {
  id: 'shape.angle',
  label: 'Rotate',
  check: (value) => finite(value, 'The angle') % 360,
  ofSelected: angleAt,
  apply(edit, ids, degrees) {
    const { drawing } = edit;
    const turnOf = (id: ShapeId): number => (degrees - angleAt(drawing, drawing.rowOf(id))) % 360;
    const turning = ids.filter((id) => turnOf(id) !== 0);
    edit.transform(turning, (i) => about(centerOf(measure(drawing, turning[i], false)), rotation(turnOf(turning[i]))));
  },
};

export const cornerRadius: Property<number> = {
  id: 'shape.cornerRadius',
  label: 'Corner Radius',
  check: (value) => length(value, 'The radius'),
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
      const own = Math.min(radius / scaleAt(drawing, drawing.rowOf(rects[i])), rect.width / 2, rect.height / 2);
      return { geometry: { ...rect, rx: own, ry: own } };
    });
  },
};
