import { transformBox } from '../geometry/box';
import { IDENTITY, invert, multiply, type Matrix } from '../geometry/matrix';
import { matrixAt } from '../drawing/columns';
import { InputError } from '../drawing/limits';
import type { Figure } from '../drawing/shape';
import { hasEffects, type Clip, type Effects, type Style } from '../drawing/style';
import { command, type Command } from './command';

/** Puts the members of each selected group in its place, and selects them. They take on its transform and effects. */
export function ungroup(): Command {
  return command('Ungroup', (edit, ids) => {
    const { drawing } = edit;
    const { parent, transform, flags, style } = drawing.columns;
    const selected = Array.from(drawing.rowsOf(ids));
    const groups = selected.filter((row) => drawing.isGroup(row));
    const members = groups.flatMap((row) => drawing.tree.children(row));
    const memberIds = members.map((row) => drawing.idOf(row));
    const afterwards = selected.flatMap((row) => (drawing.isGroup(row) ? drawing.tree.children(row) : row));

    const styleOf = (row: number): number => {
      const effects = drawing.styleAt(parent[row]);
      if (!hasEffects(effects)) return style[row];
      return drawing.tables.values.add(inherit(drawing.styleAt(row), effects, matrixAt(transform, row)));
    };
    edit.patch(memberIds, 'style', new Uint32Array(members.map(styleOf)));
    edit.patch(memberIds, 'flags', new Uint8Array(members.map((row) => flags[row] | flags[parent[row]])));
    edit.setTransforms(memberIds, (i) =>
      multiply(matrixAt(transform, parent[members[i]]), matrixAt(transform, members[i])),
    );
    edit.place((put) => {
      for (const group of groups)
        for (const row of drawing.tree.children(group).reverse()) put(row, parent[group], group);
    });
    const selection = afterwards.map((row) => drawing.idOf(row));
    edit.remove(groups.map((row) => drawing.idOf(row)));
    return selection;
  });
}

/** The style that makes a member, whose own transform is `transform`, look as it did under its group's effects. */
function inherit(own: Style, { opacity, blend, clip, mask, ...others }: Effects, transform: Matrix): Style {
  if (hasEffects(others) || (mask && own.mask)) {
    throw new InputError('Ungrouping would change the picture: this group has a filter or mask that needs it whole.');
  }
  const toMember = invert(transform) ?? IDENTITY;
  const moved = (content: readonly Figure[]): Figure[] =>
    content.map((figure) => ({ ...figure, transform: multiply(toMember, figure.transform ?? IDENTITY) }));
  const chained = (outer?: Clip): Clip | undefined =>
    outer ? { ...outer, content: moved(outer.content), clip: chained(outer.clip) } : own.clip;
  return {
    ...own,
    opacity: opacity === undefined ? own.opacity : opacity * (own.opacity ?? 1),
    blend: own.blend ?? blend,
    clip: chained(clip),
    mask: mask ? { ...mask, region: transformBox(toMember, mask.region), content: moved(mask.content) } : own.mask,
  };
}
