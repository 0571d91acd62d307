import type { ReadonlyWorld } from '../model/ecs/world';

const SLICE = 200;
/** Input waits for a turn to end, so turns are short. */
const TURN_MS = 4;
/** Registering waits until there has been no frame for this long. */
const QUIET_MS = 250;

/** Tells bitecs about a large drawing's entities while the user is doing nothing, so that opening need not wait. */
export class Registrar {
  private timer?: ReturnType<typeof setTimeout>;

  /** Call this after each frame. */
  follow(world: ReadonlyWorld): void {
    clearTimeout(this.timer);
    // This much is all that a small drawing or an ordinary edit needs.
    if (world.backlog <= SLICE) world.register(SLICE);
    else this.wait(world, QUIET_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private wait(world: ReadonlyWorld, delay: number): void {
    this.timer = setTimeout(() => {
      const deadline = performance.now() + TURN_MS;
      while (world.backlog > 0 && performance.now() < deadline) world.register(SLICE);
      if (world.backlog > 0) this.wait(world, 0);
    }, delay);
  }
}
