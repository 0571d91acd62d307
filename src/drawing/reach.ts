/** How far paint goes beyond a shape's geometry. The index and the tiles rely on it never being too little. */
import { axisScale, type Matrix } from '../geometry/matrix';
import { kindOf, type Geometry } from './kinds';
import { strokeWidthOf, type Style } from './style';

/** Half the stroke's width on the page, for a shape that `matrix` takes to the page. */
export function halfStroke(style: Style, matrix: Matrix): number {
  return (strokeWidthOf(style) / 2) * (style.nonScalingStroke ? 1 : axisScale(matrix));
}

export function reachOf(geometry: Geometry, style: Style, matrix: Matrix): number {
  const overhang = kindOf(geometry).overhang?.(geometry) ?? 0;
  return halfStroke(style, matrix) * cornerFactor(geometry, style) + (overhang && overhang * axisScale(matrix));
}

/** Mitres and square caps stick out further than half the width. */
function cornerFactor({ kind }: Geometry, style: Style): number {
  if (kind === 'ellipse') return 1;
  if (kind === 'rect' || kind === 'line' || style.lineJoin) return Math.SQRT2;
  return Math.max(Math.SQRT2, style.miterLimit ?? 4);
}
