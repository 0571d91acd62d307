import { boxAt } from '../../../../geometry/box';
import { about } from '../../../../geometry/matrix';
import { GROUP } from '../../../../model/kinds/group';
import { hasEffects } from '../../../../model/style';
import type { ViewportSize } from '../../css/length';
import { compose } from '../../placement';
import { effectsOf } from '../effects';
import { readChildren, type LazyTree, type Scope } from '../scope';
import { transformOf } from '../transform';
import { fitInto, parseViewBox, sizeOf } from '../viewport';

/** Reads the top level of `scope`'s file, on a page of `size`. It is wrapped in a group only if the root has effects. */
export function readRoot(scope: Scope, size: ViewportSize): Iterable<LazyTree> {
  const { cascade, document } = scope.source;
  const element = document.root;
  element.fate = 'taken';
  const css = cascade.of(element);
  const page = boxAt(0, 0, size.width, size.height);
  const viewBox = parseViewBox(element.get('viewBox'));
  const node = { element, css, scope: { ...scope, viewport: sizeOf(page) } };
  const own = transformOf(node);
  // Unlike other elements, the root is transformed about its centre by default.
  const transform = own && !css['transform-origin'] ? about({ x: size.width / 2, y: size.height / 2 }, own) : own;
  const matrix = compose(transform, fitInto(viewBox, page, element.get('preserveAspectRatio')));

  function* children(): Generator<LazyTree> {
    for (const item of readChildren(element, { ...scope, parent: css, viewport: sizeOf(viewBox ?? page) })) {
      yield matrix ? { ...item, transform: compose(matrix, item.transform) } : item;
    }
  }
  const style = { ...effectsOf(node, () => page), isolate: undefined };

  return hasEffects(style) ? [{ geometry: GROUP, style, children: children() }] : children();
}
