/** How far paint goes beyond a shape's geometry. The index and the tiles rely on it never being too little. */
import { getOrCreate } from '../../base/maps';
import { EMPTY_BOX, grow, isEmpty, overhang, transformBox, union, type Box } from '../../geometry/box';
import { axisScale, IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { fillsRegion, filterSpread, type Filter } from '../filter';
import { geometryBounds, kindOf, type Geometry } from '../kinds';
import { hasMarkers, markerScale } from '../outlines/markers';
import type { ShapeTree } from '../shape';
import { NO_STYLE, strokeWidthOf, type Marker, type Style } from '../style';

/** Half the stroke's width on the page, for a shape that `matrix` takes to the page. */
export function halfStroke(style: Style, matrix: Matrix): number {
  return (strokeWidthOf(style) / 2) * (style.nonScalingStroke ? 1 : axisScale(matrix));
}

/** How far, on the page, a shape's stroke, markers, glyphs and filter may paint beyond its geometry. */
export function paintOverflow(geometry: Geometry, style: Style, matrix: Matrix): number {
  let overflow = halfStroke(style, matrix) * cornerFactor(geometry, style);
  const ownOverhang = kindOf(geometry).overhang?.(geometry);
  if (ownOverhang) overflow += ownOverhang * axisScale(matrix);
  if (hasMarkers(style)) overflow = Math.max(overflow, markerOverflow(style) * axisScale(matrix));
  return style.filter ? filteredOverflow(style.filter, geometryBounds(geometry, matrix), overflow, matrix) : overflow;
}

/** The overflow of a shape or group with these `bounds` on the page, which would be `overflow` without its filter. */
export function filteredOverflow(filter: Filter, bounds: Box, overflow: number, matrix: Matrix): number {
  const toRegion = overhang(transformBox(matrix, filter.region), bounds);
  return fillsRegion(filter) ? toRegion : Math.min(toRegion, overflow + filterSpread(filter) * axisScale(matrix));
}

/** A box that holds all the paint of a shape tree, whose parent `outer` takes to the page. */
export function treeVisualBounds(shapeTree: ShapeTree, outer: Matrix): Box {
  const { geometry, style = NO_STYLE, children = [] } = shapeTree;
  if (shapeTree.hidden) return EMPTY_BOX;
  const matrix = multiply(outer, shapeTree.transform ?? IDENTITY);
  if (geometry.kind !== 'group') return grow(geometryBounds(geometry, matrix), paintOverflow(geometry, style, matrix));
  const box = treesVisualBounds(children, matrix);
  return style.filter ? grow(box, filteredOverflow(style.filter, box, 0, matrix)) : box;
}

/** The union of the `treeVisualBounds` of several trees. */
export function treesVisualBounds(shapeTrees: readonly ShapeTree[], outer: Matrix): Box {
  let box = EMPTY_BOX;
  for (const shapeTree of shapeTrees) box = union(box, treeVisualBounds(shapeTree, outer));
  return box;
}

/** Mitres and square caps stick out further than half the width. */
function cornerFactor({ kind }: Geometry, style: Style): number {
  if (kind === 'ellipse') return 1;
  if (kind === 'rect' || kind === 'line' || style.lineJoin) return Math.SQRT2;
  return Math.max(Math.SQRT2, style.miterLimit ?? 4);
}

function markerOverflow(style: Style): number {
  const markers = [style.markerStart, style.markerMid, style.markerEnd];
  return Math.max(...markers.map((marker) => (marker ? markerRadius(marker) * markerScale(marker, style) : 0)));
}

const radii = new WeakMap<Marker, number>();

/** How far a marker's paint goes from its vertex, whichever way it points. */
export function markerRadius(marker: Marker): number {
  return getOrCreate(radii, marker, () => {
    const box = treesVisualBounds(marker.content, IDENTITY);
    return isEmpty(box) ? 0 : Math.hypot(Math.max(-box.left, box.right), Math.max(-box.top, box.bottom));
  });
}
