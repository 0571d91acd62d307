import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Size, View } from './view';

/** A view with the box that layout gave it. */
export interface PlacedView {
  readonly view: View;
  readonly box: Box;
  readonly children: readonly PlacedView[];
}

function childrenOf(view: View): View[] {
  return (view.children ?? []).filter((child): child is View => !!child);
}

/** Returns the length of a run of items with a gap between each two. */
function totalLength(lengths: number[], gap: number): number {
  const gaps = gap * Math.max(0, lengths.length - 1);
  return lengths.reduce((total, length) => total + length, gaps);
}

function isRow({ row, wraps, gap = 0 }: View, sizes: readonly Size[], maxWidth: number): boolean {
  if (!row) return false;
  if (!wraps) return true;
  const widths = sizes.map(({ width }) => width);
  return totalLength(widths, gap) <= maxWidth;
}

/** Returns a child's weight in sharing out `spare`, the length that is left over or, if negative, lacking. */
function flexWeight(child: View, length: number, spare: number): number {
  if (spare >= 0) return child.grow ? 1 : 0;
  return child.shrink ? length : 0;
}

/** Returns the size that `view` would like, where `maxWidth` is available. */
export function sizeOf(view: View, maxWidth: number): Size {
  if (view.width !== undefined && view.height !== undefined) return { width: view.width, height: view.height };
  const [padY, padX] = view.padding ?? [0, 0];
  const inner = (view.width ?? maxWidth) - 2 * padX;
  const sizes = view.content ? [view.content(inner)] : childrenOf(view).map((child) => sizeOf(child, inner));
  const widths = sizes.map(({ width }) => width);
  const heights = sizes.map(({ height }) => height);
  const gap = view.gap ?? 0;
  const row = isRow(view, sizes, inner);
  return {
    width: view.width ?? Math.ceil(2 * padX + (row ? totalLength(widths, gap) : Math.max(0, ...widths))),
    height: view.height ?? Math.ceil(2 * padY + (row ? Math.max(0, ...heights) : totalLength(heights, gap))),
  };
}

/** The one layout rule: children follow each other along a row or column, and share what is left over or lacking. */
export function layOut(view: View, box: Box): PlacedView {
  const [padY, padX] = view.padding ?? [0, 0];
  const width = widthOf(box) - 2 * padX;
  const height = heightOf(box) - 2 * padY;
  const views = childrenOf(view);
  const sizes = views.map((child) => sizeOf(child, width));
  const row = isRow(view, sizes, width);
  const lengths = sizes.map((size) => (row ? size.width : size.height));
  const gap = view.gap ?? 0;
  const spare = (row ? width : height) - totalLength(lengths, gap);
  const weights = views.map((child, i) => flexWeight(child, lengths[i], spare));
  const totalWeight = totalLength(weights, 0);
  const children: PlacedView[] = [];
  let position = row ? box.left + padX : box.top + padY;
  for (const [i, child] of views.entries()) {
    const share = totalWeight > 0 ? (spare * weights[i]) / totalWeight : 0;
    const start = Math.round(position);
    position += Math.max(0, lengths[i] + share);
    const length = Math.round(position) - start;
    position += gap;
    const centeredTop = box.top + padY + Math.round((height - sizes[i].height) / 2);
    const childBox = row
      ? boxAt(start, centeredTop, length, sizes[i].height)
      : boxAt(box.left + padX, start, child.width ?? width, length);
    children.push(layOut(child, childBox));
  }
  return { view, box, children };
}
