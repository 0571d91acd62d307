import { contains, type Box } from '../geometry/box';
import { multiply, type Matrix } from '../geometry/matrix';
import type { Bitset } from '../drawing/bitset';
import { HIDDEN, matrixAt } from '../drawing/columns';
import type { Drawing } from '../drawing/drawing';
import { hasEffects, type Effects } from '../drawing/style';
import { ROOT, type Row } from '../drawing/world';
import { Coverage } from './coverage';
import { paintWithEffects } from './effects';
import { withoutHidden } from './occlusion';
import { withOpacityInPaint } from './paint-figures';
import { paintShape } from './paint-shape';
import { forgetPen } from './pen';
import { pageAreaOf, type Surface } from './surface';

export interface PaintOptions {
  /** Add tiny shapes by their coverage, and skip hidden ones: far faster, and nearly the same picture. */
  readonly quick?: boolean;
  /** Leave out these rows and all that is in them. */
  readonly without?: Bitset;
  /** Paint only these rows and all that is in them, free of the clips and masks of the groups around them. */
  readonly only?: Bitset;
}

/** Paints the shapes that `surface` shows. Call `loadResources` first. */
export function paintDrawing(surface: Surface, drawing: Drawing, options: PaintOptions = {}): void {
  forgetPen();
  new Pass(surface, drawing, options).paintAll(ROOT, !options.only);
}

/** The rows that touch `area`, in painting order, and how far painting has got through them. */
interface Cursor {
  readonly area: Box;
  readonly rows: Row[];
  at: number;
}

/** Painting onto one surface. A group with effects gets a pass of its own. */
class Pass {
  private readonly coverage?: Coverage;

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
    private readonly options: PaintOptions,
  ) {
    if (options.quick) this.coverage = new Coverage(surface, drawing);
  }

  /** Paints the members of `group`. The rows come from `cursor` if it covers the surface, else from the index. */
  paintAll(group: Row, chosen: boolean, cursor?: Cursor): void {
    const { drawing } = this;
    const area = pageAreaOf(this.surface);
    if (!cursor || !contains(cursor.area, area)) {
      let rows = drawing.rowsIn(area);
      if (group === ROOT && chosen && this.options.quick)
        rows = withoutHidden(rows, this.surface, drawing, this.options.without);
      cursor = { area, rows, at: group === ROOT ? 0 : rows.indexOf(group) + 1 };
    }
    this.paintMembers(cursor, group, drawing.pageMatrix(group), chosen);
    this.coverage?.finish();
  }

  private paintMembers(cursor: Cursor, group: Row, groupMatrix: Matrix, groupChosen: boolean): void {
    const { drawing, coverage } = this;
    const { parent, flags, transform } = drawing.columns;
    const { without, only } = this.options;
    const { rows } = cursor;
    while (cursor.at < rows.length) {
      const row = rows[cursor.at];
      // What is left of a member that was skipped, or painted from the index, still comes before the next member.
      if (parent[row] !== group && !drawing.tree.isWithin(row, group)) return;
      cursor.at++;
      if (parent[row] !== group || flags[row] & HIDDEN || without?.has(row)) continue;
      const chosen = groupChosen || only!.has(row);
      const isGroup = drawing.isGroup(row);
      if (!isGroup && (!chosen || coverage?.add(row, groupMatrix))) continue;
      const matrix = multiply(groupMatrix, matrixAt(transform, row));
      const geometry = drawing.geometryAt(row);
      const style = withOpacityInPaint(geometry, drawing.styleAt(row));
      const effects: Effects = chosen ? style : { opacity: style.opacity };
      if (isGroup && !hasEffects(effects)) {
        this.paintMembers(cursor, row, matrix, chosen);
        continue;
      }
      const ink = drawing.inkAt(row);
      const paint = (surface: Surface): void => {
        if (isGroup) new Pass(surface, drawing, this.options).paintAll(row, chosen, { ...cursor });
        else paintShape(surface, geometry, style, matrix);
      };
      coverage?.flush(ink);
      if (hasEffects(effects)) paintWithEffects(this.surface, { effects, matrix, ink, paint });
      else paint(this.surface);
    }
  }
}
