/** The elements that hold others. */
import { limitError } from '../../../../base/errors';
import { boxAt } from '../../../../geometry/box';
import { GROUP } from '../../../../model/kinds/group';
import { SVG_LIMITS } from '../../limits';
import { XLINK_HREF } from '../../namespaces';
import { compose } from '../../placement';
import type { XmlElement } from '../../xml/element';
import { meetsConditions } from '../conditions';
import {
  childScope,
  resolveReference,
  lengthOf,
  readChildren,
  type LazyTree,
  type StyledNode,
  type CopyChain,
} from '../scope';
import { fitInto, parseViewBox, sizeOf, viewportClip } from '../viewport';
import { isDrawable } from './names';
import { SHAPES } from './shapes';

export function readGroup(node: StyledNode): LazyTree {
  return { geometry: GROUP, children: readChildren(node.element, childScope(node)) };
}

/** An `a` element that has only an address and one shape becomes that shape's link. Any other becomes a group. */
export function readLink(node: StyledNode): LazyTree | undefined {
  const { elements, layout } = node.element;
  const isBare = layout.names.length === 1 && ['href', XLINK_HREF].includes(layout.names[0]);
  const isAroundOne = elements.length === 1 && isDrawable(elements[0]) && elements[0].name !== 'a';
  return isBare && isAroundOne ? node.scope.readElement(elements[0], childScope(node)) : readGroup(node);
}

export function readSwitch(node: StyledNode): LazyTree | undefined {
  const chosen = node.element.elements.find((child) => isDrawable(child) && meetsConditions(child));
  return chosen && node.scope.readElement(chosen, childScope(node));
}

/** Reads a nested `svg` or a `symbol`. The `use` that shows it may give it another size. */
export function readNestedSvg(node: StyledNode, use?: StyledNode): LazyTree | undefined {
  const { element, css, scope } = node;
  const side = (name: 'width' | 'height'): number =>
    (use && lengthOf(use, name, name)) ?? lengthOf(node, name, name) ?? scope.viewport[name];
  const width = side('width');
  const height = side('height');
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
    const cycles = scope.report.note('cycle');
    if (cycles > SVG_LIMITS.circularReferences) {
      throw limitError('The number of circular references', SVG_LIMITS.circularReferences);
    }
    return undefined;
  }
  const inner = childScope(node, { copiedBy, context: { css, outer: scope.context } });
  if (target.name !== 'svg' && target.name !== 'symbol') return scope.readElement(target, inner);
  return scope.readElement(target, inner, (nested) => readNestedSvg(nested, node));
}

/** Whether `target` is, or holds, one of the `use` elements that led to it. */
function leadsBack(target: XmlElement, chain: CopyChain): boolean {
  for (let link: CopyChain | undefined = chain; link; link = link.outer) {
    for (let element: XmlElement | undefined = link.element; element; element = element.parent) {
      if (element === target) return true;
    }
  }
  return false;
}
