import { boxBetween, grow } from '../../geometry/box';
import { IDENTITY, meanScale, multiply, type Matrix } from '../../geometry/matrix';
import { distanceToLines, flatten, windingNumber } from '../../geometry/paths/flatten';
import type { Point } from '../../geometry/point';
import type { Drawing } from '../drawing';
import { HIDDEN, LOCKED } from '../ecs/columns';
import { ROOT, type Row } from '../ecs/world';
import { outlineOf } from '../kinds';
import type { ShapeTree, Shape } from '../shape';
import { strokeWidthOf, type Clip, type Style } from '../style';

/** Curves are flattened to within this fraction of the tolerance. */
const FLATNESS = 1 / 8;

/**
 * The frontmost shape inside `root` whose paint is under `point`. Failing that, or where a thin stroke lies over it,
 * the nearest outline within `tolerance`. Hidden and locked shapes let the click through.
 */
export function hitTest(drawing: Drawing, point: Point, tolerance: number, root: Row = ROOT): Row | undefined {
  const { tree } = drawing;
  let nearest: Row | undefined;
  let minDistance = tolerance;
  for (const row of drawing.rowsIn(grow(boxBetween(point, point), tolerance)).reverse()) {
    if (drawing.isGroup(row) || tree.inherits(row, HIDDEN | LOCKED) || !tree.isWithin(row, root)) continue;
    const { distance, filled } = distanceToPaint(drawing.shapeAt(row), drawing.pageMatrix(row), point, tolerance);
    if (
      distance > minDistance ||
      (distance === minDistance && nearest) ||
      isClippedAway(drawing, row, point, tolerance)
    ) {
      continue;
    }
    // Beside a filled shape the fill under the pointer wins; beside an unfilled outline, which is hard to hit, the outline does.
    if (distance === 0) return nearest !== undefined && filled && isUnfilled(drawing.shapeAt(nearest)) ? nearest : row;
    nearest = row;
    minDistance = distance;
  }
  return nearest;
}

function isUnfilled({ geometry, style }: Shape): boolean {
  return geometry.kind === 'line' || (!hasVisibleFill(style) && geometry.kind !== 'image');
}

/** KiCad, for one, fills its frames with a paint that cannot be seen. They must not catch the clicks on the board. */
function hasVisibleFill({ fill, fillOpacity }: Style = {}): boolean {
  return fill !== undefined && fillOpacity !== 0 && !(typeof fill === 'string' && /^#.{6}00$/.test(fill));
}

function distanceToPaint(
  shape: Required<Shape>,
  matrix: Matrix,
  point: Point,
  tolerance: number,
): { distance: number; filled: boolean } {
  const { geometry, style } = shape;
  const solid = geometry.kind === 'text' || !isUnfilled(shape);
  if (!solid && style.stroke === undefined) return { distance: Infinity, filled: false };
  const lines = flatten(outlineOf(geometry), matrix, tolerance * FLATNESS);
  const halfWidth = (strokeWidthOf(style) / 2) * (style.nonScalingStroke ? 1 : meanScale(matrix));
  const distance = Math.max(0, distanceToLines(lines, point) - halfWidth);
  const filled = solid && distance > 0 && isInside(windingNumber(lines, point), shape);
  return { distance: filled ? 0 : distance, filled };
}

function isInside(winding: number, { style }: Shape): boolean {
  return (style?.fillRule === 'evenodd' ? winding % 2 : winding) !== 0;
}

function isClippedAway(drawing: Drawing, row: Row, point: Point, tolerance: number): boolean {
  const shows = (clip: Clip | undefined, matrix: Matrix): boolean =>
    !clip || (clip.content.some((shapeTree) => covers(shapeTree, matrix)) && shows(clip.clip, matrix));
  const covers = (shapeTree: ShapeTree, parent: Matrix): boolean => {
    const matrix = multiply(parent, shapeTree.transform ?? IDENTITY);
    if (shapeTree.children) return shapeTree.children.some((child) => covers(child, matrix));
    return isInside(
      windingNumber(flatten(outlineOf(shapeTree.geometry), matrix, tolerance * FLATNESS), point),
      shapeTree,
    );
  };
  for (; row !== ROOT; row = drawing.columns.parent[row]) {
    const { clip } = drawing.styleAt(row);
    if (clip && !shows(clip, drawing.pageMatrix(row))) return true;
  }
  return false;
}
