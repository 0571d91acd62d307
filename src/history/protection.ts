/** Which shapes an edit must leave alone. `Edit` asks before every step, so that no command has to remember. */
import { InputError } from '../base/errors';
import type { Drawing } from '../model/drawing';
import { LOCKED } from '../model/ecs/columns';
import { NONE, type Row } from '../model/ecs/world';
import type { ShapeId } from '../model/shape';

const HOW_TO_UNLOCK = 'Unlock with the padlock in the Layers panel, or with Arrange › Unlock All.';

const REASONS = {
  locked: 'Locked shapes stay as they are.',
  holdsLocked: 'A group that holds a locked shape stays as it is.',
  hidden: 'Hidden shapes that were not themselves selected stay, in their groups.',
};

/** Something that the user should know, and that needs no answer. */
export interface Notice {
  readonly title: string;
  readonly lines: readonly string[];
}

export class Protection {
  private readonly reasons = new Set<keyof typeof REASONS>();
  /** Shapes from this id on are the edit's own. A copy of a locked shape must still be put in its place. */
  private readonly firstNewId: number;

  constructor(private readonly drawing: Drawing) {
    this.firstNewId = drawing.nextId;
  }

  /** What was left alone so far, and why. */
  get notice(): Notice | undefined {
    const { reasons } = this;
    if (reasons.size === 0) return undefined;
    const lines = [...reasons].map((reason) => REASONS[reason]);
    if (reasons.has('locked') || reasons.has('holdsLocked')) lines.push(HOW_TO_UNLOCK);
    return { title: 'Some shapes were left alone', lines };
  }

  /** Whether the row is locked, or lies in a locked group. */
  isLocked(row: Row): boolean {
    const { drawing } = this;
    if (!drawing.tree.inherits(row, LOCKED) || drawing.idOf(row) >= this.firstNewId) return false;
    this.reasons.add('locked');
    return true;
  }

  /** Whether changing the row as a whole would change a locked shape. */
  isPinned(row: Row): boolean {
    if (this.isLocked(row)) return true;
    const { tree, columns } = this.drawing;
    if (columns.firstChild[row] === NONE) return false;
    for (let member = row; member !== NONE; member = tree.after(member, row)) {
      if (columns.flags[member] & LOCKED && columns.id[member] < this.firstNewId) {
        this.reasons.add('holdsLocked');
        return true;
      }
    }
    return false;
  }

  /** The shapes that are not locked. They may hold some that are. */
  unlocked(ids: readonly ShapeId[]): readonly ShapeId[] {
    return this.without(ids, (row) => this.isLocked(row));
  }

  /** The shapes that may be changed as a whole. */
  unpinned(ids: readonly ShapeId[]): readonly ShapeId[] {
    return this.without(ids, (row) => this.isPinned(row));
  }

  /** The largest subtrees of `tops` that hold no locked shape, and no hidden one but the tops themselves. */
  removable(tops: Iterable<Row>): Row[] {
    const { flags, firstChild, next, id } = this.drawing.columns;
    const found: Row[] = [];
    const collect = (row: Row): boolean => {
      const start = found.length;
      let isWhole = true;
      for (let child = firstChild[row]; child !== NONE; child = next[child]) {
        const stays = flags[child] !== 0 && id[child] < this.firstNewId;
        if (stays) this.reasons.add(flags[child] & LOCKED ? 'locked' : 'hidden');
        if (stays || !collect(child)) isWhole = false;
      }
      if (!isWhole) return false;
      if (found.length > start) found.length = start;
      found.push(row);
      return true;
    };
    for (const top of tops) if (!this.isLocked(top)) collect(top);
    return found;
  }

  /** Throws if the row is locked. This is for steps that cannot be done in part. */
  requireUnlocked(row: Row): void {
    if (!this.isLocked(row)) return;
    const what = this.drawing.isGroup(row) ? 'group or layer' : 'shape';
    throw new InputError(`That would change a locked ${what}. ${HOW_TO_UNLOCK}`);
  }

  private without(ids: readonly ShapeId[], isLeftOut: (row: Row) => boolean): readonly ShapeId[] {
    const { drawing } = this;
    const isLeft = (id: ShapeId): boolean => isLeftOut(drawing.rowOf(id));
    return ids.some(isLeft) ? ids.filter((id) => !isLeft(id)) : ids;
  }
}
