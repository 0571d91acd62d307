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
  if (base === 'first') return ids[0];
  if (base === 'last') return ids.at(-1);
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

/** The shapes in the order in which they are aligned: the key shape, which may be locked, and then those that may move. */
function chainOf({ drawing, protection }: Edit, ids: readonly ShapeId[], key: ShapeId | undefined): ShapeId[] {
  const movable = ids.filter((id) => id !== key && !protection.isPinned(drawing.rowOf(id)));
  return key === undefined ? movable : [key].concat(movable);
}

/** Brings the `affected` point of each shape to the `reference` point of the shape before it, once that has moved. */
export class AlignCommand extends Command {
  /** Where in `operands` the last call of `referenceOf` found its shape. */
  private lastIndex = 0;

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

  /** Returns the shape before `affected` in the chain. For the first shape, or one that is not in it, that is the first. */
  referenceOf(affected: ShapeId): ShapeId | undefined {
    const { operands } = this;
    // `perform` asks about each shape in order, which must not take a search of the whole chain each time.
    const isNext = operands[this.lastIndex + 1] === affected;
    this.lastIndex = isNext ? this.lastIndex + 1 : operands.indexOf(affected);
    return operands[Math.max(0, this.lastIndex - 1)];
  }

  protected perform(edit: Edit, { includeStroke }: CommandContext): void {
    const { drawing } = edit;
    const { gap, relativeTo = 'first' } = this.options;
    const { reference, affected } = this.alignment;
    const key = keyShape(drawing, this.operands, relativeTo, includeStroke);
    let baseBox: Box | undefined;
    if (relativeTo === 'page') baseBox = drawing.pageBox;
    else if (key === undefined) baseBox = measureAll(drawing, this.operands, includeStroke);
    this.operands = chainOf(edit, this.operands, key);

    // Nothing moves until all the offsets are known, so this keeps the box that the latest shape is going to have.
    let placedId: ShapeId | undefined;
    let placedBox: Box | undefined;
    let referenceBox: Box | undefined;
    const to = ALIGNMENTS[reference];
    const from = ALIGNMENTS[affected];
    const offsetFor = (box: Box): Point => (referenceBox ? alignmentOffset(referenceBox, to, box, from, gap) : ORIGIN);
    edit.move(this.operands, (i) => {
      const id = this.operands[i];
      // The first shape is its own reference. It goes to the base box, or stays where it is if it is the key shape.
      referenceBox = this.referenceOf(id) === placedId ? placedBox : baseBox;
      const { offset, box } = measureMove(drawing, id, includeStroke, offsetFor);
      placedId = id;
      placedBox = box;
      return offset;
    });
  }
}
