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
const MIN_COVER = 6;
/** With fewer shapes, painting them all is as quick. */
const FEWEST_ROWS = 500;
/** In pixels: how far the soft edge of a hairline reaches beyond its shape's ink. */
const SOFT_EDGE = 0.5;

/** Rows in painting order. `bands` has a top and a bottom for each, or 0 and 0 where nothing is known. */
export interface Showing {
  readonly rows: Row[];
  readonly bands?: Uint16Array;
}

/**
 * `rows`, which are in painting order, less the shapes that solid rectangles and ellipses in front of them hide.
 * The picture stays the same, but a deep pile of shapes costs only what shows of it. `rows` itself is used up.
 */
export function withoutHidden(rows: Row[], surface: Surface, drawing: Drawing, leftOut?: Bitset): Showing {
  if (rows.length < FEWEST_ROWS) return { rows };
  const { bounds, overflow: reach, parent, kind, flags } = drawing.columns;
  const [scale, , , , x, y] = surface.view;
  const cover = new OcclusionMask(surface);

  /** Whether what is in the group lands on the surface just as it is painted, and upright. */
  const plainGroups = new Map<Row, boolean>([[ROOT, true]]);
  const isPlain = (row: Row): boolean =>
    !(flags[row] & HIDDEN) &&
    !leftOut?.has(row) &&
    !hasEffects(drawing.styleAt(row)) &&
    keepsAxes(matrixAt(drawing.columns.transform, row)) &&
    isPlainGroup(parent[row]);
  const isPlainGroup = (group: Row): boolean =>
    plainGroups.get(group) ?? plainGroups.set(group, isPlain(group)).get(group)!;

  let bands: Uint16Array | undefined;
  let first = rows.length;
  for (let i = rows.length - 1; i >= 0; i--) {
    const row = (rows[--first] = rows[i]);
    const left = bounds[row * 4] * scale + x;
    const right = bounds[row * 4 + 2] * scale + x;
    if (cover.isEmpty && right - left < MIN_COVER) continue;
    // A filter around a shape can carry its paint out from under the cover.
    if (kind[row] === KIND_CODE.group || !isPlainGroup(parent[row])) continue;
    const top = bounds[row * 4 + 1] * scale + y;
    const bottom = bounds[row * 4 + 3] * scale + y;
    // The drawing takes a stroke that keeps its width on screen for thinner than it is.
    const spill = reach[row] * scale + (keepsWidth(drawing, row) ? FRINGE : SOFT_EDGE);
    if (!cover.findBare(left - spill, top - spill, right + spill, bottom + spill)) {
      first++;
      continue;
    }
    bands ??= new Uint16Array(2 * rows.length);
    bands[2 * first] = cover.bare.top;
    bands[2 * first + 1] = cover.bare.bottom;
    const isRound = kind[row] === KIND_CODE.ellipse;
    const isBox = isRound || kind[row] === KIND_CODE.rect;
    if (isBox && right - left >= MIN_COVER && isSolid(drawing, row) && isPlain(row)) {
      // An ellipse lies inside any rounded rectangle with the same box.
      cover.add(left, top, right, bottom, isRound || drawing.columns.detail[row] !== 0);
    }
  }
  return { rows: first === 0 ? rows : rows.slice(first), bands: bands?.subarray(2 * first) };
}

function keepsWidth(drawing: Drawing, row: Row): boolean {
  const { screenStroke, minStrokePixels } = drawing.styleAt(row);
  return !!(screenStroke ?? minStrokePixels) || hasMarkers(drawing.styleAt(row));
}

function isSolid(drawing: Drawing, row: Row): boolean {
  const { fill, fillOpacity = 1 } = drawing.styleAt(row);
  return typeof fill === 'string' && fill.length === '#rrggbb'.length && fillOpacity === 1;
}
