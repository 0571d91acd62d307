import { gridOffset } from '../../geometry/alignment';
import type { Point } from '../../geometry/point';
import { Command, type CommandContext } from '../../history/command';
import type { Edit } from '../../history/edit';
import { gridAnchor } from '../../model/spatial/measure';

/** Moves each shape so that its own anchor lies on the grid of the viewer in which the command is issued. */
export class AlignToGridCommand extends Command {
  constructor() {
    super('Align to Grid');
  }

  protected perform(edit: Edit, { grid }: CommandContext): void {
    if (!grid) return;
    edit.move(this.operands, (i) => this.align(gridAnchor(edit.drawing, this.operands[i]), grid));
  }

  /** The move for a shape that names `anchor` as its point. It is stored in the command's step. */
  protected align(anchor: Point, grid: Point): Point {
    return gridOffset(anchor, grid);
  }
}
