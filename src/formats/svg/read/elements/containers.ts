/** The elements that hold others. */
import { limitError } from '../../../../base/errors';
import { boxAt } from '../../../../geometry/box';
import { GROUP } from '../../../../model/kinds/group';
import { SVG_LIMITS } from '../../limits';
import { XLINK_HREF } from '../../namespaces';
import { compose } from '../../placement';
import type { XmlElement } from '../../xml/element';
import { resolveReference, childScope, lengthOf, type LazyTree, type StyledNode, type CopyChain } from '../site';
import { fitInto, parseViewBox, sizeOf, viewportClip } from '../viewport';
import { SHAPES } from './shapes';
import { isDrawable, meetsConditions, readChildren, readElement } from '.';

export function readGroup(node: StyledNode): LazyTree {
  return { geometry: GROUP, children: readChildren(node.element, childScope(node)) };
}

/** A bare link around one shape is that shape's link. */
export function readLink(node: StyledNode): LazyTree | undefined {
  const { elements, layout } = node.element;
  const isBare = layout.names.length === 1 && ['href', XLINK_HREF].includes(layout.names[0]);
  const isAroundOne = elements.length === 1 && isDrawable(elements[0]) && elements[0].name !== 'a';
  return isBare && isAroundOne ? readElement(elements[0], childScope(node)) : readGroup(node);
}

export function readSwitch(node: StyledNode): LazyTree | undefined {
  const chosen = node.element.elements.find((child) => isDrawable(child) && meetsConditions(child));
  return chosen && readElement(chosen, childScope(node));
}

/** A nested `svg`, or a `symbol`. The `use` that shows it may give it another size. */
export function readNestedSvg(node: StyledNode, use?: StyledNode): LazyTree | undefined {
  const { element, css, scope } = node;
  const [width, height] = (['width', 'height'] as const).map(
    (name) => (use && lengthOf(use, name, name)) ?? lengthOf(node, name, name) ?? scope.viewport[name],
  );
  if (!(width > 0 && height > 0)) return undefined;
  const viewportBox = boxAt(lengthOf(node, 'x', 'width') ?? 0, lengthOf(node, 'y', 'height') ?? 0, width, height);
  const viewBox = parseViewBox(element.get('viewBox'));
  const matrix = fitInto(viewBox, viewportBox, element.get('preserveAspectRatio'));
  const clip = viewportClip(css, viewportBox, matrix);
  const children = readChildren(element, childScope(node, { viewport: sizeOf(viewBox ?? viewportBox) }));
  return { geometry: GROUP, transform: compose(matrix), style: clip && { clip }, children };
}

export function readUse(node: StyledNode): LazyTree | undefined {
  const { element, css, scope } = node;
  const target = resolveReference(element.href ?? '', scope);
  if (!target || (scope.isClip && !SHAPES.has(target.name) && target.name !== 'text')) return undefined;
  const copiedBy = { element, outer: scope.copiedBy };
  if (leadsBack(target, copiedBy)) {
    if (scope.report.note('cycle') <= SVG_LIMITS.circularReferences) return undefined;
    throw limitError('The number of circular references', SVG_LIMITS.circularReferences);
  }
  const inner = childScope(node, { copiedBy, context: { css, outer: scope.context } });
  const isViewport = target.name === 'svg' || target.name === 'symbol';
  return isViewport
    ? readElement(target, inner, (viewportBox) => readNestedSvg(viewportBox, node))
    : readElement(target, inner);
}

/** Whether `target` is, or holds, one of the `use` elements that led to it. */
function leadsBack(target: XmlElement, copiedBy: CopyChain | undefined): boolean {
  for (; copiedBy; copiedBy = copiedBy.outer) {
    for (let element: XmlElement | undefined = copiedBy.element; element; element = element.parent) {
      if (element === target) return true;
    }
  }
  return false;
}
