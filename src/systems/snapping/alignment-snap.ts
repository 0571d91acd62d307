import { offsetTo, otherAxis, sideOf, SIDES, sizeOf, type Axis } from '../../geometry/alignment';
import { boxBetween, grow, intersects, shift, type Box } from '../../geometry/box';
import { isNegligible } from '../../geometry/rounding';
import type { SnapLine } from '../../model/ecs/motion';
import type { FrameContext } from '../frame-context';
import { equalSpacings, type Spacing } from './equal-gaps';
import { CLEARLY_NEARER, Snapping } from './snap-rules';
import { constrainedBox, snapTargets } from './snap-targets';

/** A target this many screen pixels away on the other axis costs one pixel more than a level one, up to the maximum. */
const CROSS_DISTANCE_PER_PENALTY = 800;
const MAX_DISTANCE_PENALTY = 0.5;
/** The penalty for matching a box of the same size, where both edges line up at once. */
const SAME_SIZE_PENALTY = -1;

/** An offset to snap to. Its cost is its distance in screen pixels, plus its penalty. */
interface SnapCandidate {
  readonly offset: number;
  readonly penalty: number;
}

/** At this offset, a side of the moving box lies at `at`, as a side of `target` does. */
interface SideCandidate extends SnapCandidate {
  readonly at: number;
  readonly target: Box;
}

/** What lines up along one axis at the offset that was chosen. */
interface Matches {
  readonly axis: Axis;
  readonly sides: readonly SideCandidate[];
  readonly spacing?: Spacing;
}

/**
 * Lines up the edges and centre of what is dragged with those of the shapes on screen, the page and the ruler guides,
 * or makes its gaps equal. Each axis is settled by itself.
 */
export function alignmentSnapSystem({ editor }: FrameContext): void {
  for (const snapping of Snapping.allIn(editor)) {
    const { box, constraint, result } = snapping.motion;
    const matches = constraint.freeAxes.map((axis) => snapAlong(snapping, axis));
    const moved = shift(box, result.offset.x, result.offset.y);
    result.snapLines = matches.flatMap((match) => snapLinesFor(match, moved));
    result.gaps = matches.flatMap(({ spacing }) => spacing?.gaps(moved) ?? []);
  }
}

/** Sets the motion's offset along `axis`, and returns what lines up there. */
function snapAlong(snapping: Snapping, axis: Axis): Matches {
  const { motion } = snapping;
  const { result } = motion;
  const sides = sideCandidates(snapping, axis);
  const spacings = allowedSpacings(snapping, axis);
  const spacingCandidates = spacings.map(({ offset }) => ({ offset, penalty: CLEARLY_NEARER }));
  const best = cheapest(snapping, axis, [...sides, ...spacingCandidates]);
  const offset = best?.offset ?? offsetWithoutTarget(snapping, axis);
  result.offset = { ...result.offset, [axis]: offset };

  const matched = sides.filter((side) => isNegligible(side.offset - offset, side.at));
  if (best) {
    // A lone point that only lines up with something far off yields to any vertex within snapping distance.
    const near = grow(constrainedBox(motion), snapping.snapDistance);
    const isFirm = !isPoint(motion.box) || matched.some(({ target }) => intersects(target, near));
    result.snapCosts[axis] = isFirm ? best.cost : Infinity;
  }
  return { axis, sides: matched, spacing: spacings.find((spacing) => isNegligible(spacing.offset - offset, offset)) };
}

function cheapest(
  { motion, zoom }: Snapping,
  axis: Axis,
  candidates: readonly SnapCandidate[],
): { offset: number; cost: number } | undefined {
  let best: { offset: number; cost: number } | undefined;
  for (const { offset, penalty } of candidates) {
    const cost = Math.abs(offset - motion.constraint.delta[axis]) * zoom + penalty;
    if (cost < (best?.cost ?? Infinity)) best = { offset, cost };
  }
  return best;
}

/** When a target is lost, the motion waits where it was until the pointer catches up, instead of jumping back. */
function offsetWithoutTarget(snapping: Snapping, axis: Axis): number {
  const { constraint, result } = snapping.motion;
  const previous = constraint.previousOffset?.[axis] ?? 0;
  const waits = snapping.goesBack(axis, result.offset[axis]) && snapping.allows(axis, previous);
  return waits ? previous : result.offset[axis];
}

