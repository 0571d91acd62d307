/** Turns lazy trees into whole ones, which is needed to measure a group or to look inside it. */
import { getOrCreate } from '../../../base/maps';
import { EMPTY_BOX, transformBox, union, type Box } from '../../../geometry/box';
import { IDENTITY } from '../../../geometry/matrix';
import { geometryBounds } from '../../../model/kinds';
import type { ShapeTree } from '../../../model/shape';
import type { LazyTree } from './scope';

/** These shapes are hidden by `visibility`, which unlike `display` leaves a shape in its group's box. */
const invisible = new WeakSet<LazyTree>();

export function markInvisible(item: LazyTree): LazyTree {
  invisible.add(item);
  return item;
}

const materialized = new WeakSet<object>();

/** Reads all the descendants of `item`. The original's children can be read only once, so use the result instead. */
export function materialize(item: LazyTree): ShapeTree {
  if (!item.children || materialized.has(item.children)) return item as ShapeTree;
  const children = Array.from(item.children, (child) => materialize(child));
  materialized.add(children);
  return { ...item, children };
}

const boxes = new WeakMap<readonly ShapeTree[], Box>();

/** Returns SVG's bounding box of a tree, in the coordinates of its parent. */
export function boundsOf({ geometry, transform = IDENTITY, children }: ShapeTree): Box {
  if (!children) return transformBox(transform, geometryBounds(geometry, IDENTITY));
  const box = getOrCreate(boxes, children, () => boundsOfAll(children));
  return transformBox(transform, box);
}

function boundsOfAll(children: readonly ShapeTree[]): Box {
  let box = EMPTY_BOX;
  for (const child of children) {
    if (!child.hidden || invisible.has(child)) box = union(box, boundsOf(child));
  }
  return box;
}

/** Whether any descendant of a tree blends with what lies behind it. */
export function holdsBlend({ children = [] }: ShapeTree): boolean {
  return children.some((child) => child.style?.blend !== undefined || holdsBlend(child));
}
