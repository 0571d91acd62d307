/** Paints the rows of a drawing, for the screen's tiles and for PNG export. */
import type { Bitset } from '../base/bitset';
import { contains, type Box } from '../geometry/box';
import { meanScale, multiply, type Matrix } from '../geometry/matrix';
import type { Drawing } from '../model/drawing';
import { HIDDEN, matrixAt } from '../model/ecs/columns';
import { ROOT, type Row } from '../model/ecs/world';
import { hasEffects, type Effects } from '../model/style';
import { forgetContextState } from './canvas/context-state';
import { paintWithEffects } from './canvas/effects';
import { paintShape } from './paint-shape';
import { paintTrees, withOpacityInPaint } from './paint-trees';
import { Coverage, type ParentPlacement } from './raster/coverage';
import { withoutOccluded, type VisibleRows } from './raster/occlusion';
import type { Band } from './raster/occlusion-mask';
import { pageAreaOf, type Surface } from './surface';

export interface PaintOptions {
  /** Takes the short cuts in `raster/` for small and covered shapes, which is far faster and looks nearly the same. */
  readonly quick?: boolean;
  /** Leaves out these rows and all that is in them. */
  readonly without?: Bitset;
  /** Paints only these rows and all that is in them, free of the clips and masks of the groups around them. */
  readonly only?: Bitset;
}

/** A slice ends after this much work. A shape that is skipped or bypasses the canvas counts as 1. */
const WORK_PER_SLICE = 20_000;
/** A shape that the canvas paints counts as this much more work. */
const CANVAS_WORK = 100;

/** Paints the shapes that `surface` shows. Call `loadResources` first. */
export function paintDrawing(surface: Surface, drawing: Drawing, options: PaintOptions = {}): void {
  runToEnd(paintInSlices(surface, drawing, options));
}

/**
 * Like `paintDrawing`, but yields every few milliseconds. The drawing must not change until the generator has finished, or
 * its `return` has been called.
 */
export function paintInSlices(surface: Surface, drawing: Drawing, options: PaintOptions): Generator<void> {
  forgetContextState();
  return new PaintPass(surface, drawing, options).paintAll(ROOT, !options.only);
}

function runToEnd(slices: Generator<void>): void {
  let slice = slices.next();
  while (!slice.done) slice = slices.next();
}

/** The rows that touch `area`, in painting order, and how far painting has got through them. */
interface Cursor extends VisibleRows {
  readonly area: Box;
  at: number;
}

/** A group whose members are being painted. */
interface OpenGroup extends ParentPlacement {
  readonly row: Row;
  /** False if `options.only` is given, and holds neither this group nor one around it. */
  readonly isIncluded: boolean;
}

/** Paints a group's members onto one surface. A group with effects gets a pass of its own. */
class PaintPass {
  private readonly coverage?: Coverage;
  /** The stack of groups that are being painted. The first is the group of the whole pass. */
  private readonly open: OpenGroup[] = [];

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
    private readonly options: PaintOptions,
  ) {
    if (options.quick) this.coverage = new Coverage(surface, drawing);
  }

  /** Paints the members of `group`. The rows come from `cursor` if it covers the surface, else from the index. */
  *paintAll(group: Row, isIncluded: boolean, cursor?: Cursor): Generator<void> {
    const { drawing } = this;
    const area = pageAreaOf(this.surface);
    if (!cursor || !contains(cursor.area, area)) {
      const rows = drawing.rowsIn(area);
      if (group === ROOT) yield;
      const { quick, without } = this.options;
      const skipsOccluded = group === ROOT && isIncluded && quick;
      const visible = skipsOccluded ? withoutOccluded(rows, this.surface, drawing, without) : { rows };
      cursor = { area, ...visible, at: group === ROOT ? 0 : rows.indexOf(group) + 1 };
    }
    this.enter(group, drawing.pageMatrix(group), isIncluded);
    try {
      while (this.paintSlice(cursor)) yield;
    } finally {
      this.coverage?.finish();
    }
  }

  /** Returns whether there is more to paint. */
  private paintSlice(cursor: Cursor): boolean {
    const { drawing, coverage, open } = this;
    const { parent, flags } = drawing.columns;
    const { without, only } = this.options;
    const { rows, bands } = cursor;
    const band: Band = { top: 0, bottom: this.surface.height };
    for (let work = 0; work < WORK_PER_SLICE; work++) {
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
      // A row with another parent lies inside a group that was skipped, or painted in a pass of its own.
      if (parent[row] !== group.row || flags[row] & HIDDEN || without?.has(row)) continue;
      const isIncluded = group.isIncluded || only!.has(row);
      if (!drawing.isGroup(row)) {
        if (!isIncluded) continue;
        const isPainted = coverage?.tryPaint(row, group, band);
        if (isPainted) continue;
      }
      if (this.paintMember(cursor, row, group.matrix, isIncluded)) work += CANVAS_WORK;
    }
    return true;
  }

  /** Returns whether anything was painted. A group without effects is only entered. */
  private paintMember(cursor: Cursor, row: Row, groupMatrix: Matrix, isIncluded: boolean): boolean {
    const { drawing } = this;
    const isGroup = drawing.isGroup(row);
    const matrix = multiply(groupMatrix, matrixAt(drawing.columns.transform, row));
    const geometry = drawing.geometryAt(row);
    const style = withOpacityInPaint(geometry, drawing.styleAt(row));
    const effects: Effects = isIncluded ? style : { opacity: style.opacity };
    if (isGroup && !hasEffects(effects)) {
      this.enter(row, matrix, isIncluded);
      return false;
    }
    const visualBounds = drawing.visualBoundsAt(row);
    const paint = (surface: Surface): void => {
      if (isGroup) runToEnd(new PaintPass(surface, drawing, this.options).paintAll(row, isIncluded, { ...cursor }));
      else paintShape(surface, geometry, style, matrix, paintTrees);
    };
    this.coverage?.flush(visualBounds);
    if (hasEffects(effects)) paintWithEffects(this.surface, { effects, matrix, visualBounds, paint }, paintTrees);
    else paint(this.surface);
    return true;
  }

  private enter(row: Row, matrix: Matrix, isIncluded: boolean): void {
    this.open.push({ row, matrix, scale: meanScale(matrix), isIncluded });
  }
}
