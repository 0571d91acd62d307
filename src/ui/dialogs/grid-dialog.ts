import { gridSpacing } from '../../editor/state/variables';
import type { Point } from '../../geometry/point';
import { PIXELS_PER_UNIT, UNITS, type Unit } from '../../geometry/units';
import { NumbersDialog } from './numbers-dialog';

/** Asks for the grid's spacing, and answers in pixels. */
export class GridDialog extends NumbersDialog<Point> {
  constructor(current: Point) {
    const unit = roundestUnit(current);
    super({
      title: 'Grid spacing',
      subtitle: 'One value for both axes, or x and y.',
      name: 'Spacing',
      text: lengthsIn(unit, current).join(' '),
      maxCount: 2,
      unit,
      read: ([x, y]) => gridSpacing({ x, y }),
    });
  }
}

function lengthsIn(unit: Unit, { x, y }: Point): number[] {
  return [x, y].map((length) => Number((length / PIXELS_PER_UNIT[unit]).toPrecision(12)));
}

/** A grid of 5 mm should come back as that, not as 18.8976 px. */
function roundestUnit(spacing: Point): Unit {
  const isRound = (length: number): boolean => length === Number(length.toPrecision(5));
  return UNITS.find((unit) => lengthsIn(unit, spacing).every(isRound)) ?? 'px';
}
