import { offsetTo, otherAxis, sideOf, sizeOf, type Axis } from '../../geometry/alignment';
import { intersection, type Box } from '../../geometry/box';
import { segmentAlong } from '../../geometry/distances';
import { isNegligible } from '../../geometry/rounding';
import type { Segment } from '../../geometry/vector';
import type { Snapping } from './snap-rules';
import { constrainedBox, neighbors } from './snap-targets';

/** Gaps narrower than this many screen pixels cannot be seen to be equal. */
const MIN_GAP = 4;
/** How many neighbours on each side have their gaps copied. */
const MAX_NEIGHBORS = 4;

/** An offset at which the moving box makes a gap as wide as another. */
export interface Spacing {
  readonly offset: number;
  /** The equal gaps, once the box is at `moved`. */
  gaps(moved: Box): Segment[];
}

/** Finds the offsets that put the box midway between its neighbours, or as far from one as others in the row are apart. */
export function equalSpacings(snapping: Snapping, axis: Axis): Spacing[] {
  const { motion, zoom } = snapping;
  const boxes = neighbors(snapping, axis);
  const moving = constrainedBox(motion);
  const before = chainFrom(moving, boxes, axis, -1).reverse();
  const after = chainFrom(moving, boxes, axis, 1);
  const last = before.at(-1);
  const next = after.at(0);
  const widthBetween = ([a, b]: Pair): number => sideOf(b, axis, 0) - sideOf(a, axis, 1);
  const spacing = (width: number, offset: number): Spacing[] => {
    const gaps = (moved: Box): Segment[] =>
      pairsOf([...before, moved, ...after])
        .filter((pair) => isNegligible((widthBetween(pair) - width) / 4, sideOf(moved, axis, 0)))
        .map((pair) => gapBetween(pair, axis));
    return width * zoom < MIN_GAP ? [] : [{ offset, gaps }];
  };
  const behind = (width: number): Spacing[] =>
    last ? spacing(width, offsetTo(sideOf(last, axis, 1) + width, motion.box, axis, 0)) : [];
  const ahead = (width: number): Spacing[] =>
    next ? spacing(width, offsetTo(sideOf(next, axis, 0) - width, motion.box, axis, 1)) : [];
  const widths = [...pairsOf(before), ...pairsOf(after)].map(widthBetween);
  return [
    ...(last && next ? behind((widthBetween([last, next]) - sizeOf(motion.box, axis)) / 2) : []),
    ...widths.flatMap((width) => [...behind(width), ...ahead(width)]),
  ];
}

type Pair = readonly [Box, Box];

function pairsOf(row: readonly Box[]): Pair[] {
  return row.slice(1).map((box, i) => [row[i], box]);
}

/** The nearest box wholly beyond `start`, then the nearest wholly beyond that, and so on. */
function chainFrom(start: Box, boxes: readonly Box[], axis: Axis, way: -1 | 1): Box[] {
  const near = (box: Box): number => way * sideOf(box, axis, way > 0 ? 0 : 1);
  const far = (box: Box): number => way * sideOf(box, axis, way > 0 ? 1 : 0);
  const chain: Box[] = [];
  // A group comes before the member that shares its edge.
  for (const box of boxes.toSorted((a, b) => near(a) - near(b) || far(b) - far(a))) {
    if (near(box) >= far(chain.at(-1) ?? start)) chain.push(box);
    if (chain.length === MAX_NEIGHBORS) break;
  }
  return chain;
}

function gapBetween([a, b]: Pair, axis: Axis): Segment {
  const level = sideOf(intersection(a, b), otherAxis(axis), 0.5);
  return segmentAlong(axis, sideOf(a, axis, 1), sideOf(b, axis, 0), level);
}
