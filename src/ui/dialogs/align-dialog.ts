import { InputError } from '../../base/errors';
import { ALIGN_BASES, AlignCommand, type AlignBase } from '../../commands/layout/align';
import type { Editor } from '../../editor/editor';
import { parseNumbers } from '../../editor/lengths/parse-numbers';
import { ALIGNMENT_NAMES, ALIGNMENTS, type Alignment, type Axis, type Sides } from '../../geometry/alignment';
import { boxAt, centerOf, EMPTY_BOX, fitInto, grow, transformBox, union } from '../../geometry/box';
import { measure } from '../../model/spatial/measure';
import { TextModel } from '../core/text-model';
import { colors, sizes } from '../core/theme';
import type { Child, View } from '../core/view';
import { column, errorMessage, drawFocusRing, formRow, label, row } from '../widgets/basic';
import { inRows, radioControls, radioGroup } from '../widgets/radio-group';
import { textField } from '../widgets/text-field';
import { BasicDialog } from './basic-dialog';

export type AlignRequest = { reference: Alignment; affected: Alignment; gap: number; relativeTo: AlignBase };

export const BASE_LABELS: Record<AlignBase, string> = {
  first: 'First selected',
  last: 'Last selected',
  largest: 'Largest',
  smallest: 'Smallest',
  selection: 'Selection',
  page: 'Page',
};

const POINT_LABELS = ['Top', 'Middle', 'Bottom'].flatMap((y) => ['left', 'center', 'right'].map((x) => `${y} ${x}`));
const POINTS = POINT_LABELS.map((name, i) => [ALIGNMENT_NAMES[i], name] as const);
const AXIS_OPTIONS = [
  ['both', 'Both'],
  ['x', 'Horizontal only'],
  ['y', 'Vertical only'],
] as const;
const CELL = 28;
/** The sketch of the result shows at most this many shapes. */
const MAX_SKETCHED = 24;

/** Picks any pair of alignments. The drawing shows the result as the choices change. */
export class AlignDialog extends BasicDialog<AlignRequest | undefined> {
  protected override width = 460;
  private readonly points: Record<'reference' | 'affected', Alignment> = { reference: 'topLeft', affected: 'topLeft' };
  private axis: Axis | 'both' = 'x';
  private relativeTo: AlignBase;
  private readonly gap = new TextModel('0', () => this.preview());
  private problem = '';

  constructor(private readonly owner: Editor) {
    super('Align', 'Each shape’s point moves to the point of the shape before it.');
    this.relativeTo = owner.settings.alignTo;
  }

  ask(): Promise<AlignRequest | undefined> {
    const answer = this.show(this.owner);
    this.preview();
    return answer;
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(): Child[] {
    const bases = ALIGN_BASES.map((base) => [base, BASE_LABELS[base]] as const);
    const unit = label(this.owner.drawing.page.unit, { color: colors.muted });
    const axes = radioGroup<Axis | 'both'>({
      id: 'axis',
      name: 'Move',
      options: AXIS_OPTIONS,
      value: this.axis,
      choose: (axis) => {
        this.axis = axis;
        this.preview();
      },
    });
    const chooseBase = (base: AlignBase): void => {
      this.relativeTo = base;
      this.preview();
    };
    const base = { id: 'base', name: 'Relative to', options: bases, value: this.relativeTo, choose: chooseBase };
    return [
      formRow(
        'Points',
        row(8, this.picker('reference', 'Reference'), this.picker('affected', 'Affected'), this.result()),
      ),
      formRow('Move', axes),
      formRow('Gap', textField('Gap', this.gap, { width: 90, invalid: this.problem !== '' }), unit),
      errorMessage(this.problem),
      formRow('Relative to', radioGroup(base, 2, 120)),
      this.buttons('Align'),
    ];
  }

  protected override accept(): void {
    const request = this.preview();
    if (request) this.finish(request);
    else this.focusOn('Gap');
  }

  protected override finish(answer: AlignRequest | undefined): void {
    this.owner.doc.queue.endPreview();
    super.finish(answer);
  }

  private picker(which: 'reference' | 'affected', name: string): View {
    const choose = (value: Alignment): void => {
      this.points[which] = value;
      this.preview();
    };
    const { group, radios } = radioControls({ id: which, name, options: POINTS, value: this.points[which], choose }, 3);
    const chosen: Sides = ALIGNMENTS[this.alignmentOf(which)];
    const cells = radios.map((control, i): View => {
      const { x, y }: Sides = ALIGNMENTS[POINTS[i][0]];
      // With one axis, the whole column or row is what is chosen.
      const isChosen = (chosen.x ?? x) === x && (chosen.y ?? y) === y;
      return {
        width: CELL,
        height: CELL,
        control,
        draw(list, box, state) {
          const center = centerOf(box);
          const plainRadius = state.hovered ? 4 : 2.5;
          const radius = isChosen ? 5 : plainRadius;
          const dot = grow(boxAt(center.x, center.y, 0, 0), radius);
          list.box(dot, { fill: isChosen ? colors.accent : colors.disabled, radius });
          drawFocusRing(list, grow(box, -6), state);
        },
      };
    });
    const grid: View = {
      children: inRows(cells, 3, 0),
      control: group,
      draw: (list, box) => list.box(box, { fill: colors.hover, radius: sizes.radius }),
    };
    return column(4, grid, label(name, { color: colors.muted, align: 0.5 }));
  }

  /** Sketches the shapes' boxes as they would be. The drawing shows the same, but the dialog may cover it. */
  private result(): View {
    const { drawing, selection, includeStroke } = this.owner;
    const boxes = selection
      .ids()
      .slice(0, MAX_SKETCHED)
      .map((id) => measure(drawing, id, includeStroke));
    const sketch: View = {
      width: 140,
      height: 3 * CELL,
      draw(list, box) {
        const view = fitInto(boxes.reduce(union, EMPTY_BOX), grow(box, -8));
        list.box(box, { border: colors.line, radius: sizes.radius });
        for (const shape of boxes) {
          list.box(grow(transformBox(view, shape), 1), { fill: colors.accentWash, border: colors.accent });
        }
      },
    };
    return column(4, sketch, label('Result', { color: colors.muted, align: 0.5 }));
  }

  /** The picked point, cut down to the axis along which shapes may move. */
  private alignmentOf(which: 'reference' | 'affected'): Alignment {
    const { axis } = this;
    if (axis === 'both') return this.points[which];
    const point: Sides = ALIGNMENTS[this.points[which]];
    return ALIGNMENT_NAMES.slice(POINTS.length).find((name) => (ALIGNMENTS[name] as Sides)[axis] === point[axis])!;
  }

  /** Previews the alignment in the drawing. Returns the request, unless something is wrong with it. */
  private preview(): AlignRequest | undefined {
    const { owner, relativeTo } = this;
    try {
      const [gap] = parseNumbers(this.gap.text || '0', 1, owner.drawing.page.unit);
      const reference = this.alignmentOf('reference');
      const affected = this.alignmentOf('affected');
      owner.doc.queue.preview(new AlignCommand(reference, affected, { gap, relativeTo }), owner);
      this.problem = '';
      return { reference, affected, gap, relativeTo };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = error.message;
      return undefined;
    }
  }
}
