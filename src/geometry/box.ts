import type { Matrix } from './matrix';
import type { Point } from './point';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** This box holds no point, so a union with it changes nothing. */
export const EMPTY_BOX: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

export function boxAt(x: number, y: number, width: number, height: number): Box {
  return { left: x, top: y, right: x + width, bottom: y + height };
}

export function boxBetween(a: Point, b: Point): Box {
  return { left: Math.min(a.x, b.x), top: Math.min(a.y, b.y), right: Math.max(a.x, b.x), bottom: Math.max(a.y, b.y) };
}

export function isEmpty(box: Box): boolean {
  return !(box.left <= box.right && box.top <= box.bottom);
}

export function widthOf(box: Box): number {
  return box.right - box.left;
}

export function heightOf(box: Box): number {
  return box.bottom - box.top;
}

export function centerOf(box: Box): Point {
  return { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
}

export function union(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function intersection(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function intersects(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

export function containsPoint(box: Box, { x, y }: Point): boolean {
  return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

export function grow(box: Box, x: number, y: number = x): Box {
  return { left: box.left - x, top: box.top - y, right: box.right + x, bottom: box.bottom + y };
}

export function shift(box: Box, x: number, y: number): Box {
  return { left: box.left + x, top: box.top + y, right: box.right + x, bottom: box.bottom + y };
}

/** The smallest box of whole numbers around `box`. */
export function roundOut({ left, top, right, bottom }: Box): Box {
  return { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
}

/** The box around the four transformed corners. */
export function transformBox(m: Matrix, box: Box): Box {
  if (isEmpty(box)) return EMPTY_BOX;
  const { left, top, right, bottom } = box;
  return {
    left: Math.min(m[0] * left, m[0] * right) + Math.min(m[2] * top, m[2] * bottom) + m[4],
    top: Math.min(m[1] * left, m[1] * right) + Math.min(m[3] * top, m[3] * bottom) + m[5],
    right: Math.max(m[0] * left, m[0] * right) + Math.max(m[2] * top, m[2] * bottom) + m[4],
    bottom: Math.max(m[1] * left, m[1] * right) + Math.max(m[3] * top, m[3] * bottom) + m[5],
  };
}

/** How far `outer` sticks out of `inner` on its worst side; 0 if nowhere. */
export function overhang(outer: Box, inner: Box): number {
  if (isEmpty(outer) || isEmpty(inner)) return 0;
  const { left, top, right, bottom } = inner;
  return Math.max(0, left - outer.left, top - outer.top, outer.right - right, outer.bottom - bottom);
}

/** The matrix that makes `box` as large as it can be in the middle of `container`. */
export function fitInto(box: Box, container: Box): Matrix {
  const maxScale = Math.min(widthOf(container) / widthOf(box), heightOf(container) / heightOf(box));
  const scale = Number.isFinite(maxScale) ? maxScale : 1;
  const from = centerOf(box);
  const to = centerOf(container);
  return [scale, 0, 0, scale, to.x - from.x * scale, to.y - from.y * scale];
}
