/** The vertices, midpoints and straight pieces of shapes' outlines near a place. */
import { containsPoint, type Box } from '../geometry/box';
import { flatten } from '../geometry/flatten';
import { IDENTITY, type Point } from '../geometry/matrix';
import { CLOSE, CUBIC, MOVE, VERB_LENGTH, type Path } from '../geometry/path';
import { transformPath } from '../geometry/path-builder';
import type { Segment } from '../geometry/vector';
import type { Drawing } from './drawing';
import { outlineOf } from './kinds';
import type { Row } from './world';

export interface OutlineParts {
  /** Vertices, and the midpoints of straight segments. */
  readonly points: Point[];
  /** Curves are cut into straight pieces. */
  readonly pieces: Segment[];
}

const MOST_REMEMBERED = 256;

/** A drag asks about the same few shapes frame after frame. */
const remembered = new WeakMap<Drawing, { version: number; paths: Map<Row, Path> }>();

/** The outline of a shape on the page. */
export function pageOutline(drawing: Drawing, row: Row): Path {
  let known = remembered.get(drawing);
  if (known?.version !== drawing.version || known.paths.size > MOST_REMEMBERED) {
    remembered.set(drawing, (known = { version: drawing.version, paths: new Map() }));
  }
  let path = known.paths.get(row);
  if (!path) known.paths.set(row, (path = transformPath(drawing.pageMatrix(row), outlineOf(drawing.geometryAt(row)))));
  return path;
}

/** Adds the parts of `path` that may lie in `area`. Pieces stray from their curves by `tolerance` at most. */
export function addPartsIn(path: Path, area: Box, tolerance: number, { points, pieces }: OutlineParts): void {
  const touches = (x0: number, y0: number, x1: number, y1: number): boolean =>
    (x0 <= area.right || x1 <= area.right) &&
    (x0 >= area.left || x1 >= area.left) &&
    (y0 <= area.bottom || y1 <= area.bottom) &&
    (y0 >= area.top || y1 >= area.top);
  const addPoint = (x: number, y: number): unknown => containsPoint(area, { x, y }) && points.push({ x, y });
  const addPiece = (x0: number, y0: number, x1: number, y1: number): unknown =>
    touches(x0, y0, x1, y1) &&
    pieces.push([
      { x: x0, y: y0 },
      { x: x1, y: y1 },
    ]);

  let [start, from] = [0, 0];
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    const verb = path[i];
    const to = verb === CLOSE ? start : i + VERB_LENGTH[verb] - 2;
    if (verb === MOVE) start = from = to;
    const [x0, y0, x, y] = [path[from], path[from + 1], path[to], path[to + 1]];
    from = to;
    if (verb === CUBIC) {
      const [x1, y1, x2, y2] = [path[i + 1], path[i + 2], path[i + 3], path[i + 4]];
      const [left, right] = [Math.min(x0, x1, x2, x), Math.max(x0, x1, x2, x)];
      if (!touches(left, Math.min(y0, y1, y2, y), right, Math.max(y0, y1, y2, y))) continue;
      const [line] = flatten(Float64Array.of(MOVE, x0, y0, CUBIC, x1, y1, x2, y2, x, y), IDENTITY, tolerance);
      for (let j = 0; j + 3 < line.length; j += 2) addPiece(line[j], line[j + 1], line[j + 2], line[j + 3]);
    } else if (verb !== MOVE) {
      if (!addPiece(x0, y0, x, y)) continue;
      addPoint((x0 + x) / 2, (y0 + y) / 2);
    }
    addPoint(x, y);
  }
}
