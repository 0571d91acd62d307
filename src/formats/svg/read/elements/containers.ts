/** The elements that hold others. */
import { limitError } from '../../../../base/errors';
import { boxAt } from '../../../../geometry/box';
import { GROUP } from '../../../../model/kinds/group';
import { SVG_LIMITS } from '../../limits';
import { XLINK_HREF } from '../../namespaces';
import { compose } from '../../placement';
import type { Element } from '../../xml/element';
import { follow, inside, lengthOf, type Item, type Site, type Via } from '../site';
import { fitInto, parseViewBox, sizeOf, viewportClip } from '../viewport';
import { SHAPES } from './shapes';
import { isDrawable, meetsConditions, readChildren, readElement } from '.';

export function readGroup(site: Site): Item {
  return { geometry: GROUP, children: readChildren(site.element, inside(site)) };
}

/** A bare link around one shape is that shape's link. */
export function readLink(site: Site): Item | undefined {
  const { elements, layout } = site.element;
  const isBare = layout.names.length === 1 && ['href', XLINK_HREF].includes(layout.names[0]);
  const isAroundOne = elements.length === 1 && isDrawable(elements[0]) && elements[0].name !== 'a';
  return isBare && isAroundOne ? readElement(elements[0], inside(site)) : readGroup(site);
}

export function readSwitch(site: Site): Item | undefined {
  const chosen = site.element.elements.find((child) => isDrawable(child) && meetsConditions(child));
  return chosen && readElement(chosen, inside(site));
}

/** A nested `svg`, or a `symbol`. The `use` that shows it may give it another size. */
export function readNestedSvg(site: Site, use?: Site): Item | undefined {
  const { element, css, scope } = site;
  const [width, height] = (['width', 'height'] as const).map(
    (name) => (use && lengthOf(use, name, name)) ?? lengthOf(site, name, name) ?? scope.viewport[name],
  );
  if (!(width > 0 && height > 0)) return undefined;
  const port = boxAt(lengthOf(site, 'x', 'width') ?? 0, lengthOf(site, 'y', 'height') ?? 0, width, height);
  const viewBox = parseViewBox(element.get('viewBox'));
  const matrix = fitInto(viewBox, port, element.get('preserveAspectRatio'));
  const clip = viewportClip(css, port, matrix);
  const children = readChildren(element, inside(site, { viewport: sizeOf(viewBox ?? port) }));
  return { geometry: GROUP, transform: compose(matrix), style: clip && { clip }, children };
}

export function readUse(site: Site): Item | undefined {
  const { element, css, scope } = site;
  const target = follow(element.href ?? '', scope);
  if (!target || (scope.isClip && !SHAPES.has(target.name) && target.name !== 'text')) return undefined;
  const via = { element, outer: scope.via };
  if (leadsBack(target, via)) {
    if (scope.report.note('cycle') <= SVG_LIMITS.circularReferences) return undefined;
    throw limitError('The number of circular references', SVG_LIMITS.circularReferences);
  }
  const inner = inside(site, { via, context: { css, outer: scope.context } });
  const isViewport = target.name === 'svg' || target.name === 'symbol';
  return isViewport ? readElement(target, inner, (port) => readNestedSvg(port, site)) : readElement(target, inner);
}

/** Whether `target` is, or holds, one of the `use` elements that led to it. */
function leadsBack(target: Element, via: Via | undefined): boolean {
  for (; via; via = via.outer) {
    for (let element: Element | undefined = via.element; element; element = element.parent) {
      if (element === target) return true;
    }
  }
  return false;
}
