import { Signal } from '../base/signal';
import type { ShapeId } from '../model/shape';
import type { CommandContext, StepTarget } from './command';
import { History, type Entry } from './history';
import { MacroCommand, type Undoable } from './macro-command';

export type Change =
  | { readonly type: 'do'; readonly entry: Entry }
  | { readonly type: 'undo' | 'redo' }
  /** The last entry was taken back, and `entry`, if there is one, logged in its place. */
  | { readonly type: 'amend'; readonly entry?: Entry };

/** A change that shows in the drawing and is not logged yet. See `CommandQueue.draft`. */
interface Draft {
  readonly author: object;
  /** The author's earlier entry, which is still the history's last but has been taken out of the drawing. */
  readonly replaced?: Entry;
  readonly selectedBefore: readonly ShapeId[];
  /** The size of the value table before the draft. */
  readonly firstValue: number;
  /** It is missing if the draft changes nothing. */
  entry?: Entry;
}

const NO_CONTEXT: CommandContext = { selection: { ids: () => [], set() {} }, includeStroke: false };

/** The undo entry that an `asyncTransaction` is filling. */
interface PendingEntry {
  readonly command: MacroCommand;
  readonly context: CommandContext;
  readonly selectedBefore: readonly ShapeId[];
}

/**
 * The one way in which a drawing changes. Commands run one at a time, in the order given, and the queue alone decides
 * where an undo entry begins and ends. Work that arrives during other work, from a listener for example, waits its turn.
 *
 * The drawing can be ahead of the history in four ways:
 *
 * | Field       | Made by            | Lasts until                        | May occur with         |
 * | ----------- | ------------------ | ---------------------------------- | ---------------------- |
 * | `open`      | `transact`         | that call returns                  | `pending`              |
 * | `pending`   | `asyncTransaction` | its work ends, or `closeUndoGroup` | `open` or `previewed`  |
 * | `previewed` | `preview`          | any next work, which takes it back | `pending`              |
 * | `drafted`   | `draft`            | any next work, which logs it       | none of the others     |
 */
export class CommandQueue {
  /** Emitted after each entry that is logged, amended, undone or redone. */
  readonly changed = new Signal<[Change]>();
  private readonly waiting: (() => void)[] = [];
  private isDraining = false;
  private open?: MacroCommand;
  private pending?: PendingEntry;
  private previewed?: Undoable;
  private drafted?: Draft;
  /** Whose draft was logged last, and the history's state after it. */
  private lastDraft?: { readonly author: object; readonly state: number };

  constructor(
    private readonly target: StepTarget,
    readonly history = new History(),
  ) {}

  /** Whether the drawing holds changes that the history does not. */
  get hasUncommitted(): boolean {
    return !!(this.open ?? this.pending ?? this.previewed ?? this.drafted);
  }

  get hasDraft(): boolean {
    return this.drafted !== undefined;
  }

  /** Whether listeners are being told of a change, so that a command submitted now would have to wait. */
  get isAnnouncing(): boolean {
    return this.isDraining && !this.open;
  }

  get canUndo(): boolean {
    return this.history.nextUndo !== undefined || !!this.pending?.command.reversible || this.hasDraft;
  }

  /** Runs `command` as one undo entry, or as part of the entry that is open. */
  submit(command: Undoable, context: CommandContext): void {
    this.transact(command.label, context, () => {
      command.execute(this.target, context);
      this.open!.append(command);
    });
  }

  /** Makes one entry of all that `work` submits. If it throws, none of it has happened. Transactions nest. */
  transact(label: string, context: CommandContext, work: () => void): void {
    if (this.open) return this.open.append(this.collect(label, context, work));
    this.enqueue(() => {
      const selectedBefore = context.selection.ids();
      const command = this.collect(label, context, work);
      if (this.pending) this.pending.command.append(command);
      else this.log(command, context, selectedBefore);
    });
  }

  /** Like `transact`, for work that waits between its commands, as scripts do. */
  async asyncTransaction(label: string, context: CommandContext, work: () => unknown): Promise<void> {
    if (this.pending) {
      await work();
      return;
    }
    this.logDraft();
    const pending = { command: new MacroCommand(label), context, selectedBefore: context.selection.ids() };
    this.pending = pending;
    try {
      await work();
    } catch (error) {
      if (this.pending === pending) {
        this.pending = undefined;
        pending.command.unexecute(this.target);
        context.selection.set(pending.selectedBefore);
      }
      throw error;
    }
    if (this.pending === pending) this.closeUndoGroup();
  }

  /** Logs a draft or a pending entry now, so that what the user does next is not undone or rolled back with it. */
  closeUndoGroup(): void {
    this.logDraft();
    const { pending } = this;
    this.pending = undefined;
    if (pending) this.log(pending.command, pending.context, pending.selectedBefore);
  }

