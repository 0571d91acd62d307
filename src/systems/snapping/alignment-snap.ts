import { offsetTo, otherAxis, sideOf, SIDES, sizeOf, type Axis } from '../../geometry/alignment';
import { boxBetween, grow, intersects, shift, type Box } from '../../geometry/box';
import { isNegligible } from '../../geometry/rounding';
import type { SnapLine } from '../../model/ecs/motion';
import type { FrameContext } from '../frame-context';
import { equalSpacings, type Spacing } from './equal-gaps';
import { CLEARLY_NEARER, Snapping } from './snap-rules';
import { constrainedBox, snapTargets } from './snap-targets';

/** One way to line up: the offset at which a side of the moving box lies at `at`, as a side of `target` does. */
interface SnapCandidate {
  readonly offset: number;
  readonly at: number;
  readonly target: Box;
  /** Added to its distance in screen pixels when the nearest is chosen. */
  readonly penalty: number;
}

/**
 * Lines up the edges and centre of what is dragged with those of the shapes on screen, the page and the ruler guides,
 * or makes its gaps equal. Each axis is settled by itself.
 */
export function alignmentSnapSystem({ editor }: FrameContext): void {
  for (const snapping of Snapping.allIn(editor)) {
    const { motion } = snapping;
    const met = motion.axes.map((axis) => ({ axis, ...snapAlong(snapping, axis) }));
    const moved = shift(motion.box, motion.offset.x, motion.offset.y);
    motion.snapLines = met.flatMap(({ axis, meetings }) => snapLinesFor(meetings, axis, moved));
    motion.gaps = met.flatMap(({ spacing }) => spacing?.gaps(moved) ?? []);
  }
}

/** Sets the motion's offset along `axis`, and returns what holds there. */
function snapAlong(snapping: Snapping, axis: Axis): { meetings: SnapCandidate[]; spacing?: Spacing } {
  const { motion, zoom, editor } = snapping;
  const meetings = candidatesAlong(snapping, axis);
  const spaces = editor.settings.snapToGaps && motion.ids.length > 0 && !motion.previewTransform;
  const spacings = spaces ? equalSpacings(snapping, axis).filter(({ offset }) => snapping.allows(axis, offset)) : [];

  const miss = (offset: number): number => Math.abs(offset - motion.constrainedDelta[axis]) * zoom;
  let best = undefined as number | undefined;
  let minCost = Infinity;
  for (const { offset, penalty: penalty } of [
    ...meetings,
    ...spacings.map((one) => ({ ...one, penalty: CLEARLY_NEARER })),
  ]) {
    const cost = miss(offset) + penalty;
    if (cost < minCost) {
      best = offset;
      minCost = cost;
    }
  }
  const unsnapped = motion.offset[axis];
  const previous = motion.previousOffset?.[axis] ?? 0;
  const offset = best ?? (snapping.goesBack(axis, unsnapped) && snapping.allows(axis, previous) ? previous : unsnapped);
  motion.offset = { ...motion.offset, [axis]: offset };

  const holding = meetings.filter((meeting) => isNegligible(meeting.offset - offset, meeting.at));
  // A lone point that only lines up with something far off gives way to any vertex within reach.
  const near = grow(constrainedBox(motion), snapping.snapDistance);
  const isFirm = !isPoint(motion.box) || holding.some(({ target }) => intersects(target, near));
  if (best !== undefined) motion.snapCosts[axis] = isFirm ? minCost : Infinity;
  return { meetings: holding, spacing: spacings.find((one) => isNegligible(one.offset - offset, offset)) };
}

function candidatesAlong(snapping: Snapping, axis: Axis): SnapCandidate[] {
  const { motion, zoom, editor } = snapping;
  const { settings, drawing } = editor;
  const { visible } = editor.activeViewer;
  const across = otherAxis(axis);
  const ourSides = sizeOf(motion.box, axis) > 0 ? SIDES : SIDES.slice(0, 1);
  const meetings: SnapCandidate[] = [];
  const meet = (target: Box, penalty: number): void => {
    const size = sizeOf(target, axis);
    const isTwin = size > 0 && isNegligible(size - sizeOf(motion.box, axis), size);
    for (const theirs of SIDES) {
      const at = sideOf(target, axis, theirs);
      for (const ours of ourSides) {
        const offset = offsetTo(at, motion.box, axis, ours);
        if (!snapping.allows(axis, offset)) continue;
        // Like meets like: an edge rather meets an edge than a centre, and best of all both edges meet at once.
        const likeness = isTwin && theirs === ours ? -1 : (theirs + ours) % 1;
        meetings.push({ offset, at, target, penalty: penalty + likeness });
      }
    }
  };

  if (settings.snapToEdges) {
    const level = sideOf(constrainedBox(motion), across, 0.5);
    const peers = (motion.extraTargets ?? []).map((point) => boxBetween(point, point));
    for (const target of [...snapTargets(snapping, axis), ...peers.filter((peer) => intersects(peer, visible))]) {
      // Among targets about equally near the pointer, a neighbour beats a stranger.
      meet(target, Math.min(0.5, (Math.abs(sideOf(target, across, 0.5) - level) * zoom) / 800));
    }
  }
  // The grid starts at the page's corner, which would otherwise outweigh all the crossings near it.
  if (settings.snapToPage && !snapping.grid && intersects(drawing.pageBox, visible)) {
    meet(drawing.pageBox, CLEARLY_NEARER);
  }
  for (const { x, y, angle } of (settings.snapToGuides && drawing.page.guides) || []) {
    if (Math.abs(angle % 180) !== (axis === 'x' ? 90 : 0)) continue;
    const line = axis === 'x' ? { ...visible, left: x, right: x } : { ...visible, top: y, bottom: y };
    if (intersects(line, visible)) meet(line, CLEARLY_NEARER);
  }
  return meetings;
}

function isPoint({ left, top, right, bottom }: Box): boolean {
  return left === right && top === bottom;
}

/** One guide for each line met, long enough to reach the moving box and all its targets on that line. */
function snapLinesFor(meetings: SnapCandidate[], axis: Axis, moved: Box): SnapLine[] {
  const across = otherAxis(axis);
  const guides = new Map<number, SnapLine>();
  for (const { at, target } of meetings) {
    const { from, to } = guides.get(at) ?? { from: sideOf(moved, across, 0), to: sideOf(moved, across, 1) };
    const start = sideOf(target, across, 0);
    const end = sideOf(target, across, 1);
    guides.set(at, { axis, at, from: Math.min(from, start), to: Math.max(to, end) });
  }
  // Where both edges have met, the centre goes without saying.
  const lines = [...guides.values()].sort((a, b) => a.at - b.at);
  return lines.length === 3 ? [lines[0], lines[2]] : lines;
}
