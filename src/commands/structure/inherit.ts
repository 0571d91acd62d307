/** What a member must take from its group to look and mean the same without it. */
import { InputError } from '../../base/errors';
import { transformBox } from '../../geometry/box';
import { isIdentity, IDENTITY, invert, keepsAxes, multiply, type Matrix } from '../../geometry/matrix';
import { GROUP } from '../../model/kinds/group';
import { boxOutline } from '../../model/kinds/rect';
import type { Attribute, ShapeTree, ShapeInfo } from '../../model/shape';
import type { Clip, Effects, Mask, Style } from '../../model/style';

/** What a group says of all its members. Its id and name are only its own. */
export const INHERITED_INFO = ['link', 'title', 'description'] as const;

export function appearanceError(cause: string): InputError {
  return new InputError(`That would change the picture: ${cause}`);
}

/** `toGroup` takes the member's coordinates to the group's. */
export function inheritStyle(own: Style, { opacity, blend, clip, mask }: Effects, toGroup: Matrix): Style {
  if (mask && own.mask) {
    throw appearanceError('both the group and a member have a mask, and a shape can have only one.');
  }
  const toMember = invert(toGroup) ?? IDENTITY;
  const chained = (outer?: Clip): Clip | undefined =>
    outer ? { ...outer, content: transformedContent(outer.content, toMember), clip: chained(outer.clip) } : own.clip;
  return {
    ...own,
    opacity: opacity === undefined ? own.opacity : opacity * (own.opacity ?? 1),
    blend: own.blend ?? blend,
    clip: chained(clip),
    mask: mask ? transformedMask(mask, toMember) : own.mask,
  };
}

function transformedContent(content: readonly ShapeTree[], matrix: Matrix): readonly ShapeTree[] {
  if (isIdentity(matrix)) return content;
  return content.map((shapeTree) => ({ ...shapeTree, transform: multiply(matrix, shapeTree.transform ?? IDENTITY) }));
}

function transformedMask(mask: Mask, matrix: Matrix): Mask {
  const region = transformBox(matrix, mask.region);
  if (keepsAxes(matrix)) return { ...mask, region, content: transformedContent(mask.content, matrix) };
  // A region is upright, so the rotated one becomes a clip on the content.
  const clip: Clip = { type: 'clip', content: [{ geometry: { kind: 'path', path: boxOutline(mask.region) } }] };
  return {
    ...mask,
    region,
    content: [{ geometry: GROUP, transform: matrix, style: { clip }, children: mask.content }],
  };
}

export function hasInheritedInfo(info: ShapeInfo): boolean {
  return INHERITED_INFO.some((name) => info[name] !== undefined) || !!(info.cadLayer ?? info.attributes);
}

export function inheritInfo(own: ShapeInfo, group: ShapeInfo): ShapeInfo {
  const { link, title, description, cadLayer } = group;
  return { link, title, description, cadLayer, ...own, attributes: mergedAttributes(own.attributes, group.attributes) };
}

function mergedAttributes(own?: readonly Attribute[], group?: readonly Attribute[]): readonly Attribute[] | undefined {
  if (!own || !group) return own ?? group;
  const merged = new Map([...group, ...own]);
  const classes = [...group, ...own].filter(([name]) => name === 'class').flatMap(([, value]) => value.split(/\s+/));
  if (classes.length > 0) merged.set('class', [...new Set(classes)].join(' '));
  return [...merged];
}
