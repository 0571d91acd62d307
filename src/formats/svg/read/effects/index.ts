/** What applies to an element as a whole: opacity, blending, clip, mask and filter. */
import { boxAt } from '../../../../geometry/box';
import { IDENTITY } from '../../../../geometry/matrix';
import type { Clip, Effects, Mask } from '../../../../model/style';
import { parseUrl } from '../../css/declarations';
import type { Draft } from '../../draft';
import { compose, placed } from '../../placement';
import { DEFAULT_REGION, regionOf, definitionNode } from '../definitions';
import { SHAPES } from '../elements/shapes';
import { resolveReference, type LazyBounds, type StyledNode } from '../scope';
import { cachedPerStyle } from '../style-cache';
import { transformOf } from '../transform';
import { boundingBoxUnits } from '../viewport';
import { basicShapeClip } from './basic-shape';
import { filterOf } from './filter';

const SHOWS_NOTHING: Clip = { type: 'clip', content: [] };

/** Returns `undefined` for an element without effects. */
export const effectsOf = cachedPerStyle((node, measure): Effects | undefined => {
  const { css, scope } = node;
  const effects: Draft<Effects> = {};
  const clip = clipOf(node, measure);
  if (scope.isClip) return clip ? { clip } : undefined;
  const mask = css.mask ? maskOf(node, measure) : undefined;
  const filter = css.filter === 'none' ? undefined : filterOf(node, measure);
  if (css.opacity < 1) effects.opacity = css.opacity;
  if (css['mix-blend-mode'] !== 'normal') effects.blend = css['mix-blend-mode'];
  if (clip) effects.clip = clip;
  if (mask) effects.mask = mask;
  if (filter) effects.filter = filter;
  if (css.isolation === 'isolate') effects.isolate = true;
  return Object.keys(effects).length > 0 ? effects : undefined;
});

function clipOf(node: StyledNode, measure: LazyBounds): Clip | undefined {
  const { css, scope } = node;
  if (css['clip-path'] === 'none') return undefined;
  const [address] = parseUrl(css['clip-path']) ?? [];
  if (address === undefined) return basicShapeClip(node, measure);
  const element = resolveReference(address, scope, 'clipPath');
  if (!element) return undefined;
  const own = definitionNode(element, scope);
  if (own.css.display === 'none') return undefined;

  const { definitions } = scope;
  const outlines = element.elements.filter(({ name }) => SHAPES.has(name) || name === 'text' || name === 'use');
  const shapeTrees = definitions.readOnce(element, 'content', scope, () =>
    definitions.content(own, { isClip: true }, outlines),
  );
  if (!shapeTrees) return undefined;
  const units = element.get('clipPathUnits') === 'objectBoundingBox' ? boundingBoxUnits(measure()) : IDENTITY;
  if (!units) return SHOWS_NOTHING;
  const matrix = compose(transformOf(own), units);
  const clip = definitions.variant<Clip>(element, matrix, shapeTrees, () => ({
    type: 'clip',
    content: placed(shapeTrees, matrix),
  }));
  // A `clipPath` may be clipped itself.
  const outerClip = definitions.readGuarded(element, scope, () => clipOf(own, measure));
  return outerClip ? { ...clip, clip: outerClip } : clip;
}

function maskOf({ css, scope }: StyledNode, measure: LazyBounds): Mask | undefined {
  const element = resolveReference(css.mask, scope, 'mask');
  if (!element) return undefined;
  const { definitions } = scope;
  const own = definitionNode(element, scope);
  const shapeTrees = definitions.readOnce(element, 'content', scope, () => definitions.content(own));
  if (!shapeTrees) return undefined;
  const isRelative = element.get('maskUnits') !== 'userSpaceOnUse';
  const isContentRelative = element.get('maskContentUnits') === 'objectBoundingBox';
  const units = isRelative || isContentRelative ? boundingBoxUnits(measure()) : IDENTITY;
  if (!units) return { type: 'mask', region: boxAt(0, 0, 0, 0), content: [] };
  const region = regionOf(own, (name) => element.get(name), DEFAULT_REGION, isRelative ? units : undefined);
  const matrix = isContentRelative ? units : undefined;
  return definitions.variant<Mask>(element, [region, matrix], shapeTrees, () => ({
    type: 'mask',
    region,
    content: placed(shapeTrees, matrix),
    alpha: own.css['mask-type'] === 'alpha' || undefined,
  }));
}
