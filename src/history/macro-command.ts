import type { Command, CommandContext, StepTarget } from './command';
import type { Step } from './step';

/** What the history needs of a command. */
export type Undoable = Pick<Command, 'label' | 'steps' | 'reversible' | 'execute' | 'unexecute'>;

/** Commands that act as one: done first to last, undone last to first. Macros nest. */
export class MacroCommand implements Undoable {
  private readonly members: Undoable[];

  constructor(
    readonly label: string,
    members: readonly Undoable[] = [],
  ) {
    this.members = [...members];
  }

  get steps(): readonly Step[] {
    return this.members.flatMap((member) => member.steps);
  }

  get reversible(): boolean {
    return this.members.some((member) => member.reversible);
  }

  /** Adds a member that has just been executed. */
  append(member: Undoable): void {
    this.members.push(member);
  }

  /** If a member throws, those before it are undone. */
  execute(target: StepTarget, context: CommandContext): void {
    const done = new MacroCommand(this.label);
    try {
      for (const member of this.members) {
        member.execute(target, context);
        done.append(member);
      }
    } catch (error) {
      done.unexecute(target);
      throw error;
    }
  }

  unexecute(target: StepTarget): void {
    for (const member of this.members.toReversed()) member.unexecute(target);
  }
}
