import { heightOf, widthOf } from '../../../../geometry/box';
import { IDENTITY, multiply, scaling, translation } from '../../../../geometry/matrix';
import type { Pattern } from '../../../../model/style';
import { placed } from '../../placement';
import type { XmlElement } from '../../xml/element';
import { EMPTY_REGION, firstOf, regionOf, definitionNode, templatesOf } from '../definitions';
import type { LazyBounds, Scope } from '../scope';
import { transformOf } from '../transform';
import { fitInto, parseViewBox, boundingBoxUnits } from '../viewport';

/** Returns `undefined` if the paint's fallback applies. */
export function readPattern(element: XmlElement, scope: Scope, measure: LazyBounds): Pattern | undefined {
  const { definitions } = scope;
  const templates = templatesOf(element, scope, ['pattern']);
  const get = (name: string): string | undefined => firstOf(templates, name);
  const holder = templates.find(({ elements }) => elements.length > 0);
  const shapeTrees =
    holder && definitions.readOnce(holder, 'content', scope, () => definitions.content(definitionNode(holder, scope)));
  const isRelative = get('patternUnits') !== 'userSpaceOnUse';
  const viewBox = parseViewBox(get('viewBox'));
  const isContentRelative = !viewBox && get('patternContentUnits') === 'objectBoundingBox';
  const units = isRelative || isContentRelative ? boundingBoxUnits(measure()) : IDENTITY;
  if (!shapeTrees || !units) return undefined;

  const node = definitionNode(element, scope);
  const tile = regionOf(node, get, EMPTY_REGION, isRelative ? units : undefined);
  if (!(widthOf(tile) > 0 && heightOf(tile) > 0)) return undefined;
  const toTile = isContentRelative
    ? multiply(translation(tile.left, tile.top), scaling(units[0], units[3]))
    : fitInto(viewBox, tile, get('preserveAspectRatio'));
  const transform = transformOf(node, undefined, get('patternTransform') ?? '') ?? IDENTITY;
  return definitions.variant(element, [tile, toTile, transform], shapeTrees, () => ({
    type: 'pattern',
    transform,
    tile,
    content: placed(shapeTrees, toTile),
  }));
}
