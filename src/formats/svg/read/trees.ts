/** Items as whole trees, for definitions and for what must be measured. */
import { EMPTY_BOX, transformBox, union, type Box } from '../../../geometry/box';
import { IDENTITY } from '../../../geometry/matrix';
import { geometryBounds } from '../../../model/kinds';
import type { ShapeTree } from '../../../model/shape';
import type { LazyTree } from './site';

/** Hidden by `visibility`, which unlike `display` leaves a shape in its group's box. */
const invisible = new WeakSet<LazyTree>();

export function markInvisible(item: LazyTree): LazyTree {
  invisible.add(item);
  return item;
}

const materialized = new WeakSet<object>();

/** Reads all that is in `item`. */
export function materialize(item: LazyTree): ShapeTree {
  if (!item.children || materialized.has(item.children)) return item as ShapeTree;
  const children = Array.from(item.children, (child) => materialize(child));
  materialized.add(children);
  return { ...item, children };
}

const boxes = new WeakMap<readonly ShapeTree[], Box>();

/** SVG's bounding box, in the coordinates of the figure's parent. */
export function boundsOf({ geometry, transform = IDENTITY, children }: ShapeTree): Box {
  if (!children) return transformBox(transform, geometryBounds(geometry, IDENTITY));
  let box = boxes.get(children);
  box ??= children.reduce(
    (all, child) => (child.hidden && !invisible.has(child) ? all : union(all, boundsOf(child))),
    EMPTY_BOX,
  );
  boxes.set(children, box);
  return transformBox(transform, box);
}

/** Whether anything inside `figure` blends with what lies behind it. */
export function holdsBlend({ children = [] }: ShapeTree): boolean {
  return children.some((child) => child.style?.blend !== undefined || holdsBlend(child));
}
