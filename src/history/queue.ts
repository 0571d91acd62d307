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
  /** The size of the value table before it. */
  readonly firstValue: number;
  /** Missing if it changes nothing. */
  entry?: Entry;
}

const NO_CONTEXT: CommandContext = { selection: { ids: () => [], set() {} }, includeStroke: false };

/**
 * The one way in which a drawing changes. Commands run one at a time, in the order given, and the queue alone decides
 * where an undo entry begins and ends.
 */
export class CommandQueue {
  /** After each entry that is logged, undone or redone. */
  readonly changed = new Signal<[Change]>();
  private readonly waiting: (() => void)[] = [];
  private draining = false;
  /** The entry that a `transact` in progress is filling. */
  private open?: MacroCommand;
  /** The entry that a `span` in progress is filling. */
  private pending?: {
    readonly command: MacroCommand;
    readonly context: CommandContext;
    readonly selectedBefore: readonly ShapeId[];
  };
  private previewed?: Undoable;
  private drafted?: Draft;
  /** Whose draft was logged last, and the state that this gave. */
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

  /** Whether it is telling of a change, so that a command submitted now would have to wait. */
  get isAnnouncing(): boolean {
    return this.draining && !this.open;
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

  /** `transact` for work that waits between its commands, as scripts do. It lasts until the work ends or is sealed. */
  async asyncTransaction(label: string, context: CommandContext, work: () => unknown): Promise<void> {
    if (this.pending) return void (await work());
    this.logDraft();
    const held = (this.pending = {
      command: new MacroCommand(label),
      context,
      selectedBefore: context.selection.ids(),
    });
    try {
      await work();
    } catch (error) {
      if (this.pending === held) {
        this.pending = undefined;
        held.command.unexecute(this.target);
        context.selection.set(held.selectedBefore);
      }
      throw error;
    }
    if (this.pending === held) this.closeUndoGroup();
  }

  /** Ends a span's entry early, so that what the user does next is not undone or rolled back with it. */
  closeUndoGroup(): void {
    this.logDraft();
    const { pending: held } = this;
    this.pending = undefined;
    if (held) this.log(held.command, held.context, held.selectedBefore);
  }

  /** Stops quietly where the history ends. */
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
      return this[change.type](NO_CONTEXT);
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

  private collect(label: string, context: CommandContext, work: () => void): MacroCommand {
    const outer = this.open;
    const selected = context.selection.ids();
    const macro = (this.open = new MacroCommand(label));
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
      for (let done = 0; done < count && step(); done++);
    });
  }

  /** Work that arrives during other work, from a listener say, waits its turn. */
  private enqueue(work: () => void): void {
    this.logDraft();
    this.waiting.push(work);
    if (this.draining) return;
    this.draining = true;
    try {
      for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
        this.endPreview();
        next();
      }
    } finally {
      this.draining = false;
      this.waiting.length = 0;
    }
  }
}
