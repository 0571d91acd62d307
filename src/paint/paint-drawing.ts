import type { Bitset } from '../base/bitset';
import { contains, type Box } from '../geometry/box';
import { meanScale, multiply, type Matrix } from '../geometry/matrix';
import type { Drawing } from '../model/drawing';
import { HIDDEN, matrixAt } from '../model/ecs/columns';
import { ROOT, type Row } from '../model/ecs/world';
import { hasEffects, type Effects } from '../model/style';
import { forgetPen } from './canvas/context-state';
import { paintWithEffects } from './canvas/effects';
import { paintShape } from './paint-shape';
import { withOpacityInPaint } from './paint-trees';
import { Coverage, type ParentPlacement } from './raster/coverage';
import { withoutHidden, type Showing } from './raster/occlusion';
import type { Band } from './raster/occlusion-mask';
import { pageAreaOf, type Surface } from './surface';

export interface PaintOptions {
  /** Add small shapes by their coverage, and skip hidden ones: far faster, and nearly the same picture. */
  readonly quick?: boolean;
  /** Leave out these rows and all that is in them. */
  readonly without?: Bitset;
  /** Paint only these rows and all that is in them, free of the clips and masks of the groups around them. */
  readonly only?: Bitset;
}

/** A slice is over after this much work, counted in specks. */
const SLICE = 20_000;
/** What a shape that the canvas paints counts as. */
const CANVAS_WORK = 100;

/** Paints the shapes that `surface` shows. Call `loadResources` first. */
export function paintDrawing(surface: Surface, drawing: Drawing, options: PaintOptions = {}): void {
  finish(paintInSlices(surface, drawing, options));
}

/** `paintDrawing`, with a pause every few milliseconds. The drawing must stay as it is until the last, or `return`. */
export function paintInSlices(surface: Surface, drawing: Drawing, options: PaintOptions): Generator<void> {
  forgetPen();
  return new Pass(surface, drawing, options).paintAll(ROOT, !options.only);
}

function finish(slices: Generator<void>): void {
  while (!slices.next().done);
}

/** The rows that touch `area`, in painting order, and how far painting has got through them. */
interface Cursor extends Showing {
  readonly area: Box;
  at: number;
}

/** A group whose members are being painted. */
interface OpenGroup extends ParentPlacement {
  readonly row: Row;
  /** Whether `options.only` has it, or a group around it. */
  readonly chosen: boolean;
}

/** Painting onto one surface. A group with effects gets a pass of its own. */
class Pass {
  private readonly coverage?: Coverage;
  /** From the group of the whole pass inwards. */
  private readonly open: OpenGroup[] = [];

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
    private readonly options: PaintOptions,
  ) {
    if (options.quick) this.coverage = new Coverage(surface, drawing);
  }

  /** Paints the members of `group`. The rows come from `cursor` if it covers the surface, else from the index. */
  *paintAll(group: Row, chosen: boolean, cursor?: Cursor): Generator<void> {
    const { drawing } = this;
    const area = pageAreaOf(this.surface);
    if (!cursor || !contains(cursor.area, area)) {
      const rows = drawing.rowsIn(area);
      if (group === ROOT) yield;
      const { quick, without } = this.options;
      const showing =
        group === ROOT && chosen && quick ? withoutHidden(rows, this.surface, drawing, without) : { rows };
      cursor = { area, ...showing, at: group === ROOT ? 0 : rows.indexOf(group) + 1 };
    }
    this.enter(group, drawing.pageMatrix(group), chosen);
    try {
      while (this.paintSlice(cursor)) yield;
    } finally {
      this.coverage?.finish();
    }
  }

  /** Says whether there is more to paint. */
  private paintSlice(cursor: Cursor): boolean {
    const { drawing, coverage, open } = this;
    const { parent, flags } = drawing.columns;
    const { without, only } = this.options;
    const { rows, bands } = cursor;
    const band: Band = { top: 0, bottom: this.surface.height };
    for (let work = 0; work < SLICE; work++) {
      if (cursor.at === rows.length) return false;
      if (bands) {
        band.top = bands[2 * cursor.at];
        band.bottom = bands[2 * cursor.at + 1] || this.surface.height;
      }
      const row = rows[cursor.at++];
      let group = open[open.length - 1];
      while (parent[row] !== group.row && !drawing.tree.isWithin(row, group.row)) {
        open.pop();
        if (open.length === 0) return false;
        group = open[open.length - 1];
      }
      // What is left of a member that was skipped, or painted in a pass of its own, still comes before the next member.
      if (parent[row] !== group.row || flags[row] & HIDDEN || without?.has(row)) continue;
      const chosen = group.chosen || only!.has(row);
      if (!drawing.isGroup(row) && (!chosen || coverage?.add(row, group, band))) continue;
      if (this.paintMember(cursor, row, group.matrix, chosen)) work += CANVAS_WORK;
    }
    return true;
  }

  /** Says whether it painted anything: a group without effects is only entered. */
  private paintMember(cursor: Cursor, row: Row, groupMatrix: Matrix, chosen: boolean): boolean {
    const { drawing } = this;
    const isGroup = drawing.isGroup(row);
    const matrix = multiply(groupMatrix, matrixAt(drawing.columns.transform, row));
    const geometry = drawing.geometryAt(row);
    const style = withOpacityInPaint(geometry, drawing.styleAt(row));
    const effects: Effects = chosen ? style : { opacity: style.opacity };
    if (isGroup && !hasEffects(effects)) {
      this.enter(row, matrix, chosen);
      return false;
    }
    const ink = drawing.visualBoundsAt(row);
    const paint = (surface: Surface): void => {
      if (isGroup) finish(new Pass(surface, drawing, this.options).paintAll(row, chosen, { ...cursor }));
      else paintShape(surface, geometry, style, matrix);
    };
    this.coverage?.flush(ink);
    if (hasEffects(effects)) paintWithEffects(this.surface, { effects, matrix, ink, paint });
    else paint(this.surface);
    return true;
  }

  private enter(row: Row, matrix: Matrix, chosen: boolean): void {
    this.open.push({ row, matrix, scale: meanScale(matrix), chosen });
  }
}
