/**
 * A step is the smallest change to a drawing: plain data that can be applied, inverted, sent to a worker and stored.
 * Applying a step and then its inverse gives back the same bits.
 */
import { scatter, type NumberArray } from '../base/arrays';
import type { Drawing } from '../model/drawing';
import type { Batch } from '../model/ecs/batch';
import { COLUMN_WIDTH, type ShapeColumn } from '../model/ecs/columns';
import { NONE } from '../model/ecs/world';
import type { Page, ShapeId } from '../model/shape';

/** Adds `deltas` to the shapes' translations. Subtracting a float does not undo adding it, so `from` is kept too. */
export interface MoveStep {
  readonly type: 'move' | 'unmove';
  readonly ids: Uint32Array;
  /** Holds `x, y` for each shape, in its parent's coordinates. */
  readonly deltas: Float64Array;
  readonly from: Float64Array;
}

/** Replaces the shapes' values in one column. */
export interface PatchStep {
  readonly type: 'patch';
  readonly ids: Uint32Array;
  readonly column: ShapeColumn;
  readonly from: NumberArray;
  readonly to: NumberArray;
}

export interface BatchStep {
  readonly type: 'insert' | 'remove';
  readonly batch: Batch;
}

/** Moves shapes in the tree, one after another. `from` and `to` hold the ids of a parent and of the sibling behind. */
export interface PlaceStep {
  readonly type: 'place' | 'unplace';
  readonly ids: Uint32Array;
  readonly from: Uint32Array;
  readonly to: Uint32Array;
}

export interface PageStep {
  readonly type: 'page';
  readonly from: Page;
  readonly to: Page;
}

export type Step = MoveStep | PatchStep | BatchStep | PlaceStep | PageStep;

const OPPOSITE = {
  move: 'unmove',
  unmove: 'move',
  insert: 'remove',
  remove: 'insert',
  place: 'unplace',
  unplace: 'place',
} as const;

function invertStep(step: Step): Step {
  if (step.type === 'patch' || step.type === 'page') return { ...step, from: step.to, to: step.from } as Step;
  return { ...step, type: OPPOSITE[step.type] } as Step;
}

/** The steps that undo `steps`. */
export function invertSteps(steps: readonly Step[]): Step[] {
  return steps.map(invertStep).reverse();
}

export function applyStep(drawing: Drawing, step: Step): void {
  drawing.version++;
  switch (step.type) {
    case 'move':
    case 'unmove':
      return changeRows(drawing, step.ids, (rows) => applyMove(drawing.mutable.columns.transform, rows, step));
    case 'patch':
      return changeRows(drawing, step.ids, (rows) =>
        scatter(step.to, drawing.mutable.columns[step.column], rows, COLUMN_WIDTH[step.column]),
      );
    case 'place':
    case 'unplace':
      return changeRows(drawing, step.ids, (rows) => applyPlace(drawing, rows, step));
    case 'insert':
      return drawing.insert(step.batch);
    case 'remove':
      return drawing.remove(step.batch);
    case 'page':
      drawing.page = step.to;
  }
}

function changeRows(drawing: Drawing, ids: Uint32Array, change: (rows: Uint32Array) => void): void {
  const rows = drawing.rowsOf(ids);
  for (let i = 0; i < rows.length; i++) drawing.boundsCache.beforeChange(rows[i]);
  change(rows);
  for (let i = 0; i < rows.length; i++) drawing.boundsCache.afterChange(rows[i]);
}

function applyMove(transform: Float64Array, rows: Uint32Array, { type, from, deltas }: MoveStep): void {
  const isForwards = type === 'move';
  for (let i = 0; i < rows.length; i++) {
    // The translation is the last two of a transform's six numbers.
    const at = rows[i] * 6 + 4;
    transform[at] = isForwards ? from[2 * i] + deltas[2 * i] : from[2 * i];
    transform[at + 1] = isForwards ? from[2 * i + 1] + deltas[2 * i + 1] : from[2 * i + 1];
  }
}

function applyPlace(drawing: Drawing, rows: Uint32Array, { type, from, to }: PlaceStep): void {
  const places = type === 'place' ? to : from;
  for (let done = 0; done < rows.length; done++) {
    const i = type === 'place' ? done : rows.length - 1 - done;
    const parent = places[2 * i] as ShapeId;
    const behind = places[2 * i + 1] as ShapeId;
    drawing.mutable.tree.unlink(rows[i]);
    drawing.mutable.tree.link(rows[i], drawing.rowOf(parent), behind ? drawing.rowOf(behind) : NONE);
  }
}

/**
 * About how much memory a step holds. The history evicts entries by this measure, and stored journals may undo as far back
 * as it allowed. So it must never come out larger for the same step.
 */
export function stepBytes(step: Step): number {
  const parts: unknown[] = Object.values('batch' in step ? step.batch : step);
  return parts.reduce<number>((sum, part) => sum + 100 + (ArrayBuffer.isView(part) ? part.byteLength : 0), 0);
}
