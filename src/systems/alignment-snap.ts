import { gridOffset, offsetTo, sideOf, SIDES, type Axis, type Side } from '../geometry/alignment';
import { shift, type Box } from '../geometry/box';
import { isNegligible } from '../geometry/rounding';
import { SnapsToGrid, SnapsToShapes, type Guide, type Motion } from '../drawing/motion';
import type { Editor } from '../editor/editor';
import type { Frame } from './frame';
import { snapTargets } from './snap-targets';

/** How near, in screen pixels, an edge or centre must come to be caught. */
export const SNAP_DISTANCE = 6;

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
  const reach = SNAP_DISTANCE / editor.activeViewer.camera.zoom;
  const pull = motion.pull[axis];
  const { previous } = motion;
  // Targets come and go as the box travels. None may draw it back against the way that the pointer is going.
  const heading = previous ? Math.sign(pull - previous.pull[axis]) : 0;
  const goesBack = (offset: number): boolean =>
    heading * (offset - (previous?.offset[axis] ?? 0)) < 0 && !isNegligible(offset - previous!.offset[axis], offset);

  const meetings: Meeting[] = [];
  let best: number | undefined;
  const meet = (target: Box, at: number, side: Side): void => {
    const offset = offsetTo(at, motion.box, axis, side);
    if (Math.abs(offset - pull) > reach || goesBack(offset) || !allowed(offset)) return;
    meetings.push({ offset, at, target });
    if (best === undefined || Math.abs(offset - pull) < Math.abs(best - pull)) best = offset;
  };
  for (const target of snapTargets(editor, motion, axis, reach)) {
    for (const theirs of SIDES) for (const ours of SIDES) meet(target, sideOf(target, axis, theirs), ours);
  }
  const unsnapped = motion.offset[axis];
  const offset = best ?? (goesBack(unsnapped) && allowed(previous!.offset[axis]) ? previous!.offset[axis] : unsnapped);
  motion.offset = { ...motion.offset, [axis]: offset };
  return meetings.filter((meeting) => isNegligible(meeting.offset - offset, meeting.at));
}

/** One guide for each line met, long enough to reach the moving box and all its targets on that line. */
function guidesFor(meetings: Meeting[], axis: Axis, moved: Box): Guide[] {
  const across = axis === 'x' ? 'y' : 'x';
  const guides = new Map<number, Guide>();
  for (const { at, target } of meetings) {
    const { from, to } = guides.get(at) ?? { from: sideOf(moved, across, 0), to: sideOf(moved, across, 1) };
    const [start, end] = [sideOf(target, across, 0), sideOf(target, across, 1)];
    guides.set(at, { axis, at, from: Math.min(from, start), to: Math.max(to, end) });
  }
  return [...guides.values()];
}
