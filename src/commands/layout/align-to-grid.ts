import { gridOffset } from '../../geometry/alignment';
import type { Point } from '../../geometry/point';
import { Command, type CommandContext } from '../../history/command';
import type { Edit } from '../../history/edit';
import type { ShapeId } from '../../model/shape';
import { gridAnchor } from '../../model/spatial/measure';

/** Moves each shape so that its own anchor lies on the grid of the viewer in which the command is issued. */
export class AlignToGridCommand extends Command {
  constructor() {
    super('Align to Grid');
  }

  /**
   * Moves each shape so that the point which `anchorOf` names for it falls on the grid. All the moves are stored in one
   * step, which undo inverts and redo replays.
   */
  align(edit: Edit, ids: readonly ShapeId[], anchorOf: (id: ShapeId) => Point, grid: Point): void {
    edit.move(ids, (i) => gridOffset(anchorOf(ids[i]), grid));
  }

  protected perform(edit: Edit, { grid }: CommandContext): void {
    if (grid) this.align(edit, this.operands, (id) => gridAnchor(edit.drawing, id), grid);
  }
}
