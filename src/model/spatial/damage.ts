import type { Box } from '../../geometry/box';
import { boxIn } from '../ecs/columns';

const MAX_BOXES = 64;

/** The parts of the page whose picture has changed. Many small parts merge into one. */
export class Damage {
  private readonly boxes = new Float64Array(MAX_BOXES * 4);
  private count = 0;

  /** Adds the box that starts at `from` in `bounds`, grown by `reach`. */
  add(bounds: Float64Array, from: number, reach: number): void {
    if (!(bounds[from] <= bounds[from + 2])) return;
    const { boxes } = this;
    const merges = this.count === MAX_BOXES;
    const to = 4 * (merges ? MAX_BOXES - 1 : this.count++);
    for (let axis = 0; axis < 2; axis++) {
      boxes[to + axis] = Math.min(bounds[from + axis] - reach, merges ? boxes[to + axis] : Infinity);
      boxes[to + axis + 2] = Math.max(bounds[from + axis + 2] + reach, merges ? boxes[to + axis + 2] : -Infinity);
    }
  }

  take(): Box[] {
    const taken = Array.from({ length: this.count }, (_, i) => boxIn(this.boxes, i));
    this.count = 0;
    return taken;
  }
}
