/** Walks the document and turns its elements into shapes. */
import { limitError } from '../../../../base/errors';
import type { Box } from '../../../../geometry/box';
import { IDENTITY, translation } from '../../../../geometry/matrix';
import { geometryBounds } from '../../../../model/kinds';
import { GROUP } from '../../../../model/kinds/group';
import { LIMITS } from '../../../../model/limits';
import { hasEffects, type Effects, type Style } from '../../../../model/style';
import { INSENSITIVE } from '../../namespaces';
import { compose } from '../../placement';
import { sanitize } from '../../sanitize';
import type { XmlElement } from '../../xml/element';
import { markCarried } from '../checks/audit';
import { meetsConditions } from '../conditions';
import { effectsOf } from '../effects';
import { infoOf } from '../info';
import { boundsOf, holdsBlend, markInvisible, materialize } from '../lazy-trees';
import { shapeStyleOf } from '../paint';
import { lengthOf, type BodyReader, type LazyTree, type Scope, type StyledNode } from '../scope';
import { readText } from '../text';
import { readForeignObject } from '../text/html-text';
import { transformOf } from '../transform';
import { readGroup, readLink, readNestedSvg, readSwitch, readUse } from './containers';
import { readImage } from './image';
import { isNeverRendered, type OtherDrawable } from './names';
import { SHAPES } from './shapes';

function readShape(node: StyledNode): LazyTree | undefined {
  const geometry = SHAPES.get(node.element.name)?.(node);
  return geometry && { geometry, style: shapeStyleOf(node, geometry, () => geometryBounds(geometry, IDENTITY)) };
}

const OTHER_READERS: Record<OtherDrawable, BodyReader> = {
  g: readGroup,
  a: readLink,
  svg: readNestedSvg,
  switch: readSwitch,
  use: readUse,
  text: readText,
  image: readImage,
  foreignObject: readForeignObject,
};

const BODY_READERS = new Map(Object.entries(OTHER_READERS));
for (const name of SHAPES.keys()) BODY_READERS.set(name, readShape);

export function readElement(
  element: XmlElement,
  scope: Scope,
  readBody = BODY_READERS.get(element.name),
): LazyTree | undefined {
  if (!readBody) return isNeverRendered(element) ? undefined : placeholderFor(element, scope);
  if (scope.depth > LIMITS.nesting) throw limitError('The depth of nested groups and references', LIMITS.nesting);
  if (!meetsConditions(element)) return undefined;
  const node = { element, css: scope.source.cascade.under(scope.parent, element), scope };
  const body = readBody(node);
  if (!body) return undefined;
  const item = applyElement(body, node);
  // Clips, masks, patterns and markers hold only what shows.
  const isDiscarded = item.hidden && scope.copiedBy && scope.copiedBy.element.name !== 'use';
  if (!isDiscarded) element.fate ??= 'taken';
  return item;
}

/** Returns an empty group that carries an element that cannot be drawn through to SVG export. */
function placeholderFor(element: XmlElement, scope: Scope): LazyTree | undefined {
  const foreign = scope.copiedBy ? undefined : sanitize(element.toForeign());
  scope.report.note(foreign ? 'carried' : 'element', element.name);
  if (foreign) markCarried(element, foreign);
  else element.fate = 'warned';
  return foreign && { geometry: GROUP, info: { foreign } };
}

/** Gives a body its element's transform, effects and names. It stays one shape unless they cannot be combined. */
function applyElement(body: LazyTree, node: StyledNode): LazyTree {
  const { element, css, scope } = node;
  const measure = (): Box => {
    const whole = materialize(body);
    // Measuring uses up a group's lazy children, so the whole tree takes its place.
    body = whole;
    return boundsOf(whole);
  };
  let transform = transformOf(node, measure);
  if (element.name === 'use') {
    const shift = translation(lengthOf(node, 'x', 'width') ?? 0, lengthOf(node, 'y', 'height') ?? 0);
    transform = compose(transform, shift);
  }
  let effects = effectsOf(node, measure);
  // A clip is painted without a layer, so it needs `isolate` to keep blend modes inside it.
  if (effects?.clip && scope.source.document.mayBlend) {
    const whole = materialize(body);
    body = whole;
    if (holdsBlend(whole)) effects = { ...effects, isolate: true };
  }
  if (effects && needsOwnGroup(effects, body)) body = { geometry: GROUP, children: [body] };
  const isLeaf = SHAPES.has(element.name) || element.name === 'image';
  const isInvisible = css.visibility !== 'visible' && (isLeaf || body.hidden);
  const info = scope.copiedBy ? undefined : infoOf(element, scope.report);
  const item = {
    geometry: body.geometry,
    transform: compose(transform, body.transform),
    style: effects ? withEffects(body.style, effects) : body.style,
    info: info && body.info ? { ...body.info, ...info } : (info ?? body.info),
    hidden: css.display === 'none' || isInvisible || body.hidden || undefined,
    locked: element.get(INSENSITIVE) === 'true' || body.locked || undefined,
    children: body.children,
  };
  return isInvisible && css.display !== 'none' ? markInvisible(item) : item;
}

/** Whether `effects` would clash with the body's own transform or effects, if both were on one shape. */
function needsOwnGroup(effects: Effects, { transform, style }: LazyTree): boolean {
  const usesCoordinates = Boolean(effects.clip ?? effects.mask ?? effects.filter);
  if (usesCoordinates && transform) return true;
  if (!style || !hasEffects(style)) return false;
  return usesCoordinates || style.blend !== undefined || (style.opacity !== undefined && effects.opacity !== undefined);
}

const lastCombined = new WeakMap<Effects, { readonly style: Style; readonly combined: Style }>();

/** The same pair of arguments gives the same object, which the drawing's table then finds at once. */
function withEffects(style: Style | undefined, effects: Effects): Style {
  if (!style) return effects;
  const last = lastCombined.get(effects);
  if (last?.style === style) return last.combined;
  const combined = { ...style, ...effects };
  lastCombined.set(effects, { style, combined });
  return combined;
}
