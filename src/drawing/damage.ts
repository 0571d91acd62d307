import { isEmpty, union, type Box } from '../geometry/box';

const MOST_BOXES = 64;

/** The parts of the page whose picture has changed. Many small parts merge into one. */
export class Damage {
  private boxes: Box[] = [];

  add(box: Box): void {
    if (isEmpty(box)) return;
    if (this.boxes.length < MOST_BOXES) this.boxes.push(box);
    else this.boxes[MOST_BOXES - 1] = union(this.boxes[MOST_BOXES - 1], box);
  }

  take(): Box[] {
    return this.boxes.splice(0);
  }
}
