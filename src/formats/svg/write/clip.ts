import { IDENTITY, invert, type Matrix } from '../../../geometry/matrix';
import type { ShapeTree } from '../../../model/shape';
import type { Clip } from '../../../model/style';
import { placed } from '../placement';
import { attributeText, block, element, transformText } from './markup';
import type { Output } from './output';

export function defineClip(clip: Clip, output: Output): string {
  const reference = (other?: Clip): string | undefined => other && `url(#${defineClip(other, output)})`;
  return output.define(clip, 'clip', (id) => {
    const lines = clip.content.flatMap(outlinesOf).map(({ geometry, transform, style = {} }) => {
      const attributes = {
        transform: transformText(transform),
        'clip-rule': style.fillRule,
        'clip-path': reference(style.clip),
      };
      return output.writers.geometryMarkup(geometry, attributeText(attributes), '', output);
    });
    return element('clipPath', { id, 'clip-path': reference(clip.clip) }, block(lines));
  });
}

/** A `clipPath` cannot hold groups, so each member takes over its group's transform and clip. */
function outlinesOf(shapeTree: ShapeTree): ShapeTree[] {
  if (shapeTree.hidden) return [];
  if (shapeTree.geometry.kind !== 'group') return [shapeTree];
  const clip = shapeTree.style?.clip;
  const members = (shapeTree.children ?? []).flatMap(outlinesOf).map((member) => {
    const toMember = invert(member.transform ?? IDENTITY) ?? IDENTITY;
    return clip ? { ...member, style: { ...member.style, clip: moved(clip, toMember, member.style?.clip) } } : member;
  });
  return placed(members, shapeTree.transform);
}

/** Returns `clip` transformed by `matrix` and intersected with `further`. */
function moved(clip: Clip, matrix: Matrix, further: Clip | undefined): Clip {
  return {
    type: 'clip',
    content: placed(clip.content, matrix),
    clip: clip.clip ? moved(clip.clip, matrix, further) : further,
  };
}
