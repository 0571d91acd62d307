/** Walks the drawing, and the shape trees inside its patterns, masks and markers. */
import type { Bitset } from '../../../base/bitset';
import { intersects } from '../../../geometry/box';
import { determinant, IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import type { Drawing } from '../../../model/drawing';
import { HIDDEN, matrixAt } from '../../../model/ecs/columns';
import { ROOT, type Row } from '../../../model/ecs/world';
import type { Geometry } from '../../../model/kinds';
import type { ShapeTree } from '../../../model/shape';
import { treeVisualBounds } from '../../../model/spatial/paint-overflow';
import { hasEffects, NO_STYLE, type Style } from '../../../model/style';
import { withOpacityInPaint } from '../../../paint/paint-trees';
import { drawWithEffects, type PdfEffectSubject } from './effects';
import { drawImage } from './image';
import { drawShape } from './shape';
import type { Draw, PdfTarget } from './target';
import { drawText } from './text';

/** Draws all but the rows in `without`. */
export function drawDrawing(page: PdfTarget, drawing: Drawing, without?: Bitset): Promise<void> {
  const { flags, transform } = drawing.columns;
  const membersOf = (group: Row): Row[] =>
    drawing.tree.children(group).filter((row) => !(flags[row] & HIDDEN) && !without?.has(row));
  const treeAt = (row: Row): ShapeTree => ({ ...drawing.shapeAt(row), children: membersOf(row).map(treeAt) });

  async function drawMembers(target: PdfTarget, group: Row, outer: Matrix): Promise<void> {
    for (const row of membersOf(group)) {
      const visualBounds = drawing.visualBoundsAt(row);
      if (!intersects(visualBounds, target.area)) continue;
      const matrix = multiply(outer, matrixAt(transform, row));
      const subject = { matrix, visualBounds, shapeTree: () => treeAt(row) };
      await drawShapeOrGroup(target, drawing.geometryAt(row), drawing.styleAt(row), subject, (on) =>
        drawMembers(on, row, matrix),
      );
    }
  }
  return drawMembers(page, ROOT, IDENTITY);
}

/** Draws the content of a pattern, mask, clip or marker. `outer` takes it to the page. */
export async function drawTrees(target: PdfTarget, shapeTrees: readonly ShapeTree[], outer: Matrix): Promise<void> {
  for (const shapeTree of shapeTrees) {
    const visualBounds = treeVisualBounds(shapeTree, outer);
    if (!intersects(visualBounds, target.area)) continue;
    const { geometry, style = NO_STYLE, children = [] } = shapeTree;
    const matrix = multiply(outer, shapeTree.transform ?? IDENTITY);
    const subject = { matrix, visualBounds, shapeTree: () => shapeTree };
    await drawShapeOrGroup(target, geometry, style, subject, (on) => drawTrees(on, children, matrix));
  }
}

function drawShapeOrGroup(
  target: PdfTarget,
  geometry: Geometry,
  ownStyle: Style,
  subject: PdfEffectSubject,
  drawMembers: Draw,
): ReturnType<Draw> {
  const { matrix } = subject;
  if (determinant(matrix) === 0) return;
  const style = withOpacityInPaint(geometry, ownStyle);
  const draw: Draw = (on) => {
    if (geometry.kind === 'group') return drawMembers(on);
    if (geometry.kind === 'text') return drawText(on, geometry, style, matrix);
    if (geometry.kind === 'image') return drawImage(on, geometry, matrix);
    return drawShape(on, geometry, style, matrix);
  };
  return hasEffects(style) && !target.textOnly ? drawWithEffects(target, style, subject, draw) : draw(target);
}
