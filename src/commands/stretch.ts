/** Resizing that changes the geometry and not the transform, so that strokes and round corners keep their size. */
import { boxAt, heightOf, isEmpty, transformBox, widthOf, type Box } from '../geometry/box';
import { IDENTITY, invert, keepsAxes, multiply, transformPoint, type Matrix } from '../geometry/matrix';
import { transformPath } from '../geometry/paths/path-builder';
import { roundCoordinate } from '../geometry/rounding';
import type { Edit } from '../history/edit';
import type { Drawing } from '../model/drawing';
import type { Row } from '../model/ecs/world';
import { geometryBounds, type Geometry } from '../model/kinds';
import type { ShapeId } from '../model/shape';
import { measureAll } from '../model/spatial/measure';
import type { Style } from '../model/style';

/** Each stretched shape gets a geometry of its own, which more shapes than this cannot afford. */
const MAX_RESHAPED = 200_000;
/** A matrix that skews or rotates by less than this fraction of its scale counts as upright. */
const MAX_SKEW = 1e-9;

/**
 * Takes the shapes through `wanted`, which acts on the page. Those that cannot be reshaped are transformed.
 * With `includeStroke` it is the box around their strokes that goes where `wanted` takes it.
 */
export function stretch(edit: Edit, given: readonly ShapeId[], wanted: Matrix, includeStroke: boolean): void {
  const { drawing } = edit;
  const ids = edit.protection.unpinned(given);
  const matrix = includeStroke && keepsAxes(wanted) ? allowingForStrokes(drawing, ids, wanted) : wanted;
  const reshaped: ShapeId[] = [];
  const transformed: ShapeId[] = [];
  const changes: { geometry: Geometry; style?: Style }[] = [];
  const visit = (row: Row): void => {
    const style = drawing.styleAt(row);
    const isRigid = style.clip ?? style.mask ?? style.filter;
    if (!isRigid && drawing.isGroup(row)) return drawing.tree.children(row).forEach(visit);
    const local = isRigid ? undefined : inLocalCoordinates(drawing, row, matrix);
    const geometry = local && reshape(drawing.geometryAt(row), local);
    if (geometry) {
      reshaped.push(drawing.idOf(row));
      changes.push({ geometry, ...withGradients(style, local) });
    } else {
      transformed.push(drawing.idOf(row));
    }
  };
  const rows = drawing.rowsOf(ids);
  let count = 0;
  for (const row of rows) drawing.tree.walk(row, () => count++);
  if (count > MAX_RESHAPED) return edit.transform(ids, () => wanted);
  rows.forEach(visit);
  edit.alter(reshaped, (_, i) => changes[i]);
  edit.transform(transformed, () => matrix);
}

/** Converts `matrix`, which acts on the page, to one that acts on the shape's own coordinates. */
function inLocalCoordinates(drawing: Drawing, row: Row, matrix: Matrix): Matrix | undefined {
  const toPage = drawing.pageMatrix(row);
  const fromPage = invert(toPage);
  // Bounds are rounded, and stretching would magnify what was dropped until a snapped edge missed its target.
  const exact = geometryBounds(drawing.geometryAt(row), toPage);
  const corrected = keepsAxes(matrix) ? multiply(matrix, boxOnto(exact, drawing.boundsAt(row))) : matrix;
  return fromPage && multiply(fromPage, multiply(corrected, toPage));
}

/** The matrix for the geometry that takes the box around the strokes, which keep their width, where `matrix` would. */
function allowingForStrokes(drawing: Drawing, ids: readonly ShapeId[], matrix: Matrix): Matrix {
  const bare = measureAll(drawing, ids, false);
  const stroked = measureAll(drawing, ids, true);
  const outer = transformBox(matrix, stroked);
  const side = (name: keyof Box): number => outer[name] + bare[name] - stroked[name];
  const inner = { left: side('left'), top: side('top'), right: side('right'), bottom: side('bottom') };
  return isEmpty(inner) ? matrix : multiply(boxOnto(transformBox(matrix, bare), inner), matrix);
}

/** The matrix that takes one box onto another. Along an axis on which either box is flat, it only moves. */
function boxOnto(from: Box, to: Box): Matrix {
  if (isEmpty(from) || isEmpty(to)) return IDENTITY;
  const ratio = (before: number, after: number): number => (before > 0 && after > 0 ? after / before : 1);
  const x = ratio(widthOf(from), widthOf(to));
  const y = ratio(heightOf(from), heightOf(to));
  return [x, 0, 0, y, to.left - x * from.left, to.top - y * from.top];
}

/** Takes a geometry through `matrix`. Returns `undefined` where its kind cannot hold the result. */
function reshape(geometry: Geometry, matrix: Matrix): Geometry | undefined {
  const [a, b, c, d] = matrix;
  const isUpright = Math.abs(b) + Math.abs(c) < MAX_SKEW * (Math.abs(a) + Math.abs(d));
  switch (geometry.kind) {
    case 'rect': {
      if (!isUpright) return undefined;
      const box = transformBox(matrix, boxAt(geometry.x, geometry.y, geometry.width, geometry.height));
      const x = roundCoordinate(box.left);
      const y = roundCoordinate(box.top);
      const width = roundCoordinate(roundCoordinate(box.right) - x);
      const height = roundCoordinate(roundCoordinate(box.bottom) - y);
      return { ...geometry, x, y, width, height };
    }
    case 'ellipse': {
      const { x, y } = transformPoint(matrix, { x: geometry.cx, y: geometry.cy });
      const rx = Math.abs(a) * geometry.rx;
      const ry = Math.abs(d) * geometry.ry;
      return isUpright ? { kind: 'ellipse', cx: x, cy: y, rx, ry } : undefined;
    }
    case 'line': {
      const [x1, y1, x2, y2] = transformPairs(
        matrix,
        Float64Array.of(geometry.x1, geometry.y1, geometry.x2, geometry.y2),
      );
      return { kind: 'line', x1, y1, x2, y2 };
    }
    case 'path':
      return { kind: 'path', path: transformPath(matrix, geometry.path) };
    default:
      return 'points' in geometry ? { ...geometry, points: transformPairs(matrix, geometry.points) } : undefined;
  }
}

function transformPairs(m: Matrix, pairs: Float64Array): Float64Array {
  return pairs.map((value, i) =>
    i % 2 ? m[1] * pairs[i - 1] + m[3] * value + m[5] : m[0] * value + m[2] * pairs[i + 1] + m[4],
  );
}

/** Gradients stretch with their shape. Patterns, like strokes, keep their size. */
function withGradients(style: Style, matrix: Matrix): { style?: Style } {
  let result = style;
  for (const name of ['fill', 'stroke'] as const) {
    const paint = style[name];
    if (typeof paint !== 'object' || paint.type === 'pattern') continue;
    result = { ...result, [name]: { ...paint, transform: multiply(matrix, paint.transform) } };
  }
  return result === style ? {} : { style: result };
}
