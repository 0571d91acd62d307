import { gridOffset, offsetTo, otherAxis, sideOf, SIDES, type Axis, type Side } from '../geometry/alignment';
import { shift, type Box } from '../geometry/box';
import { isNegligible } from '../geometry/rounding';
import { SnapsToGrid, SnapsToShapes, type Guide, type Motion } from '../drawing/motion';
import type { Editor } from '../editor/editor';
import type { Frame } from './frame';
import { snapTargets } from './snap-targets';

/** How near, in screen pixels, an edge or centre must come to be caught. */
const SNAP_DISTANCE = 6;

const SIDE_PAIRS = SIDES.flatMap((theirs) => SIDES.map((ours) => [theirs, ours] as const));

/** One way to line up: the offset at which a side of the moving box lies at `at`, as a side of `target` does. */
interface Meeting {
  readonly offset: number;
  readonly at: number;
  readonly target: Box;
}

/** Lines up the edges and centre of what is dragged with those of the shapes on screen. */
export function alignmentSnapSystem({ editor }: Frame): void {
  const { world } = editor.drawing;
  const onGrid = world.moving(SnapsToGrid);
  for (const motion of world.moving(SnapsToShapes)) {
    const grid = onGrid.includes(motion) ? editor.grid : undefined;
    const met = motion.axes.map((axis) => {
      // With gravity on, the grid has the last word: only targets that keep the anchor on it attract.
      const allowed = (offset: number): boolean =>
        !grid || isNegligible(gridOffset(motion.anchor, grid, { x: offset, y: offset })[axis] - offset, offset);
      return snapAlong(editor, motion, axis, allowed);
    });
    const moved = shift(motion.box, motion.offset.x, motion.offset.y);
    motion.guides = motion.axes.flatMap((axis, i) => guidesFor(met[i], axis, moved));
    motion.previous = { pull: motion.pull, offset: motion.offset };
  }
}

/** Sets the motion's offset along `axis`, and returns the meetings that hold there. */
function snapAlong(editor: Editor, motion: Motion, axis: Axis, allowed: (offset: number) => boolean): Meeting[] {
  const { zoom } = editor.activeViewer.camera;
  const reach = SNAP_DISTANCE / zoom;
  const pull = motion.pull[axis];
  const { previous } = motion;
  // Targets come and go as the box travels. None may draw it back against the way that the pointer is going.
  const heading = previous ? Math.sign(pull - previous.pull[axis]) : 0;
  const goesBack = (offset: number): boolean =>
    heading * (offset - (previous?.offset[axis] ?? 0)) < 0 && !isNegligible(offset - previous!.offset[axis], offset);

  // Among targets about equally near the pointer, a neighbour beats a stranger, and like meets like.
  const across = otherAxis(axis);
  const level = sideOf(motion.box, across, 0.5) + motion.pull[across];
  const handicap = (target: Box, theirs: Side, ours: Side): number =>
    Math.min(0.5, (Math.abs(sideOf(target, across, 0.5) - level) * zoom) / 800) + ((theirs + ours) % 1);

  const meetings: Meeting[] = [];
  let [best, leastCost] = [undefined as number | undefined, Infinity];
  for (const target of snapTargets(editor, motion, axis, reach)) {
    for (const [theirs, ours] of SIDE_PAIRS) {
      const at = sideOf(target, axis, theirs);
      const offset = offsetTo(at, motion.box, axis, ours);
      if (Math.abs(offset - pull) > reach || goesBack(offset) || !allowed(offset)) continue;
      meetings.push({ offset, at, target });
      const cost = Math.abs(offset - pull) * zoom + handicap(target, theirs, ours);
      if (cost < leastCost) [best, leastCost] = [offset, cost];
    }
  }
  const unsnapped = motion.offset[axis];
  const offset = best ?? (goesBack(unsnapped) && allowed(previous!.offset[axis]) ? previous!.offset[axis] : unsnapped);
  motion.offset = { ...motion.offset, [axis]: offset };
  return meetings.filter((meeting) => isNegligible(meeting.offset - offset, meeting.at));
}

/** One guide for each line met, long enough to reach the moving box and all its targets on that line. */
function guidesFor(meetings: Meeting[], axis: Axis, moved: Box): Guide[] {
  const across = otherAxis(axis);
  const guides = new Map<number, Guide>();
  for (const { at, target } of meetings) {
    const { from, to } = guides.get(at) ?? { from: sideOf(moved, across, 0), to: sideOf(moved, across, 1) };
    const [start, end] = [sideOf(target, across, 0), sideOf(target, across, 1)];
    guides.set(at, { axis, at, from: Math.min(from, start), to: Math.max(to, end) });
  }
  return [...guides.values()];
}
