/** Occlusion culling: finds the shapes that opaque shapes in front of them cover completely. */
import type { Bitset } from '../../base/bitset';
import { keepsAxes } from '../../geometry/matrix';
import type { Drawing } from '../../model/drawing';
import { HIDDEN, matrixAt } from '../../model/ecs/columns';
import { ROOT, type Row } from '../../model/ecs/world';
import { KIND_CODE } from '../../model/kinds';
import { hasMarkers } from '../../model/outlines/markers';
import { hasEffects } from '../../model/style';
import { FRINGE, type Surface } from '../surface';
import { OcclusionMask } from './occlusion-mask';

/** A shape narrower than this, in pixels, hides too little to be worth noting. */
const MIN_OCCLUDER_WIDTH = 6;
/** With fewer shapes, painting them all is as quick. */
const MIN_ROWS = 500;
/** In pixels: how far the antialiased edge of a hairline goes beyond its shape's visual bounds. */
const SOFT_EDGE = 0.5;

/** Rows in painting order. `bands` has a top and a bottom for each, or 0 and 0 where nothing is known. */
export interface VisibleRows {
  readonly rows: Row[];
  readonly bands?: Uint16Array;
}

/**
 * Returns `rows`, which are in painting order, without the shapes that opaque rectangles and ellipses cover.
 * The picture stays the same, but a deep pile of shapes costs only what shows of it. `rows` itself is overwritten.
 */
export function withoutOccluded(rows: Row[], surface: Surface, drawing: Drawing, leftOut?: Bitset): VisibleRows {
  if (rows.length < MIN_ROWS) return { rows };
  const { bounds, overflow, parent, kind, flags } = drawing.columns;
  const scale = surface.view[0];
  const x = surface.view[4];
  const y = surface.view[5];
  const mask = new OcclusionMask(surface);

  /** A plain row is shown, upright and without effects, and so is every group around it. */
  const plainGroups = new Map<Row, boolean>([[ROOT, true]]);
  const isPlain = (row: Row): boolean =>
    !(flags[row] & HIDDEN) &&
    !leftOut?.has(row) &&
    !hasEffects(drawing.styleAt(row)) &&
    keepsAxes(matrixAt(drawing.columns.transform, row)) &&
    isPlainGroup(parent[row]);
  // This runs for every row, so it does without the closure that `getOrCreate` would need.
  const isPlainGroup = (group: Row): boolean => {
    const known = plainGroups.get(group);
    if (known !== undefined) return known;
    const result = isPlain(group);
    plainGroups.set(group, result);
    return result;
  };

  let bands: Uint16Array | undefined;
  // The rows are visited from front to back. Those that are kept are packed at the end of `rows`, from `first` on.
  let first = rows.length;
  for (let i = rows.length - 1; i >= 0; i--) {
    const row = rows[i];
    first--;
    rows[first] = row;
    const left = bounds[row * 4] * scale + x;
    const right = bounds[row * 4 + 2] * scale + x;
    if (mask.isEmpty && right - left < MIN_OCCLUDER_WIDTH) continue;
    // A filter around a shape can carry its paint out from under what covers it.
    if (kind[row] === KIND_CODE.group || !isPlainGroup(parent[row])) continue;
    const top = bounds[row * 4 + 1] * scale + y;
    const bottom = bounds[row * 4 + 3] * scale + y;
    // A stroke that keeps its width on the screen can be wider than the overflow column says.
    const margin = overflow[row] * scale + (mayExceedOverflow(drawing, row) ? FRINGE : SOFT_EDGE);
    if (!mask.findUncovered(left - margin, top - margin, right + margin, bottom + margin)) {
      first++;
      continue;
    }
    bands ??= new Uint16Array(2 * rows.length);
    bands[2 * first] = mask.uncovered.top;
    bands[2 * first + 1] = mask.uncovered.bottom;
    const isRound = kind[row] === KIND_CODE.ellipse;
    const canOcclude = isRound || kind[row] === KIND_CODE.rect;
    if (canOcclude && right - left >= MIN_OCCLUDER_WIDTH && isOpaque(drawing, row) && isPlain(row)) {
      // An ellipse lies inside any rounded rectangle with the same box.
      mask.add(left, top, right, bottom, isRound || drawing.columns.detail[row] !== 0);
    }
  }
  return { rows: first === 0 ? rows : rows.slice(first), bands: bands?.subarray(2 * first) };
}

function mayExceedOverflow(drawing: Drawing, row: Row): boolean {
  const { screenStroke, minStrokePixels } = drawing.styleAt(row);
  return !!(screenStroke ?? minStrokePixels) || hasMarkers(drawing.styleAt(row));
}

function isOpaque(drawing: Drawing, row: Row): boolean {
  const { fill, fillOpacity = 1 } = drawing.styleAt(row);
  return typeof fill === 'string' && fill.length === '#rrggbb'.length && fillOpacity === 1;
}
