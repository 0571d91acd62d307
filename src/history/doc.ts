import { Signal } from '../base/signal';
import type { Drawing } from '../model/drawing';
import type { StepTarget } from './command';
import type { History } from './history';
import { CommandQueue } from './queue';
import { applyStep, type Step } from './step';

/** An open drawing with its name and history, shared by all editors that show it. */
export class Doc implements StepTarget {
  /** Emitted after every step, including those of previews and of commands that are then rolled back. */
  readonly stepped = new Signal<[Step]>();
  /** Emitted when no editor needs the drawing any more. Listeners release their copies of it. */
  readonly freed = new Signal();
  readonly queue: CommandQueue;
  /** The `History.state` that was last written to a file. */
  savedState = 0;

  constructor(
    readonly drawing: Drawing,
    public name: string,
    history?: History,
  ) {
    this.queue = new CommandQueue(this, history);
  }

  get history(): History {
    return this.queue.history;
  }

  get modified(): boolean {
    return this.history.state !== this.savedState || this.queue.hasDraft;
  }

  apply(step: Step): void {
    applyStep(this.drawing, step);
    this.stepped.emit(step);
  }
}
