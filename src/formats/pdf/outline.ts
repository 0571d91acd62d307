import { boxAt } from '../../geometry/box';
import { multiply, type Matrix } from '../../geometry/matrix';
import { CUBIC, LINE, tracePath, VERB_LENGTH } from '../../geometry/path';
import { outlineOf, type Geometry } from '../../drawing/kinds';
import type { Content } from './content';

const UNIT_CIRCLE = outlineOf({ kind: 'ellipse', cx: 0, cy: 0, rx: 1, ry: 1 });

/** Writes the outline, taken through `matrix`. The commonest kinds take a short cut. */
export function traceOutline(content: Content, geometry: Geometry, matrix: Matrix): void {
  if (geometry.kind === 'ellipse') {
    const { cx, cy, rx, ry } = geometry;
    tracePath(UNIT_CIRCLE, content, multiply(matrix, [rx, 0, 0, ry, cx, cy]));
  } else if (geometry.kind === 'rect' && !geometry.rx && matrix[1] === 0 && matrix[2] === 0) {
    const [a, , , d, e, f] = matrix;
    content.box(boxAt(a * geometry.x + e, d * geometry.y + f, a * geometry.width, d * geometry.height));
  } else {
    tracePath(outlineOf(geometry), content, matrix);
  }
}

/** A fill of nothing but single lines must be left out, since PDF readers would show it as hairlines. */
export function hasInside(geometry: Geometry): boolean {
  if (geometry.kind === 'rect') return geometry.width !== 0 && geometry.height !== 0;
  if (geometry.kind === 'ellipse') return geometry.rx !== 0 && geometry.ry !== 0;
  const path = outlineOf(geometry);
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    if (path[i] === CUBIC || (path[i] === LINE && path[i + VERB_LENGTH[LINE]] === LINE)) return true;
  }
  return false;
}
