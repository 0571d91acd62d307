/** Writes outlines as the path operators of a content stream. */
import { boxAt } from '../../../geometry/box';
import { multiply, type Matrix } from '../../../geometry/matrix';
import { tracePath } from '../../../geometry/paths/path';
import { outlineOf, type Geometry } from '../../../model/kinds';
import { FillSink } from '../fill-sink';
import { ReversalSink } from '../reversal-sink';
import { StrokeSink } from '../stroke-sink';
import type { ContentStream } from './content';

const UNIT_CIRCLE = outlineOf({ kind: 'ellipse', cx: 0, cy: 0, rx: 1, ry: 1 });

/** Writes the outline, taken through `matrix`, for a fill or a clip. Returns false, and writes nothing, if it has no area. */
export function traceInside(content: ContentStream, geometry: Geometry, matrix: Matrix): boolean {
  if (traceQuickly(content, geometry, matrix)) return true;
  const sink = new FillSink(content);
  tracePath(outlineOf(geometry), sink, matrix);
  return sink.finish();
}

/**
 * Writes the outline, taken through `matrix`, for a stroke. Returns whether a curve in it turns back on itself.
 * With a `lineWidth` of 0, tight turns are left as they are. `hasRoundTips` is for a solid stroke with round joins.
 */
export function traceOutline(
  content: ContentStream,
  geometry: Geometry,
  matrix: Matrix,
  lineWidth: number,
  hasRoundTips = false,
): boolean {
  if (traceQuickly(content, geometry, matrix)) return false;
  const reversals = hasRoundTips ? new ReversalSink(content) : undefined;
  const sink = new StrokeSink(reversals ?? content, lineWidth);
  tracePath(outlineOf(geometry), sink, matrix);
  sink.finish();
  reversals?.finish();
  return sink.hasCusps;
}

/** Writes an ellipse or an upright rectangle directly, unless it has no area. Returns whether it did. */
function traceQuickly(content: ContentStream, geometry: Geometry, matrix: Matrix): boolean {
  if (geometry.kind === 'ellipse' && geometry.rx !== 0 && geometry.ry !== 0) {
    const { cx, cy, rx, ry } = geometry;
    tracePath(UNIT_CIRCLE, content, multiply(matrix, [rx, 0, 0, ry, cx, cy]));
    return true;
  }
  if (geometry.kind !== 'rect' || geometry.rx || geometry.width === 0 || geometry.height === 0) return false;
  const [a, b, c, d, e, f] = matrix;
  if (b !== 0 || c !== 0) return false;
  content.box(boxAt(a * geometry.x + e, d * geometry.y + f, a * geometry.width, d * geometry.height));
  return true;
}
