import { boxAt, isEmpty } from '../../../geometry/box';
import { about, type Matrix } from '../../../geometry/matrix';
import { parseOrigin, parseTransform } from '../css/transform';
import type { LazyBounds, StyledNode } from './scope';
import { sizeOf } from './viewport';

/** Returns an element's transform, from its style or else from `attribute`. */
export function transformOf(
  node: StyledNode,
  measure?: LazyBounds,
  attribute = node.element.get('transform'),
): Matrix | undefined {
  const { element, css, scope } = node;
  if ((!css.transform && !attribute) || css.transform === 'none') return undefined;
  const ownBox = css['transform-box'] === 'view-box' ? undefined : measure?.();
  const box = ownBox && !isEmpty(ownBox) ? ownBox : boxAt(0, 0, scope.viewport.width, scope.viewport.height);
  const size = sizeOf(box);
  const fromCss = css.transform ? parseTransform(css.transform, css, size) : undefined;
  if (css.transform && !fromCss) scope.report.unreadableProperty(element, 'transform', css.transform);
  const matrix = fromCss ?? (attribute ? parseTransform(attribute, css, size) : undefined);
  if (!matrix) {
    if (attribute?.trim() !== 'none') scope.report.unreadableAttribute(element, 'transform');
    return undefined;
  }
  const [x, y] = css['transform-origin'] ? parseOrigin(css['transform-origin'], css, size) : [0, 0];
  return ownBox || x || y ? about({ x: box.left + x, y: box.top + y }, matrix) : matrix;
}
