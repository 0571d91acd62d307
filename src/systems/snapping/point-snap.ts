import { AXES } from '../../geometry/alignment';
import { boxBetween, grow, heightOf, widthOf } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import { crossing, directionAt, distance, minus, plus, times, type Segment } from '../../geometry/vector';
import { addShownParts, pageOutline, type OutlineParts } from '../../model/outlines/outline-parts';
import type { FrameContext } from '../frame-context';
import { nearestOn } from '../movement';
import { CLEARLY_NEARER, Snapping } from './snap-rules';
import { rowsNear } from './snap-targets';

/** The vertices of a shape under this many screen pixels across cannot be told apart. */
const MIN_SHAPE = 6;
/** What one frame may look through: shapes, the numbers in their outlines, and pieces that might cross. */
const MAX_SHAPES = 32;
const MAX_NUMBERS = 150_000;
const MAX_PIECES = 40;

/** Puts the tip of what is dragged on a vertex, a midpoint, an intersection or a slanting ruler guide. */
export function pointSnapSystem({ editor }: FrameContext): void {
  for (const snapping of Snapping.allIn(editor)) {
    const { motion } = snapping;
    if (motion.constraintLine) continue;
    const aimed = plus(motion.snapSource, motion.constrainedDelta);
    const wins = (point: Point): boolean => beatsAlignment(snapping, minus(point, motion.snapSource));
    const nearest = (points: Point[]): Point | undefined =>
      points.filter(wins).sort((a, b) => distance(a, aimed) - distance(b, aimed))[0];
    const guides = (editor.settings.snapToGuides && editor.drawing.page.guides) || [];
    const feet = guides.map((guide) => {
      const direction = directionAt(guide.angle);
      return { foot: nearestOn({ from: guide, direction }, aimed), direction, slants: guide.angle % 90 !== 0 };
    });
    const nearFeet = feet.filter(({ foot }) => distance(foot, aimed) <= snapping.snapDistance);
    const guidePieces = nearFeet.map(({ foot, direction }): Segment => {
      const half = times(direction, 2 * snapping.snapDistance);
      return [minus(foot, half), plus(foot, half)];
    });
    const spot =
      nearest(pointsNear(snapping, aimed, guidePieces)) ??
      nearest(nearFeet.filter(({ slants }) => slants).map(({ foot }) => foot));
    if (!spot) continue;
    const offset = minus(spot, motion.snapSource);
    const stays = AXES.filter((axis) => isNegligible(offset[axis] - motion.offset[axis], spot[axis]));
    motion.snapLines = motion.snapLines.filter(({ axis }) => stays.includes(axis));
    if (stays.length < 2) motion.gaps = [];
    motion.offset = { ...offset, ...Object.fromEntries(stays.map((axis) => [axis, motion.offset[axis]])) };
    motion.snapPoint = spot;
  }
}

/** Whether `offset` is allowed, and on each axis either agrees with what has lined up there or is clearly nearer. */
function beatsAlignment(snapping: Snapping, offset: Point): boolean {
  const { motion, zoom, snapDistance: reach } = snapping;
  const miss = distance(offset, motion.constrainedDelta);
  return (
    miss <= reach &&
    AXES.every((axis) => {
      const agrees = isNegligible(offset[axis] - motion.offset[axis], motion.snapSource[axis] + offset[axis]);
      const isNearer = miss * zoom + CLEARLY_NEARER < (motion.snapCosts[axis] ?? Infinity);
      return snapping.allows(axis, offset[axis]) && (agrees || isNearer);
    })
  );
}

function pointsNear(snapping: Snapping, aimed: Point, guidePieces: Segment[]): Point[] {
  const { editor, motion, snapDistance: reach, zoom } = snapping;
  const { drawing, settings } = editor;
  if (!settings.snapToPoints && !settings.snapToIntersections) return [];
  const area = grow(boxBetween(aimed, aimed), reach);
  const rows = rowsNear(snapping, area).filter((row) => {
    const box = drawing.boundsAt(row);
    return !drawing.isGroup(row) && Math.max(widthOf(box), heightOf(box)) * zoom >= MIN_SHAPE;
  });
  const parts: OutlineParts = { points: [...(motion.extraTargets ?? [])], pieces: guidePieces };
  let budget = MAX_NUMBERS;
  for (const row of rows.slice(0, MAX_SHAPES)) {
    if (pageOutline(drawing, row).length > budget) continue;
    budget -= addShownParts(drawing, row, area, 0.01 / zoom, parts);
  }
  const pieces = settings.snapToIntersections ? parts.pieces.slice(0, MAX_PIECES) : [];
  const crossings = pieces.flatMap((piece, i) => pieces.slice(0, i).flatMap((other) => crossing(piece, other) ?? []));
  return settings.snapToPoints ? [...parts.points, ...crossings] : crossings;
}
