import type { ShapeId } from '../model/shape';
import { RecordedCommand } from './command';
import type { Undoable } from './macro-command';
import { stepBytes, type Step } from './step';

/**
 * The history forgets its oldest entries once they all hold more than this. The newest is always kept.
 * Stored journals may undo as far back as this limit allowed, so it can be raised but not lowered.
 */
const MAX_HISTORY_BYTES = 256 * 2 ** 20;

export interface Entry {
  readonly command: Undoable;
  readonly selectedBefore: readonly ShapeId[];
  readonly selectedAfter: readonly ShapeId[];
}

/** An entry as plain data. */
export interface EntryData {
  readonly label: string;
  readonly steps: readonly Step[];
  readonly selectedBefore: Uint32Array;
  readonly selectedAfter: Uint32Array;
}

export interface HistoryData {
  readonly entries: readonly (EntryData & { readonly state: number })[];
  /** How many of the entries are in the past. */
  readonly done: number;
  readonly firstState: number;
  readonly lastState: number;
}

export function entryToData({ command: { label, steps }, selectedBefore, selectedAfter }: Entry): EntryData {
  return {
    label,
    steps,
    selectedBefore: new Uint32Array(selectedBefore),
    selectedAfter: new Uint32Array(selectedAfter),
  };
}

export function entryFromData({ label, steps, selectedBefore, selectedAfter }: EntryData): Entry {
  const ids = (list: Uint32Array): ShapeId[] => Array.from(list) as ShapeId[];
  return {
    command: new RecordedCommand(label, steps),
    selectedBefore: ids(selectedBefore),
    selectedAfter: ids(selectedAfter),
  };
}

/** The past and future of one drawing. It only lists the entries: the queue does the undoing. */
export class History {
  private entries: (Entry & { readonly state: number; readonly bytes: number })[] = [];
  private done = 0;
  private bytes = 0;
  /** The state before the oldest entry. */
  private firstState = 0;
  private lastState = 0;

  constructor(private readonly budget = MAX_HISTORY_BYTES) {}

  static from({ entries, done, firstState, lastState }: HistoryData): History {
    const history = new History();
    for (const entry of entries) history.push(entryFromData(entry), entry.state);
    history.done = done;
    history.firstState = firstState;
    history.lastState = lastState;
    return history;
  }

  toData(): HistoryData {
    const { done, firstState, lastState } = this;
    const entries = this.entries.map((entry) => ({ ...entryToData(entry), state: entry.state }));
    return { entries, done, firstState, lastState };
  }

  /** Names the drawing's present state. Undo and redo return to a name; a new command never reuses one. */
  get state(): number {
    return this.entries[this.done - 1]?.state ?? this.firstState;
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** The entries that can be undone, oldest first. */
  get past(): readonly Entry[] {
    return this.entries.slice(0, this.done);
  }

  get length(): number {
    return this.entries.length;
  }

  /** How many of the entries are in the past. */
  get position(): number {
    return this.done;
  }

  /** Whether the history still goes back to the drawing as it was opened. */
  get isWhole(): boolean {
    return this.firstState === 0;
  }

  entryAt(index: number): Entry {
    return this.entries[index];
  }

  get nextUndo(): Entry | undefined {
    return this.entries[this.done - 1];
  }

  get nextRedo(): Entry | undefined {
    return this.entries[this.done];
  }

  /** Adds an entry, and forgets those that could have been redone. */
  log(entry: Entry): void {
    for (const dropped of this.entries.splice(this.done)) this.bytes -= dropped.bytes;
    this.lastState++;
    this.push(entry, this.lastState);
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

  private push(entry: Entry, state: number): void {
    const selected = 8 * (entry.selectedBefore.length + entry.selectedAfter.length);
    const bytes = entry.command.steps.reduce((sum, step) => sum + stepBytes(step), selected);
    this.entries.push({ ...entry, state, bytes });
    this.bytes += bytes;
  }
}
