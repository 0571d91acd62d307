/** Clips that the context can do itself, which is far cheaper than a layer. */
import { contains, heightOf, transformBox, widthOf, type Box } from '../../geometry/box';
import { IDENTITY, keepsAxes, multiply, type Matrix } from '../../geometry/matrix';
import { geometryBounds } from '../../model/kinds';
import type { ShapeTree } from '../../model/shape';
import type { Clip } from '../../model/style';
import { pixelsOf, type Surface } from '../surface';
import { forgetContextState } from './context-state';
import { traceGeometry } from './trace';

/** Whether the clip's own content is one outline. */
export function isSingleOutline({ content }: Clip): boolean {
  if (content.length !== 1) return false;
  const [{ geometry, style, hidden }] = content;
  return geometry.kind !== 'text' && geometry.kind !== 'group' && !style?.clip && !hidden;
}

/** Runs `paint`, which stays within the pixels `area`, clipped to the outline of `shapeTree`. */
export function withinOutline(
  surface: Surface,
  shapeTree: ShapeTree,
  outer: Matrix,
  area: Box,
  paint: () => void,
): void {
  const { context } = surface;
  const { geometry } = shapeTree;
  const toPixels = multiply(multiply(surface.view, outer), shapeTree.transform ?? IDENTITY);
  const isBox = geometry.kind === 'rect' && !geometry.rx && keepsAxes(toPixels);
  if (isBox && contains(geometryBounds(geometry, toPixels), area)) return paint();
  context.save();
  context.resetTransform();
  traceGeometry(context, geometry, toPixels, surface.width + surface.height);
  context.clip(shapeTree.style?.fillRule ?? 'nonzero');
  try {
    paint();
  } finally {
    context.restore();
    forgetContextState();
  }
}

/** Runs `paint` clipped to `box`. `matrix` takes `box` to the page. */
export function withinBox(surface: Surface, box: Box, matrix: Matrix, paint: () => void): void {
  const geometry = { kind: 'rect', x: box.left, y: box.top, width: widthOf(box), height: heightOf(box) } as const;
  withinOutline(surface, { geometry }, matrix, pixelsOf(surface), paint);
}

/** Whether `box`, which `matrix` takes to the page, covers all of `surface`. */
export function boxCovers(surface: Surface, box: Box, matrix: Matrix): boolean {
  const toPixels = multiply(surface.view, matrix);
  return keepsAxes(toPixels) && contains(transformBox(toPixels, box), pixelsOf(surface));
}
