/** Paints shape trees, which are plain objects. `paint-drawing.ts` does the same for the rows of a drawing. */
import { getOrCreate } from '../base/maps';
import { intersects } from '../geometry/box';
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
    const paint = (target: Surface): void => {
      if (geometry.kind === 'group') paintTrees(target, children, matrix);
      else paintShape(target, geometry, style, matrix, paintTrees);
    };
    if (!hasEffects(style)) {
      paint(surface);
      continue;
    }
    const visualBounds = treeVisualBounds(shapeTree, outer);
    if (!intersects(visualBounds, pageAreaOf(surface))) continue;
    paintWithEffects(surface, { effects: style, matrix, visualBounds, paint }, paintTrees);
  }
}

const fadedStyles = new WeakMap<Style, Style>();

/** Moves the opacity of a shape that has only a fill or only a stroke into that paint. It looks the same, and needs no layer. */
export function withOpacityInPaint({ kind }: Pick<Geometry, 'kind'>, style: Style): Style {
  if (style.opacity === undefined || kind === 'group' || kind === 'text' || kind === 'image') return style;
  if ((style.fill !== undefined && style.stroke !== undefined) || hasMarkers(style) || style.filter) return style;
  return getOrCreate(fadedStyles, style, () => {
    const { opacity = 1, fillOpacity = 1, strokeOpacity = 1, ...rest } = style;
    return { ...rest, fillOpacity: fillOpacity * opacity, strokeOpacity: strokeOpacity * opacity };
  });
}
