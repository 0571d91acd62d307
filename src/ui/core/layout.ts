import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Size, View } from './view';

export interface Placed {
  readonly view: View;
  readonly box: Box;
  readonly children: readonly Placed[];
}

function childrenOf(view: View): View[] {
  return (view.children ?? []).filter((child): child is View => !!child);
}

function sum(lengths: number[], gap: number): number {
  return lengths.reduce((total, length) => total + length, gap * Math.max(0, lengths.length - 1));
}

function isRow({ row, wraps, gap = 0 }: View, sizes: readonly Size[], room: number): boolean {
  return (
    !!row &&
    !(
      wraps &&
      sum(
        sizes.map(({ width }) => width),
        gap,
      ) > room
    )
  );
}

/** The size that `view` would like, with at most `room` of width. */
export function sizeOf(view: View, room: number): Size {
  if (view.width !== undefined && view.height !== undefined) return { width: view.width, height: view.height };
  const [padY, padX] = view.padding ?? [0, 0];
  const inner = (view.width ?? room) - 2 * padX;
  const sizes = view.content ? [view.content(inner)] : childrenOf(view).map((child) => sizeOf(child, inner));
  const widths = sizes.map(({ width }) => width);
  const heights = sizes.map(({ height }) => height);
  const gap = view.gap ?? 0;
  const row = isRow(view, sizes, inner);
  return {
    width: view.width ?? Math.ceil(2 * padX + (row ? sum(widths, gap) : Math.max(0, ...widths))),
    height: view.height ?? Math.ceil(2 * padY + (row ? Math.max(0, ...heights) : sum(heights, gap))),
  };
}

/** The one layout rule: children follow each other along a row or column, and share what is left over or lacking. */
export function layOut(view: View, box: Box): Placed {
  const [padY, padX] = view.padding ?? [0, 0];
  const width = widthOf(box) - 2 * padX;
  const height = heightOf(box) - 2 * padY;
  const views = childrenOf(view);
  const sizes = views.map((child) => sizeOf(child, width));
  const row = isRow(view, sizes, width);
  const lengths = sizes.map((size) => (row ? size.width : size.height));
  const spare = (row ? width : height) - sum(lengths, view.gap ?? 0);
  const weights = views.map((child, i) => (spare >= 0 ? Number(!!child.grow) : child.shrink ? lengths[i] : 0));
  const total = sum(weights, 0);
  let at = row ? box.left + padX : box.top + padY;
  const children = views.map((child, i) => {
    const start = Math.round(at);
    at += Math.max(0, lengths[i] + (total > 0 ? (spare * weights[i]) / total : 0));
    const length = Math.round(at) - start;
    at += view.gap ?? 0;
    const top = box.top + padY + Math.round((height - sizes[i].height) / 2);
    return layOut(
      child,
      row ? boxAt(start, top, length, sizes[i].height) : boxAt(box.left + padX, start, child.width ?? width, length),
    );
  });
  return { view, box, children };
}