function allowedSpacings(snapping: Snapping, axis: Axis): Spacing[] {
  const { editor, motion } = snapping;
  const movesShapes = motion.ids.length > 0 && !motion.previewTransform;
  if (!editor.settings.snapToGaps || !movesShapes) return [];
  return equalSpacings(snapping, axis).filter(({ offset }) => snapping.allows(axis, offset));
}

function sideCandidates(snapping: Snapping, axis: Axis): SideCandidate[] {
  return [
    ...shapeCandidates(snapping, axis),
    ...pageAndGuides(snapping, axis).flatMap((target) => candidatesOn(snapping, axis, target, CLEARLY_NEARER)),
  ];
}

function shapeCandidates(snapping: Snapping, axis: Axis): SideCandidate[] {
  const { motion, zoom, editor } = snapping;
  if (!editor.settings.snapToEdges) return [];
  const { visible } = editor.activeViewer;
  const across = otherAxis(axis);
  const middle = sideOf(constrainedBox(motion), across, 0.5);
  const points = (motion.input.extraTargets ?? []).map((point) => boxBetween(point, point));
  const targets = [...snapTargets(snapping, axis), ...points.filter((point) => intersects(point, visible))];
  return targets.flatMap((target) => {
    // Among targets about equally near the pointer, prefer the one that is nearer on the other axis.
    const crossDistance = Math.abs(sideOf(target, across, 0.5) - middle) * zoom;
    const penalty = Math.min(MAX_DISTANCE_PENALTY, crossDistance / CROSS_DISTANCE_PER_PENALTY);
    return candidatesOn(snapping, axis, target, penalty);
  });
}

/** The page's box, and a flat box for each ruler guide that runs across `axis`, as far as they are in view. */
function pageAndGuides({ editor, grid }: Snapping, axis: Axis): Box[] {
  const { settings, drawing } = editor;
  const { visible } = editor.activeViewer;
  const targets: Box[] = [];
  // The grid starts at the page's corner, which would otherwise outweigh all the crossings near it.
  if (settings.snapToPage && !grid) targets.push(drawing.pageBox);
  const guides = settings.snapToGuides ? (drawing.page.guides ?? []) : [];
  for (const { x, y, angle } of guides) {
    if (Math.abs(angle % 180) !== (axis === 'x' ? 90 : 0)) continue;
    targets.push(axis === 'x' ? { ...visible, left: x, right: x } : { ...visible, top: y, bottom: y });
  }
  return targets.filter((target) => intersects(target, visible));
}

/** Each allowed way of putting a side of the moving box on a side of `target`. */
function candidatesOn(snapping: Snapping, axis: Axis, target: Box, penalty: number): SideCandidate[] {
  const { box } = snapping.motion;
  const ownSides = sizeOf(box, axis) > 0 ? SIDES : SIDES.slice(0, 1);
  const size = sizeOf(target, axis);
  const hasSameSize = size > 0 && isNegligible(size - sizeOf(box, axis), size);
  const candidates: SideCandidate[] = [];
  for (const targetSide of SIDES) {
    const at = sideOf(target, axis, targetSide);
    for (const ownSide of ownSides) {
      const offset = offsetTo(at, box, axis, ownSide);
      if (!snapping.allows(axis, offset)) continue;
      // Sides are 0, 0.5 and 1, so pairing an edge with a centre costs half a pixel.
      const sidePenalty = hasSameSize && targetSide === ownSide ? SAME_SIZE_PENALTY : (targetSide + ownSide) % 1;
      candidates.push({ offset, at, target, penalty: penalty + sidePenalty });
    }
  }
  return candidates;
}

function isPoint({ left, top, right, bottom }: Box): boolean {
  return left === right && top === bottom;
}

/** One snap line for each place that lines up, long enough to reach the moving box and all its targets there. */
function snapLinesFor({ axis, sides }: Matches, moved: Box): SnapLine[] {
  const across = otherAxis(axis);
  const linesByPlace = new Map<number, SnapLine>();
  for (const { at, target } of sides) {
    const { from, to } = linesByPlace.get(at) ?? { from: sideOf(moved, across, 0), to: sideOf(moved, across, 1) };
    const start = sideOf(target, across, 0);
    const end = sideOf(target, across, 1);
    linesByPlace.set(at, { axis, at, from: Math.min(from, start), to: Math.max(to, end) });
  }
  // Where both edges line up, the centre's line would add nothing.
  const lines = [...linesByPlace.values()].sort((a, b) => a.at - b.at);
  return lines.length === 3 ? [lines[0], lines[2]] : lines;
}
