/** What all kinds of snapping to shapes agree on. */
import type { Editor } from '../../editor/editor';
import { gridOffset, type Axis } from '../../geometry/alignment';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import { SnapsToGrid, SnapsToShapes, type Motion } from '../../model/ecs/motion';

/** How near, in screen pixels, a target must come to catch. */
const SNAP_DISTANCE = 6;

/** How many screen pixels nearer than a shape's edge or centre any other target must be to beat it. */
export const CLEARLY_NEARER = 2.5;

/** One motion in one frame. */
export class Snapping {
  readonly zoom: number;
  /** The catching distance, on the page. */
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
    const isNear = Math.abs(offset - this.motion.constrainedDelta[axis]) <= this.snapDistance;
    return isNear && !this.goesBack(axis, offset) && this.keepsToGrid(axis, offset);
  }

  /** Targets come and go as the motion travels. None may draw it back against the way that the pointer is going. */
  goesBack(axis: Axis, offset: number): boolean {
    const { heading, previousOffset: previous } = this.motion;
    return (
      !!previous && heading[axis] * (offset - previous[axis]) < 0 && !isNegligible(offset - previous[axis], offset)
    );
  }

  /** With gravity on, the grid has the last word: only targets that keep the anchor on it attract. */
  private keepsToGrid(axis: Axis, offset: number): boolean {
    const { grid, motion } = this;
    return !grid || isNegligible(gridOffset(motion.anchor, grid, { x: offset, y: offset })[axis] - offset, offset);
  }
}
