import { AXES } from '../../geometry/alignment';
import { boxBetween, grow, heightOf, widthOf } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import { crossing, directionAt, distance, minus, plus, times, type Segment } from '../../geometry/vector';
import type { Motion } from '../../model/ecs/motion';
import { addShownParts, pageOutline, type OutlineParts } from '../../model/outlines/outline-parts';
import type { FrameContext } from '../frame-context';
import { projectOnto } from '../movement';
import { CLEARLY_NEARER, Snapping } from './snap-rules';
import { rowsNear } from './snap-targets';

/** The vertices of a shape under this many screen pixels across cannot be told apart. */
const MIN_SHAPE_SIZE = 6;
/** What one frame may look through: shapes, the numbers in their outlines, and pieces that might cross. */
const MAX_SHAPES = 32;
const MAX_NUMBERS = 150_000;
const MAX_PIECES = 40;

/** The point of a ruler guide that is nearest to the snap source. */
interface GuidePoint {
  readonly at: Point;
  readonly direction: Point;
  readonly isSlanted: boolean;
}

/** Puts the snap source of what is dragged on a vertex, a midpoint, an intersection or a slanted ruler guide. */
export function pointSnapSystem({ editor }: FrameContext): void {
  for (const snapping of Snapping.allIn(editor)) {
    if (snapping.motion.constraint.line) continue;
    const point = findSnapPoint(snapping);
    if (point) snapTo(snapping.motion, point);
  }
}

function findSnapPoint(snapping: Snapping): Point | undefined {
  const { snapSource, constraint } = snapping.motion;
  const source = plus(snapSource, constraint.delta);
  const nearest = (points: Point[]): Point | undefined =>
    points
      .filter((point) => beatsAlignment(snapping, minus(point, snapSource)))
      .sort((a, b) => distance(a, source) - distance(b, source))
      .at(0);
  const guidePoints = guidePointsNear(snapping, source);
  const guidePieces = guidePoints.map(({ at, direction }): Segment => {
    const half = times(direction, 2 * snapping.snapDistance);
    return [minus(at, half), plus(at, half)];
  });
  // Upright and level guides belong to alignment snapping, unless something crosses them.
  const onSlantedGuides = guidePoints.filter(({ isSlanted }) => isSlanted).map(({ at }) => at);
  return nearest(pointsNear(snapping, source, guidePieces)) ?? nearest(onSlantedGuides);
}

/** An axis on which the point agrees with alignment snapping keeps its exact offset and its snap lines. */
function snapTo({ snapSource, result }: Motion, point: Point): void {
  const offset = { ...minus(point, snapSource) };
  const keptAxes = AXES.filter((axis) => isNegligible(offset[axis] - result.offset[axis], point[axis]));
  for (const axis of keptAxes) offset[axis] = result.offset[axis];
  result.snapLines = result.snapLines.filter(({ axis }) => keptAxes.includes(axis));
  if (keptAxes.length < 2) result.gaps = [];
  result.offset = offset;
  result.snapPoint = point;
}

function guidePointsNear({ editor, snapDistance }: Snapping, source: Point): GuidePoint[] {
  const guides = editor.settings.snapToGuides ? (editor.drawing.page.guides ?? []) : [];
  const points = guides.map((guide) => {
    const direction = directionAt(guide.angle);
    return { at: projectOnto({ from: guide, direction }, source), direction, isSlanted: guide.angle % 90 !== 0 };
  });
  return points.filter(({ at }) => distance(at, source) <= snapDistance);
}

/** Whether `offset` is allowed, and on each axis either agrees with what has lined up there or is clearly nearer. */
function beatsAlignment(snapping: Snapping, offset: Point): boolean {
  const { snapSource, constraint, result } = snapping.motion;
  const miss = distance(offset, constraint.delta);
  if (miss > snapping.snapDistance) return false;
  return AXES.every((axis) => {
    const agrees = isNegligible(offset[axis] - result.offset[axis], snapSource[axis] + offset[axis]);
    const isNearer = miss * snapping.zoom + CLEARLY_NEARER < (result.snapCosts[axis] ?? Infinity);
    return snapping.allows(axis, offset[axis]) && (agrees || isNearer);
  });
}

function pointsNear(snapping: Snapping, source: Point, guidePieces: Segment[]): Point[] {
  const { editor, motion, snapDistance, zoom } = snapping;
  const { drawing, settings } = editor;
  if (!settings.snapToPoints && !settings.snapToIntersections) return [];
  const area = grow(boxBetween(source, source), snapDistance);
  const rows = rowsNear(snapping, area).filter((row) => {
    const box = drawing.boundsAt(row);
    return !drawing.isGroup(row) && Math.max(widthOf(box), heightOf(box)) * zoom >= MIN_SHAPE_SIZE;
  });
  const parts: OutlineParts = { points: [...(motion.input.extraTargets ?? [])], pieces: guidePieces };
  let budget = MAX_NUMBERS;
  for (const row of rows.slice(0, MAX_SHAPES)) {
    if (pageOutline(drawing, row).length > budget) continue;
    budget -= addShownParts(drawing, row, area, 0.01 / zoom, parts);
  }
  const pieces = settings.snapToIntersections ? parts.pieces.slice(0, MAX_PIECES) : [];
  const crossings = pieces.flatMap((piece, i) => pieces.slice(0, i).flatMap((other) => crossing(piece, other) ?? []));
  return settings.snapToPoints ? [...parts.points, ...crossings] : crossings;
}
