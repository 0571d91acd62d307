/** Resizing that changes the geometry and not the transform, so that strokes and round corners keep their size. */
import { boxAt, heightOf, transformBox, widthOf } from '../geometry/box';
import { invert, multiply, transformPoint, type Matrix } from '../geometry/matrix';
import { transformPath } from '../geometry/path-builder';
import { tidy } from '../geometry/rounding';
import type { Drawing } from '../drawing/drawing';
import type { Geometry } from '../drawing/kinds';
import type { ShapeId } from '../drawing/shape';
import type { Paint, Style } from '../drawing/style';
import type { Row } from '../drawing/world';
import type { Edit } from './edit';

/** Each stretched shape gets a geometry of its own, which more shapes than this cannot afford. */
const MOST_RESHAPED = 200_000;

/** Takes the shapes through `matrix`, which acts on the page. Those that cannot be reshaped are transformed. */
export function stretch(edit: Edit, ids: readonly ShapeId[], matrix: Matrix): void {
  const { drawing } = edit;
  const [reshaped, transformed]: ShapeId[][] = [[], []];
  const changes: { geometry: Geometry; style?: Style }[] = [];
  const visit = (row: Row): void => {
    const style = drawing.styleAt(row);
    const isRigid = style.clip ?? style.mask ?? style.filter;
    if (!isRigid && drawing.isGroup(row)) return drawing.tree.children(row).forEach(visit);
    const own = isRigid ? undefined : inOwnTerms(drawing, row, matrix);
    const geometry = own && reshape(drawing.geometryAt(row), own);
    (geometry ? reshaped : transformed).push(drawing.idOf(row));
    if (geometry) changes.push({ geometry, ...withGradients(style, own) });
  };
  const rows = drawing.rowsOf(ids);
  let count = 0;
  for (const row of rows) drawing.tree.walk(row, () => count++);
  if (count > MOST_RESHAPED) return edit.transform(ids, () => matrix);
  rows.forEach(visit);
  edit.alter(reshaped, (_, i) => changes[i]);
  edit.transform(transformed, () => matrix);
}

function inOwnTerms(drawing: Drawing, row: Row, matrix: Matrix): Matrix | undefined {
  const toPage = drawing.pageMatrix(row);
  const fromPage = invert(toPage);
  return fromPage && multiply(fromPage, multiply(matrix, toPage));
}

/** Nothing is returned where the kind cannot take that shape. */
function reshape(geometry: Geometry, matrix: Matrix): Geometry | undefined {
  const [a, b, c, d] = matrix;
  const isUpright = Math.abs(b) + Math.abs(c) < 1e-9 * (Math.abs(a) + Math.abs(d));
  switch (geometry.kind) {
    case 'rect': {
      const box = transformBox(matrix, boxAt(geometry.x, geometry.y, geometry.width, geometry.height));
      const [x, y, width, height] = [box.left, box.top, widthOf(box), heightOf(box)];
      return isUpright ? { ...geometry, x: tidy(x), y: tidy(y), width: tidy(width), height: tidy(height) } : undefined;
    }
    case 'ellipse': {
      const { x, y } = transformPoint(matrix, { x: geometry.cx, y: geometry.cy });
      const [rx, ry] = [Math.abs(a) * geometry.rx, Math.abs(d) * geometry.ry];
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
  const changed = (['fill', 'stroke'] as const).flatMap((name): [string, Paint][] => {
    const paint = style[name];
    if (typeof paint !== 'object' || paint.type === 'pattern') return [];
    return [[name, { ...paint, transform: multiply(matrix, paint.transform) }]];
  });
  return changed.length > 0 ? { style: { ...style, ...Object.fromEntries(changed) } } : {};
}
