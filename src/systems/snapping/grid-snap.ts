import { gridOffset } from '../../geometry/alignment';
import { SnapsToGrid } from '../../model/ecs/motion';
import type { FrameContext } from '../frame-context';

/** Puts the anchor of what is dragged on the nearest crossing of the viewer's grid. */
export function gridSnapSystem({ editor }: FrameContext): void {
  const { grid } = editor;
  if (!grid) return;
  for (const { anchor, constraint, result } of editor.drawing.world.moving(SnapsToGrid)) {
    const snapped = gridOffset(anchor, grid, result.offset);
    for (const axis of constraint.freeAxes) result.offset = { ...result.offset, [axis]: snapped[axis] };
  }
}
