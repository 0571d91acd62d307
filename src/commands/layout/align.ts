import { alignmentOffset, ALIGNMENTS, type Alignment } from '../../geometry/alignment';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { ORIGIN } from '../../geometry/vector';
import { Command, type CommandContext } from '../../history/command';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import type { ShapeId } from '../../model/shape';
import { measure, measureAll, measureMove } from '../../model/spatial/measure';

/** What the first shape to move is aligned with: one of the shapes (the key shape), their box, or the page. */
export const ALIGN_BASES = ['first', 'last', 'largest', 'smallest', 'selection', 'page'] as const;
export type AlignBase = (typeof ALIGN_BASES)[number];

export interface AlignOptions {
  readonly gap?: number;
  readonly relativeTo?: AlignBase;
  readonly label?: string;
}

/** The shape that stays where it is, unless the base is a box. */
export function keyShape(
  drawing: Drawing,
  ids: readonly ShapeId[],
  base: AlignBase,
  includeStroke: boolean,
): ShapeId | undefined {
  if (base === 'selection' || base === 'page') return undefined;
  if (base === 'first' || base === 'last') return ids.at(base === 'first' ? 0 : -1);
  let key = ids[0];
  let best = -Infinity;
  for (const id of ids) {
    const box = measure(drawing, id, includeStroke);
    const score = widthOf(box) * heightOf(box) * (base === 'largest' ? 1 : -1);
    if (score > best) {
      key = id;
      best = score;
    }
  }
  return key;
}

/** Brings the `affected` point of each shape to the `reference` point of the shape before it, once that has moved. */
export class AlignCommand extends Command {
  constructor(
    private readonly reference: Alignment = 'left',
    private readonly affected: Alignment = 'left',
    private readonly options: AlignOptions = {},
  ) {
    super(options.label ?? 'Align');
  }

  get alignment(): { reference: Alignment; affected: Alignment } {
    return { reference: this.reference, affected: this.affected };
  }

  /** The shape before `affected` in the command's list. For the first, or one that is not listed, the first. */
  referenceOf(affected: ShapeId): ShapeId | undefined {
    return this.operands[Math.max(0, this.operands.indexOf(affected) - 1)];
  }

  protected perform(edit: Edit, { includeStroke }: CommandContext): void {
    const { drawing } = edit;
    const { gap, relativeTo = 'first' } = this.options;
    const { reference, affected } = this.alignment;
    const key = keyShape(drawing, this.operands, relativeTo, includeStroke);
    if (key !== undefined && key !== this.operands[0]) {
      this.operands = [key].concat(this.operands.filter((id) => id !== key));
    }
    // A locked shape can be the key, but has no other place in the chain.
    const ids = this.operands.filter((id) => id === key || !edit.protection.isPinned(drawing.rowOf(id)));
    const base = (): Box =>
      relativeTo === 'page' ? drawing.pageBox : measureAll(drawing, this.operands, includeStroke);
    const to = ALIGNMENTS[reference];
    const from = ALIGNMENTS[affected];
    /** The box of the shape before, where that is going. */
    let fixed = key === undefined ? base() : undefined;
    const offsetFor = (box: Box): Point => (fixed ? alignmentOffset(fixed, to, box, from, gap) : ORIGIN);
    edit.move(ids, (i) => {
      const { offset, box } = measureMove(drawing, ids[i], includeStroke, offsetFor);
      fixed = box;
      return offset;
    });
  }
}
