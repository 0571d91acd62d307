import { centerOf, heightOf, widthOf, type Box } from '../../geometry/box';
import { IDENTITY } from '../../geometry/matrix';
import { LINE, MOVE } from '../../geometry/paths/path';
import type { Guide } from '../../model/shape';
import type { OverlayPen } from './pen';

export type RulerGuides = readonly Guide[];

/** Draws the rulers' guides right across the `visible` part of the page. */
export function drawGuides(pen: OverlayPen, guides: RulerGuides, visible: Box, color: string): void {
  const center = centerOf(visible);
  const radius = Math.hypot(widthOf(visible), heightOf(visible)) / 2;
  for (const { x, y, angle } of guides) {
    const cos = Math.cos((angle * Math.PI) / 180);
    const sin = Math.sin((angle * Math.PI) / 180);
    const fromCenter = (y - center.y) * cos - (x - center.x) * sin;
    if (Math.abs(fromCenter) > radius) continue;
    if (angle % 180 === 0) {
      pen.fill({ ...visible, top: y, bottom: y }, color);
    } else if (angle % 90 === 0) {
      pen.fill({ ...visible, left: x, right: x }, color);
    } else {
      const end = (along: number): number[] => [
        center.x - fromCenter * sin + along * cos,
        center.y + fromCenter * cos + along * sin,
      ];
      pen.outline(Float64Array.of(MOVE, ...end(-radius), LINE, ...end(radius)), IDENTITY, color, 1);
    }
  }
}
