import type { ShapeId } from '../drawing/shape';
import type { Undoable } from './macro-command';
import { stepBytes } from './step';

/** The history forgets its oldest entries once they all hold more than this. The newest is always kept. */
export const HISTORY_BYTES = 256 * 2 ** 20;

export interface Entry {
  readonly command: Undoable;
  readonly selectedBefore: readonly ShapeId[];
  readonly selectedAfter: readonly ShapeId[];
}

/** The past and future of one drawing. It only keeps the books: the queue does the undoing. */
export class History {
  private entries: (Entry & { readonly state: number; readonly bytes: number })[] = [];
  private done = 0;
  private bytes = 0;
  /** The state before the oldest entry. */
  private firstState = 0;
  private lastState = 0;

  constructor(private readonly budget = HISTORY_BYTES) {}

  /** Names the drawing's present state. Undo and redo return to a name; a new command never reuses one. */
  get state(): number {
    return this.entries[this.done - 1]?.state ?? this.firstState;
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  get nextUndo(): Entry | undefined {
    return this.entries[this.done - 1];
  }

  get nextRedo(): Entry | undefined {
    return this.entries[this.done];
  }

  /** Clears the future. */
  log(entry: Entry): void {
    for (const dropped of this.entries.splice(this.done)) this.bytes -= dropped.bytes;
    const selected = 8 * (entry.selectedBefore.length + entry.selectedAfter.length);
    const bytes = entry.command.steps.reduce((sum, step) => sum + stepBytes(step), selected);
    this.entries.push({ ...entry, state: ++this.lastState, bytes });
    this.bytes += bytes;
    while (this.bytes > this.budget && this.entries.length > 1) {
      const oldest = this.entries.shift()!;
      this.bytes -= oldest.bytes;
      this.firstState = oldest.state;
    }
    this.done = this.entries.length;
  }

  stepBack(): void {
    this.done--;
  }

  stepForward(): void {
    this.done++;
  }
}
