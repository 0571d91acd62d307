import type { ShapeId } from '../model/shape';
import { Signal } from '../base/signal';
import type { Issuer, Subject } from './command';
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

const NOBODY: Issuer = { selection: { ids: () => [], set() {} }, includeStroke: false };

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
  private held?: {
    readonly command: MacroCommand;
    readonly issuer: Issuer;
    readonly selectedBefore: readonly ShapeId[];
  };
  private previewed?: Undoable;
  private drafted?: Draft;
  /** Whose draft was logged last, and the state that this gave. */
  private lastDraft?: { readonly author: object; readonly state: number };

  constructor(
    private readonly subject: Subject,
    readonly history = new History(),
  ) {}

  /** Whether the drawing holds changes that the history does not. */
  get isMidway(): boolean {
    return !!(this.open ?? this.held ?? this.previewed ?? this.drafted);
  }

  get hasDraft(): boolean {
    return this.drafted !== undefined;
  }

  /** Whether it is telling of a change, so that a command submitted now would have to wait. */
  get isAnnouncing(): boolean {
    return this.draining && !this.open;
  }

  get canUndo(): boolean {
    return this.history.nextUndo !== undefined || !!this.held?.command.reversible || this.hasDraft;
  }

  /** Runs `command` as one undo entry, or as part of the entry that is open. */
  submit(command: Undoable, issuer: Issuer): void {
    this.transact(command.label, issuer, () => {
      command.execute(this.subject, issuer);
      this.open!.append(command);
    });
  }

  /** Makes one entry of all that `work` submits. If it throws, none of it has happened. Transactions nest. */
  transact(label: string, issuer: Issuer, work: () => void): void {
    if (this.open) return this.open.append(this.collect(label, issuer, work));
    this.enqueue(() => {
      const selectedBefore = issuer.selection.ids();
      const command = this.collect(label, issuer, work);
      if (this.held) this.held.command.append(command);
      else this.log(command, issuer, selectedBefore);
    });
  }

  /** `transact` for work that waits between its commands, as scripts do. It lasts until the work ends or is sealed. */
  async span(label: string, issuer: Issuer, work: () => unknown): Promise<void> {
    if (this.held) return void (await work());
    this.logDraft();
    const held = (this.held = { command: new MacroCommand(label), issuer, selectedBefore: issuer.selection.ids() });
    try {
      await work();
    } catch (error) {
      if (this.held === held) {
        this.held = undefined;
        held.command.unexecute(this.subject);
        issuer.selection.set(held.selectedBefore);
      }
      throw error;
    }
    if (this.held === held) this.seal();
  }

  /** Ends a span's entry early, so that what the user does next is not undone or rolled back with it. */
  seal(): void {
    this.logDraft();
    const { held } = this;
    this.held = undefined;
    if (held) this.log(held.command, held.issuer, held.selectedBefore);
  }

  /** Stops quietly where the history ends. */
  undo(issuer: Issuer, count = 1): void {
    this.travel(count, () => {
      const entry = this.history.nextUndo;
      if (!entry) return false;
      entry.command.unexecute(this.subject);
      this.history.stepBack();
      issuer.selection.set(entry.selectedBefore);
      this.changed.emit({ type: 'undo' });
      return true;
    });
  }

  redo(issuer: Issuer, count = 1): void {
    this.travel(count, () => {
      const entry = this.history.nextRedo;
      if (!entry) return false;
      entry.command.execute(this.subject, issuer);
      this.history.stepForward();
      issuer.selection.set(entry.selectedAfter);
      this.changed.emit({ type: 'redo' });
      return true;
    });
  }

  /** Repeats a change that was made elsewhere. No editor's selection follows it. */
  replay(change: Exclude<Change, { type: 'amend' }>): void {
    if (change.type !== 'do') {
      const entry = change.type === 'undo' ? this.history.nextUndo : this.history.nextRedo;
      if (!entry) throw new Error(`There is nothing to ${change.type}.`);
      return this[change.type](NOBODY);
    }
    this.enqueue(() => {
      change.entry.command.execute(this.subject, NOBODY);
      this.history.log(change.entry);
      this.changed.emit(change);
    });
  }

  /** Shows what `command` would do, without logging it. Whatever the queue does next takes it back. */
  preview(command: Undoable, issuer: Issuer): void {
    this.enqueue(() => {
      command.execute(this.subject, issuer);
      this.previewed = command;
    });
  }

  endPreview(): void {
    this.previewed?.unexecute(this.subject);
    this.previewed = undefined;
  }

  /**
   * Runs `command` in place of all that `author` has drafted since anyone else last changed the drawing, as typing does at
   * each key. It is logged, as one entry, by `logDraft` or by whatever the queue does next. A draft that is replaced
   * before then leaves no trace in the tables, and no listener hears of it.
   */
  draft(author: object, command: Undoable | undefined, issuer: Issuer): void {
    if (this.drafted?.author !== author) this.seal();
    this.endPreview();
    const draft = this.restartDraft(author, issuer);
    this.drafted = draft;
    try {
      command?.execute(this.subject, issuer);
    } finally {
      if (command?.reversible) {
        draft.entry = { command, selectedBefore: draft.selectedBefore, selectedAfter: issuer.selection.ids() };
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
  private restartDraft(author: object, issuer: Issuer): Draft {
    const { drafted, lastDraft, history } = this;
    const { values } = this.subject.drawing.tables;
    const isLast = lastDraft?.author === author && lastDraft.state === history.state;
    const replaced = isLast ? history.nextUndo : undefined;
    const shown = drafted ? drafted.entry : replaced;
    shown?.command.unexecute(this.subject);
    if (drafted) values.dropFrom(drafted.firstValue);
    if (shown) issuer.selection.set(shown.selectedBefore);
    return { author, replaced, selectedBefore: issuer.selection.ids(), firstValue: values.size };
  }

  private log(command: Undoable, issuer: Issuer, selectedBefore: readonly ShapeId[]): void {
    if (!command.reversible) return;
    const entry = { command, selectedBefore, selectedAfter: issuer.selection.ids() };
    this.history.log(entry);
    this.changed.emit({ type: 'do', entry });
  }

  private collect(label: string, issuer: Issuer, work: () => void): MacroCommand {
    const [outer, selected] = [this.open, issuer.selection.ids()];
    const macro = (this.open = new MacroCommand(label));
    try {
      work();
      return macro;
    } catch (error) {
      macro.unexecute(this.subject);
      issuer.selection.set(selected);
      throw error;
    } finally {
      this.open = outer;
    }
  }

  private travel(count: number, step: () => boolean): void {
    this.enqueue(() => {
      this.seal();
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
