import { boxAt, grow, heightOf, intersection, transformBox, widthOf, type Box } from '../../geometry/box';
import type { Page } from '../../model/shape';
import { pixelsOf, type Surface } from '../../paint/surface';
import type { Backdrop } from './protocol';

/** Grid dots are thinned until they are at least this many CSS pixels apart. */
const DOT_PITCH = 12;

export function paintBackdrop(surface: Surface, page: Page, { desk, paper, paperEdge, grid }: Backdrop): void {
  const { context, view } = surface;
  const fill = (box: Box, color: string): void => {
    const part = intersection(box, pixelsOf(surface));
    context.fillStyle = color;
    if (widthOf(part) > 0 && heightOf(part) > 0) context.fillRect(part.left, part.top, widthOf(part), heightOf(part));
  };
  const { left, top, right, bottom } = transformBox(view, boxAt(0, 0, page.width, page.height));
  const sheet = { left: Math.round(left), top: Math.round(top), right: Math.round(right), bottom: Math.round(bottom) };
  fill(pixelsOf(surface), desk);
  fill(grow(sheet, 1), paperEdge);
  fill(sheet, paper);
  if (page.background) fill(sheet, page.background);
  if (!grid) return;

  const size = Math.round(1.25 * grid.pixelRatio);
  const dots = (spacing: number, origin: number, length: number): number[] => {
    const fine = spacing * view[0];
    const pitch = fine * 2 ** Math.max(0, Math.ceil(Math.log2((DOT_PITCH * grid.pixelRatio) / fine)));
    const first = Math.ceil((-size - origin) / pitch);
    const count = Math.ceil((length + 2 * size) / pitch);
    return Array.from({ length: count }, (_, i) => Math.round((first + i) * pitch - size / 2) + origin);
  };
  context.fillStyle = grid.color;
  const columns = dots(grid.spacing.x, view[4], surface.width);
  for (const y of dots(grid.spacing.y, view[5], surface.height)) {
    for (const x of columns) context.fillRect(x, y, size, size);
  }
}
