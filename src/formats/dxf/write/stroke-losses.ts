/** Says whether a stroke's ends and corners look the same in DXF, where their shape follows from the kind of line. */
import type { Point } from '../../../geometry/point';
import { distance } from '../../../geometry/vector';
import { outlineOf, type Geometry } from '../../../model/kinds';
import type { Style } from '../../../model/style';
import { subpathsOf } from '../subpaths';

const DEFAULT_MITER_LIMIT = 4;

/** A line weight has round ends, unless it has dashes and no dots. A polyline with a width is cut off square. */
export function keepsCaps(geometry: Geometry, style: Style, isWide: boolean, dashes: readonly number[]): boolean {
  const isRound = !isWide && (dashes.length === 0 || dashes.includes(0));
  if (style.lineCap === (isRound ? 'round' : undefined)) return true;
  if (style.dash) return false;
  const hasLength = (controls: readonly Point[]): boolean => controls.some((at) => distance(at, controls[0]) > 0);
  return subpathsOf(outlineOf(geometry)).every(({ closed, controls }) => closed && hasLength(controls));
}

/** A line weight has round corners, and a polyline with a width has mitred ones. */
export function keepsJoins(
  geometry: Geometry,
  { lineJoin, miterLimit = DEFAULT_MITER_LIMIT }: Style,
  isWide: boolean,
): boolean {
  if (geometry.kind === 'line' || (geometry.kind === 'ellipse' && geometry.rx > 0 && geometry.ry > 0)) return true;
  return isWide ? !lineJoin && miterLimit === DEFAULT_MITER_LIMIT : lineJoin === 'round';
}
