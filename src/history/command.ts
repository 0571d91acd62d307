import type { Point } from '../geometry/point';
import type { Drawing } from '../model/drawing';
import type { ShapeId } from '../model/shape';
import { Edit } from './edit';
import type { Notice } from './protection';
import { invertSteps, type Step } from './step';

/** A drawing that steps can be applied to. */
export interface StepTarget {
  readonly drawing: Drawing;
  apply(step: Step): void;
}

/** What a command may know of the editor in which it is issued. */
export interface CommandContext {
  readonly selection: { ids(): readonly ShapeId[]; set(ids: Iterable<ShapeId>): void };
  /** The spacing of the viewer's grid, if it has one. */
  readonly grid?: Point;
  readonly includeStroke: boolean;
  notify?(notice: Notice): void;
}

/**
 * A change to a drawing that can be taken back. The first `execute` works out the steps; later ones replay them,
 * whatever the selection, grid or settings are by then.
 */
export abstract class Command {
  /** The shapes that the command acts on, in order. Unless given, they are what is selected at the first execution. */
  protected operands: readonly ShapeId[] = [];
  protected recorded?: readonly Step[];

  constructor(
    readonly label: string,
    private readonly givenOperands?: readonly ShapeId[],
  ) {}

  get steps(): readonly Step[] {
    return this.recorded ?? [];
  }

  /** Whether the command changed anything. Only a reversible command enters the history. */
  get reversible(): boolean {
    return this.steps.length > 0;
  }

  /** If this throws, the drawing is as it was. */
  execute(target: StepTarget, context: CommandContext): void {
    if (this.recorded) return this.recorded.forEach((step) => target.apply(step));
    this.operands = this.givenOperands ?? context.selection.ids();
    const steps: Step[] = [];
    const edit = new Edit(target.drawing, (step) => {
      target.apply(step);
      steps.push(step);
    });
    try {
      this.perform(edit, context);
    } catch (error) {
      invertSteps(steps).forEach((step) => target.apply(step));
      throw error;
    }
    this.recorded = steps;
    const { notice } = edit.protection;
    if (notice) context.notify?.(notice);
  }

  unexecute(target: StepTarget): void {
    invertSteps(this.steps).forEach((step) => target.apply(step));
  }

  protected abstract perform(edit: Edit, context: CommandContext): void;
}

/** The work of a command. It gets the shapes to act on, and may return the ones to select afterwards. */
export type CommandBody = (edit: Edit, ids: readonly ShapeId[], context: CommandContext) => readonly ShapeId[] | void;

class SimpleCommand extends Command {
  constructor(
    label: string,
    private readonly body: CommandBody,
    givenOperands?: readonly ShapeId[],
  ) {
    super(label, givenOperands);
  }

  protected perform(edit: Edit, context: CommandContext): void {
    const selected = this.body(edit, this.operands, context);
    if (selected) context.selection.set(selected);
  }
}

export function command(label: string, body: CommandBody, givenOperands?: readonly ShapeId[]): Command {
  return new SimpleCommand(label, body, givenOperands);
}

/** A command that was first executed elsewhere: before a reload, or in another tab. */
export class RecordedCommand extends Command {
  constructor(label: string, steps: readonly Step[]) {
    super(label);
    this.recorded = steps;
  }

  protected perform(): void {}
}
