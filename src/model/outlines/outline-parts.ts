/** The vertices, midpoints and straight pieces of shapes' outlines near a place. */
import { getOrCreate } from '../../base/maps';
import { centerOf, containsPoint, type Box } from '../../geometry/box';
import { IDENTITY } from '../../geometry/matrix';
import { allCover, areasIn } from '../../geometry/paths/area';
import { flatten } from '../../geometry/paths/flatten';
import { CLOSE, CUBIC, MOVE, VERB_LENGTH, type Path } from '../../geometry/paths/path';
import { transformPath } from '../../geometry/paths/path-builder';
import type { Point } from '../../geometry/point';
import { crossing, distance, nearestOnSegment, type Segment } from '../../geometry/vector';
import type { Drawing } from '../drawing';
import type { Row } from '../ecs/world';
import { outlineOf } from '../kinds';
import { regionsAt } from '../spatial/clips';
import { paintedArea } from '../spatial/shown-bounds';

export interface OutlineParts {
  /** Vertices, and the midpoints of straight segments. */
  readonly points: Point[];
  /** Curves are cut into straight pieces. */
  readonly pieces: Segment[];
}

const MAX_CACHED = 256;
/** Each part of a clipped shape is tested against all its clips. */
const MAX_CLIPPED_PARTS = 64;

/** A drag asks about the same few shapes frame after frame. */
const outlineCache = new WeakMap<Drawing, { version: number; paths: Map<Row, Path> }>();

/** The outline of a shape on the page. */
export function pageOutline(drawing: Drawing, row: Row): Path {
  let cache = outlineCache.get(drawing);
  if (cache?.version !== drawing.version || cache.paths.size > MAX_CACHED) {
    cache = { version: drawing.version, paths: new Map() };
    outlineCache.set(drawing, cache);
  }
  return getOrCreate(cache.paths, row, () =>
    transformPath(drawing.pageMatrix(row), outlineOf(drawing.geometryAt(row))),
  );
}

/**
 * Does `addPartsIn` for what shows of a shape, whose outline runs along its clips wherever they cut it.
 * Returns how many numbers it looked through.
 */
export function addShownParts(drawing: Drawing, row: Row, area: Box, tolerance: number, parts: OutlineParts): number {
  const path = pageOutline(drawing, row);
  const clips = regionsAt(drawing, row);
  if (clips.length === 0) {
    addPartsIn(path, area, tolerance, parts);
    return path.length;
  }
  const regions = [...clips, [paintedArea(drawing, row)]];
  const paths = areasIn(regions).map((one) => one.path);
  const found: OutlineParts = { points: [], pieces: [] };
  for (const outline of paths) addPartsIn(outline, area, tolerance, found);
  const middle = centerOf(area);
  const pieces = found.pieces.slice(0, MAX_CLIPPED_PARTS);
  const cuts = pieces.flatMap((piece, i) => pieces.slice(0, i).flatMap((other) => crossing(piece, other) ?? []));
  const points = [...found.points, ...cuts.filter((cut) => containsPoint(area, cut))];
  points.sort((a, b) => distance(a, middle) - distance(b, middle));
  parts.points.push(...points.slice(0, MAX_CLIPPED_PARTS).filter((point) => allCover(regions, point)));
  parts.pieces.push(...pieces.filter((piece) => allCover(regions, nearestOnSegment(piece, middle))));
  return paths.reduce((sum, { length }) => sum + length, 0);
}

/** Adds the parts of `path` that may lie in `area`. Pieces stray from their curves by `tolerance` at most. */
function addPartsIn(path: Path, area: Box, tolerance: number, { points, pieces }: OutlineParts): void {
  const touches = (x0: number, y0: number, x1: number, y1: number): boolean =>
    (x0 <= area.right || x1 <= area.right) &&
    (x0 >= area.left || x1 >= area.left) &&
    (y0 <= area.bottom || y1 <= area.bottom) &&
    (y0 >= area.top || y1 >= area.top);
  const addPoint = (x: number, y: number): void => {
    if (containsPoint(area, { x, y })) points.push({ x, y });
  };
  const addPiece = (x0: number, y0: number, x1: number, y1: number): void => {
    if (!touches(x0, y0, x1, y1)) return;
    pieces.push([
      { x: x0, y: y0 },
      { x: x1, y: y1 },
    ]);
  };

  // These are offsets into `path`: of the subpath's first point, and of the current point.
  let start = 0;
  let from = 0;
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) {
    const verb = path[i];
    const to = verb === CLOSE ? start : i + VERB_LENGTH[verb] - 2;
    if (verb === MOVE) {
      start = to;
      from = to;
    }
    const x0 = path[from];
    const y0 = path[from + 1];
    const x = path[to];
    const y = path[to + 1];
    from = to;
    if (verb === CUBIC) {
      const x1 = path[i + 1];
      const y1 = path[i + 2];
      const x2 = path[i + 3];
      const y2 = path[i + 4];
      const left = Math.min(x0, x1, x2, x);
      const right = Math.max(x0, x1, x2, x);
      if (!touches(left, Math.min(y0, y1, y2, y), right, Math.max(y0, y1, y2, y))) continue;
      const [line] = flatten(Float64Array.of(MOVE, x0, y0, CUBIC, x1, y1, x2, y2, x, y), IDENTITY, tolerance);
      for (let j = 0; j + 3 < line.length; j += 2) addPiece(line[j], line[j + 1], line[j + 2], line[j + 3]);
    } else if (verb !== MOVE) {
      if (!touches(x0, y0, x, y)) continue;
      addPiece(x0, y0, x, y);
      addPoint((x0 + x) / 2, (y0 + y) / 2);
    }
    addPoint(x, y);
  }
}
