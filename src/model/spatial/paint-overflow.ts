/** How far paint goes beyond a shape's geometry. The index and the tiles rely on it never being too little. */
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

export function paintOverflow(geometry: Geometry, style: Style, matrix: Matrix): number {
  const lean = kindOf(geometry).overhang?.(geometry) ?? 0;
  let reach = halfStroke(style, matrix) * cornerFactor(geometry, style) + (lean && lean * axisScale(matrix));
  if (hasMarkers(style)) reach = Math.max(reach, markerReach(style) * axisScale(matrix));
  return style.filter ? filteredOverflow(style.filter, geometryBounds(geometry, matrix), reach, matrix) : reach;
}

/** The reach of a shape or group with these `bounds` on the page, which would be `reach` without its filter. */
export function filteredOverflow(filter: Filter, bounds: Box, reach: number, matrix: Matrix): number {
  const toRegion = overhang(transformBox(matrix, filter.region), bounds);
  return fillsRegion(filter) ? toRegion : Math.min(toRegion, reach + filterSpread(filter) * axisScale(matrix));
}

/** A box that holds all the paint of a figure, whose parent `outer` takes to the page. */
export function treeVisualBounds(shapeTree: ShapeTree, outer: Matrix): Box {
  const { geometry, style = NO_STYLE, children = [] } = shapeTree;
  if (shapeTree.hidden) return EMPTY_BOX;
  const matrix = multiply(outer, shapeTree.transform ?? IDENTITY);
  if (geometry.kind !== 'group') return grow(geometryBounds(geometry, matrix), paintOverflow(geometry, style, matrix));
  const ink = children.reduce((box, child) => union(box, treeVisualBounds(child, matrix)), EMPTY_BOX);
  return style.filter ? grow(ink, filteredOverflow(style.filter, ink, 0, matrix)) : ink;
}

/** Mitres and square caps stick out further than half the width. */
function cornerFactor({ kind }: Geometry, style: Style): number {
  if (kind === 'ellipse') return 1;
  if (kind === 'rect' || kind === 'line' || style.lineJoin) return Math.SQRT2;
  return Math.max(Math.SQRT2, style.miterLimit ?? 4);
}

function markerReach(style: Style): number {
  const markers = [style.markerStart, style.markerMid, style.markerEnd];
  return Math.max(...markers.map((marker) => (marker ? markerRadius(marker) * markerScale(marker, style) : 0)));
}

const radii = new WeakMap<Marker, number>();

/** How far a marker's paint goes from its vertex, whichever way it points. */
export function markerRadius(marker: Marker): number {
  let radius = radii.get(marker);
  if (radius !== undefined) return radius;
  const ink = marker.content.reduce((box, shapeTree) => union(box, treeVisualBounds(shapeTree, IDENTITY)), EMPTY_BOX);
  radius = isEmpty(ink) ? 0 : Math.hypot(Math.max(-ink.left, ink.right), Math.max(-ink.top, ink.bottom));
  radii.set(marker, radius);
  return radius;
}
