import { heightOf, isEmpty, widthOf } from '../../../geometry/box';
import { IDENTITY, type Matrix } from '../../../geometry/matrix';
import { combineAreas } from '../../../geometry/paths/boolean';
import { flatten, lengthOfLines } from '../../../geometry/paths/flatten';
import { pathBounds, type Path } from '../../../geometry/paths/path';
import { transformPath } from '../../../geometry/paths/path-builder';
import { outlineOf, type Geometry } from '../../../model/kinds';

/** Two outlines count as equally long if they differ by this share of their length. */
const TOLERANCE = 1e-4;

/**
 * The edge of what `geometry` fills, in the coordinates that `matrix` leads to. A hatch knows only the even-odd rule,
 * and a cutter follows every line, so lines that have paint on both sides or on neither must go.
 */
export function edgeOfArea(geometry: Geometry, evenOdd: boolean, matrix: Matrix): Path {
  const path = transformPath(matrix, outlineOf(geometry));
  const box = pathBounds(path);
  if (isEmpty(box) || isFlat(geometry)) return new Float64Array();
  if (geometry.kind === 'rect' || geometry.kind === 'ellipse') return path;
  const edge = combineAreas('union', [[{ path, evenOdd }]]);
  const flatness = (Math.max(widthOf(box), heightOf(box)) * TOLERANCE) / 10;
  const length = closedLength(path, flatness);
  // Where every line is an edge already, the path is kept, with its arcs and the order of its points.
  return Math.abs(length - closedLength(edge, flatness)) <= length * TOLERANCE ? path : edge;
}

function isFlat(geometry: Geometry): boolean {
  if (geometry.kind === 'rect') return geometry.width === 0 || geometry.height === 0;
  if (geometry.kind === 'ellipse') return geometry.rx === 0 || geometry.ry === 0;
  return geometry.kind === 'line';
}

function closedLength(path: Path, flatness: number): number {
  return lengthOfLines(flatten(path, IDENTITY, flatness).map((line) => [...line, line[0], line[1]]));
}
