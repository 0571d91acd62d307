import { intersects, type Box } from '../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../geometry/matrix';
import type { Geometry } from '../model/kinds';
import { hasMarkers } from '../model/outlines/markers';
import type { ShapeTree } from '../model/shape';
import { treeVisualBounds } from '../model/spatial/paint-overflow';
import { hasEffects, NO_STYLE, type Style } from '../model/style';
import { paintWithEffects } from './canvas/effects';
import { paintShape } from './paint-shape';
import { pageAreaOf, type Surface } from './surface';

/** Paints the content of a pattern, mask, clip or marker. `outer` takes it to the page. */
export function paintTrees(surface: Surface, shapeTrees: readonly ShapeTree[], outer: Matrix): void {
  for (const shapeTree of shapeTrees) {
    if (shapeTree.hidden) continue;
    const { geometry, children = [] } = shapeTree;
    const style = withOpacityInPaint(geometry, shapeTree.style ?? NO_STYLE);
    const matrix = multiply(outer, shapeTree.transform ?? IDENTITY);
    const paint = (target: Surface): void =>
      geometry.kind === 'group' ? paintTrees(target, children, matrix) : paintShape(target, geometry, style, matrix);
    if (!hasEffects(style)) {
      paint(surface);
      continue;
    }
    const ink: Box = treeVisualBounds(shapeTree, outer);
    if (intersects(ink, pageAreaOf(surface))) paintWithEffects(surface, { effects: style, matrix, ink, paint });
  }
}

const faded = new WeakMap<Style, Style>();

/** A shape that is painted in one go looks the same with its opacity in its paint, and then needs no layer. */
export function withOpacityInPaint({ kind }: Pick<Geometry, 'kind'>, style: Style): Style {
  if (style.opacity === undefined || kind === 'group' || kind === 'text' || kind === 'image') return style;
  if ((style.fill !== undefined && style.stroke !== undefined) || hasMarkers(style) || style.filter) return style;
  let result = faded.get(style);
  if (!result) {
    const { opacity, fillOpacity = 1, strokeOpacity = 1, ...rest } = style;
    faded.set(
      style,
      (result = { ...rest, fillOpacity: fillOpacity * opacity, strokeOpacity: strokeOpacity * opacity }),
    );
  }
  return result;
}