  /**
   * Undoes up to `count` entries. The Undo action calls this inside the transaction that every action runs in, so the
   * undoing is queued, and happens once that empty transaction has ended.
   */
  undo(context: CommandContext, count = 1): void {
    this.stepHistory(count, () => {
      const entry = this.history.nextUndo;
      if (!entry) return false;
      entry.command.unexecute(this.target);
      this.history.stepBack();
      context.selection.set(entry.selectedBefore);
      this.changed.emit({ type: 'undo' });
      return true;
    });
  }

  redo(context: CommandContext, count = 1): void {
    this.stepHistory(count, () => {
      const entry = this.history.nextRedo;
      if (!entry) return false;
      entry.command.execute(this.target, context);
      this.history.stepForward();
      context.selection.set(entry.selectedAfter);
      this.changed.emit({ type: 'redo' });
      return true;
    });
  }

  /** Repeats a change that was made elsewhere. No editor's selection follows it. */
  replay(change: Exclude<Change, { type: 'amend' }>): void {
    if (change.type !== 'do') {
      const entry = change.type === 'undo' ? this.history.nextUndo : this.history.nextRedo;
      if (!entry) throw new Error(`There is nothing to ${change.type}.`);
      return change.type === 'undo' ? this.undo(NO_CONTEXT) : this.redo(NO_CONTEXT);
    }
    this.enqueue(() => {
      change.entry.command.execute(this.target, NO_CONTEXT);
      this.history.log(change.entry);
      this.changed.emit(change);
    });
  }

  /** Shows what `command` would do, without logging it. Whatever the queue does next takes it back. */
  preview(command: Undoable, context: CommandContext): void {
    this.enqueue(() => {
      command.execute(this.target, context);
      this.previewed = command;
    });
  }

  endPreview(): void {
    this.previewed?.unexecute(this.target);
    this.previewed = undefined;
  }

  /**
   * Runs `command` in place of all that `author` has drafted since anyone else last changed the drawing, as typing does at
   * each key. It is logged, as one entry, by `logDraft` or by whatever the queue does next. A draft that is replaced
   * before then leaves no trace in the tables, and no listener hears of it.
   */
  draft(author: object, command: Undoable | undefined, context: CommandContext): void {
    if (this.drafted?.author !== author) this.closeUndoGroup();
    this.endPreview();
    const draft = this.restartDraft(author, context);
    this.drafted = draft;
    try {
      command?.execute(this.target, context);
    } finally {
      if (command?.reversible) {
        draft.entry = { command, selectedBefore: draft.selectedBefore, selectedAfter: context.selection.ids() };
      }
      if (!draft.entry && !draft.replaced) this.drafted = undefined;
    }
  }

  logDraft(): void {
    const { drafted, history } = this;
    if (!drafted) return;
    this.drafted = undefined;
    const { author, replaced, entry } = drafted;
    this.enqueue(() => {
      if (replaced) history.stepBack();
      if (entry) history.log(entry);
      this.lastDraft = entry && { author, state: history.state };
      this.changed.emit(entry && !replaced ? { type: 'do', entry } : { type: 'amend', entry });
    });
  }

  /** Takes out of the drawing what `author` has drafted so far, whether or not it has been logged. */
  private restartDraft(author: object, context: CommandContext): Draft {
    const { drafted, lastDraft, history } = this;
    const { values } = this.target.drawing.tables;
    const isLast = lastDraft?.author === author && lastDraft.state === history.state;
    const replaced = isLast ? history.nextUndo : undefined;
    const shown = drafted ? drafted.entry : replaced;
    shown?.command.unexecute(this.target);
    if (drafted) values.dropFrom(drafted.firstValue);
    if (shown) context.selection.set(shown.selectedBefore);
    return { author, replaced, selectedBefore: context.selection.ids(), firstValue: values.size };
  }

  private log(command: Undoable, context: CommandContext, selectedBefore: readonly ShapeId[]): void {
    if (!command.reversible) return;
    const entry = { command, selectedBefore, selectedAfter: context.selection.ids() };
    this.history.log(entry);
    this.changed.emit({ type: 'do', entry });
  }

  /** Runs `work`, and returns all that it submitted as one command. If it throws, all of that is undone. */
  private collect(label: string, context: CommandContext, work: () => void): MacroCommand {
    const outer = this.open;
    const selected = context.selection.ids();
    const macro = new MacroCommand(label);
    this.open = macro;
    try {
      work();
      return macro;
    } catch (error) {
      macro.unexecute(this.target);
      context.selection.set(selected);
      throw error;
    } finally {
      this.open = outer;
    }
  }

  private stepHistory(count: number, step: () => boolean): void {
    this.enqueue(() => {
      this.closeUndoGroup();
      for (let done = 0; done < count; done++) {
        const hasStepped = step();
        if (!hasStepped) break;
      }
    });
  }

  private enqueue(work: () => void): void {
    this.logDraft();
    this.waiting.push(work);
    if (this.isDraining) return;
    this.isDraining = true;
    try {
      for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
        this.endPreview();
        next();
      }
    } finally {
      this.isDraining = false;
      this.waiting.length = 0;
    }
  }
}
