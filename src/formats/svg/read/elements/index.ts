/** From elements to shapes: the walk through the document. */
import { limitError } from '../../../../base/errors';
import { IDENTITY, translation } from '../../../../geometry/matrix';
import { geometryBounds } from '../../../../model/kinds';
import { GROUP } from '../../../../model/kinds/group';
import { LIMITS } from '../../../../model/limits';
import { hasEffects, type Effects, type Style } from '../../../../model/style';
import { splitList } from '../../css/numbers';
import { sanitize } from '../../harmless';
import { INSENSITIVE, NAMESPACES } from '../../namespaces';
import { compose } from '../../placement';
import type { XmlElement } from '../../xml/element';
import { markCarried } from '../checks/audit';
import { effectsOf } from '../effects';
import { infoOf } from '../info';
import { shapeStyleOf } from '../paint';
import { lengthOf, type LazyTree, type Scope, type StyledNode } from '../site';
import { readText } from '../text';
import { readForeignObject } from '../text/html-text';
import { transformOf } from '../transform';
import { boundsOf, holdsBlend, markInvisible, materialize } from '../trees';
import { readGroup, readLink, readNestedSvg, readSwitch, readUse } from './containers';
import { readImage } from './image';
import { SHAPES } from './shapes';

/** Gives an element's content in the element's own coordinates, without its transform and effects. */
type BodyReader = (node: StyledNode) => LazyTree | undefined;

function readShape(node: StyledNode): LazyTree | undefined {
  const geometry = SHAPES.get(node.element.name)!(node);
  return geometry && { geometry, style: shapeStyleOf(node, geometry, () => geometryBounds(geometry, IDENTITY)) };
}

function bodyReaderOf(name: string): BodyReader | undefined {
  if (SHAPES.has(name)) return readShape;
  switch (name) {
    case 'g':
      return readGroup;
    case 'a':
      return readLink;
    case 'svg':
      return readNestedSvg;
    case 'switch':
      return readSwitch;
    case 'use':
      return readUse;
    case 'text':
      return readText;
    case 'image':
      return readImage;
    case 'foreignObject':
      return readForeignObject;
  }
  return undefined;
}

/** Elements that draw nothing where they stand. */
const UNSEEN = new Set([
  ...['title', 'desc', 'metadata', 'style', 'script', 'view', 'color-profile', 'cursor'],
  ...['defs', 'symbol', 'marker', 'mask', 'clipPath', 'filter'],
  ...['linearGradient', 'radialGradient', 'meshGradient', 'lineargradient', 'radialgradient', 'meshgradient'],
  ...['stop', 'pattern', 'hatch'],
  ...['tspan', 'textPath', 'set'],
]);

/** Those of other programs, the steps of filters, and animations. */
const UNSEEN_FAMILIES = /^(\{|fe[A-Z]\w+$|animate\w*$)/;

function isUnseen({ name }: XmlElement): boolean {
  return UNSEEN.has(name) || UNSEEN_FAMILIES.test(name);
}

export function isDrawable({ name }: XmlElement): boolean {
  return bodyReaderOf(name) !== undefined;
}

export function* readChildren(element: XmlElement, scope: Scope): Generator<LazyTree> {
  for (const child of element.children) {
    const item = typeof child === 'string' ? undefined : readElement(child, scope);
    if (item) yield item;
  }
}

export function readElement(
  element: XmlElement,
  scope: Scope,
  readBody = bodyReaderOf(element.name),
): LazyTree | undefined {
  if (!readBody) return isUnseen(element) ? undefined : placeholderFor(element, scope);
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

/** An empty group that carries what cannot be drawn through to SVG export. */
function placeholderFor(element: XmlElement, scope: Scope): LazyTree | undefined {
  const foreign = scope.copiedBy ? undefined : sanitize(element.toForeign());
  scope.report.note(foreign ? 'carried' : 'element', element.name);
  if (foreign) markCarried(element, foreign);
  else element.fate = 'warned';
  return foreign && { geometry: GROUP, info: { foreign } };
}

const LANGUAGES = (globalThis.navigator?.languages ?? ['en']).map((tag) => tag.split('-')[0]);

export function meetsConditions(element: XmlElement): boolean {
  const extensions = element.peek('requiredExtensions');
  if (extensions !== undefined && extensions.trim() !== NAMESPACES.html) return false;
  const languages = element.peek('systemLanguage');
  return languages === undefined || splitList(languages).some((tag) => LANGUAGES.includes(tag.split('-')[0]));
}

/** Gives a body its element's transform, effects and names. It stays one shape unless they cannot be combined. */
function applyElement(body: LazyTree, node: StyledNode): LazyTree {
  const { element, css, scope } = node;
  const measure = (): ReturnType<typeof boundsOf> => boundsOf((body = materialize(body)));
  let transform = transformOf(node, measure);
  if (element.name === 'use') {
    const shift = translation(lengthOf(node, 'x', 'width') ?? 0, lengthOf(node, 'y', 'height') ?? 0);
    transform = compose(transform, shift);
  }
  let effects = effectsOf(node, measure);
  // A clip is painted without a layer, so it must be told to keep blend modes in.
  if (effects?.clip && scope.source.document.mayBlend && holdsBlend((body = materialize(body)))) {
    effects = { ...effects, isolate: true };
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

function needsOwnGroup(effects: Effects, { transform, style }: LazyTree): boolean {
  const isPlaced = !!(effects.clip ?? effects.mask ?? effects.filter);
  if (isPlaced && transform) return true;
  if (!style || !hasEffects(style)) return false;
  return isPlaced || style.blend !== undefined || (style.opacity !== undefined && effects.opacity !== undefined);
}

const lastCombined = new WeakMap<Effects, readonly [Style, Style]>();

/** The same pair gives the same object, which the drawing's table then finds at once. */
function withEffects(style: Style | undefined, effects: Effects): Style {
  if (!style) return effects;
  if (lastCombined.get(effects)?.[0] !== style) lastCombined.set(effects, [style, { ...style, ...effects }]);
  return lastCombined.get(effects)![1];
}
