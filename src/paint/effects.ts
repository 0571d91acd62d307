import { grow, heightOf, intersection, roundOut, transformBox, widthOf, type Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import type { Effects } from '../drawing/style';
import { FRINGE, layerOver, pixelsOf, type Surface } from './surface';

/** A shape or group that has effects. */
export interface Affected {
  readonly effects: Effects;
  /** From its coordinates to the page's. */
  readonly matrix: Matrix;
  /** Holds all its paint, on the page. */
  readonly ink: Box;
  /** Paints it without the effects, on the given surface or a layer of any size and place. */
  paint(surface: Surface): void;
}

export function paintWithEffects(surface: Surface, { effects, ink, paint }: Affected): void {
  const area = intersection(roundOut(grow(transformBox(surface.view, ink), FRINGE)), pixelsOf(surface));
  if (widthOf(area) <= 0 || heightOf(area) <= 0) return;
  const layer = layerOver(surface, area);
  paint(layer);
  const { context } = surface;
  context.resetTransform();
  context.globalAlpha = effects.opacity ?? 1;
  context.drawImage(layer.context.canvas, area.left, area.top);
}
