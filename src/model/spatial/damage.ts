import type { Box } from '../../geometry/box';
import { boxIn } from '../ecs/columns';

const MAX_BOXES = 64;

/** The parts of the page that must be painted again. Once the list is full, further parts merge into its last box. */
export class Damage {
  private readonly boxes = new Float64Array(MAX_BOXES * 4);
  private count = 0;

  /** Adds the box that starts at `from` in `bounds`, grown by `overflow`. */
  add(bounds: Float64Array, from: number, overflow: number): void {
    if (!(bounds[from] <= bounds[from + 2])) return;
    const { boxes } = this;
    const merges = this.count === MAX_BOXES;
    const to = 4 * (merges ? MAX_BOXES - 1 : this.count++);
    for (let axis = 0; axis < 2; axis++) {
      boxes[to + axis] = Math.min(bounds[from + axis] - overflow, merges ? boxes[to + axis] : Infinity);
      boxes[to + axis + 2] = Math.max(bounds[from + axis + 2] + overflow, merges ? boxes[to + axis + 2] : -Infinity);
    }
  }

  /** Returns the damaged boxes, and forgets them. */
  take(): Box[] {
    const taken = Array.from({ length: this.count }, (_, i) => boxIn(this.boxes, i));
    this.count = 0;
    return taken;
  }
}
