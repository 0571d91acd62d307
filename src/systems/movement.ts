import { AXES } from '../geometry/alignment';
import type { Frame } from './frame';

/** Moves what is dragged as far as the pointer pulls it, along one axis only if it must go straight. */
export function movementSystem({ editor }: Frame): void {
  for (const motion of editor.drawing.world.moving()) {
    const { pull, straight } = motion;
    const stronger = Math.abs(pull.x) >= Math.abs(pull.y) ? 'x' : 'y';
    if (straight && motion.axes[0] !== stronger) motion.previous = undefined;
    motion.axes = straight ? [stronger] : AXES;
    motion.offset = straight ? { x: 0, y: 0, [stronger]: pull[stronger] } : pull;
    motion.guides = [];
  }
}
