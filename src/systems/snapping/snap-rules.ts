/** The rules that all kinds of snapping to shapes share. */
import type { Editor } from '../../editor/editor';
import { gridOffset, type Axis } from '../../geometry/alignment';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import { SnapsToGrid, SnapsToShapes, type Motion } from '../../model/ecs/motion';

/** How near, in screen pixels, a target must come to be snapped to. */
const SNAP_DISTANCE = 6;

/** How many screen pixels nearer than a shape's edge or centre any other target must be to beat it. */
export const CLEARLY_NEARER = 2.5;

/** Decides, for one motion in one frame, which offsets snapping may choose. */
export class Snapping {
  readonly zoom: number;
  /** `SNAP_DISTANCE`, as a length on the page. */
  readonly snapDistance: number;
  /** The grid's spacing, if gravity is on. */
  readonly grid?: Point;

  constructor(
    readonly editor: Editor,
    readonly motion: Motion,
  ) {
    this.zoom = editor.activeViewer.camera.zoom;
    this.snapDistance = SNAP_DISTANCE / this.zoom;
    this.grid = editor.drawing.world.moving(SnapsToGrid).includes(motion) ? editor.grid : undefined;
  }

  static allIn(editor: Editor): Snapping[] {
    return editor.drawing.world.moving(SnapsToShapes).map((motion) => new Snapping(editor, motion));
  }

  /** Whether a target may take the motion to `offset` along `axis`. */
  allows(axis: Axis, offset: number): boolean {
    const isNear = Math.abs(offset - this.motion.constraint.delta[axis]) <= this.snapDistance;
    return isNear && !this.goesBack(axis, offset) && this.keepsToGrid(axis, offset);
  }

  /** Whether `offset` lies behind the last frame's. As targets come and go, none may pull against the pointer. */
  goesBack(axis: Axis, offset: number): boolean {
    const { heading, previousOffset } = this.motion.constraint;
    if (!previousOffset) return false;
    const step = offset - previousOffset[axis];
    return heading[axis] * step < 0 && !isNegligible(step, offset);
  }

  /** With gravity on, only targets that keep the anchor on the grid are allowed. */
  private keepsToGrid(axis: Axis, offset: number): boolean {
    const { grid, motion } = this;
    return !grid || isNegligible(gridOffset(motion.anchor, grid, { x: offset, y: offset })[axis] - offset, offset);
  }
}
