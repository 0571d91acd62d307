import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { pathBounds, type Path } from '../../geometry/paths/path';
import { ellipse } from './ellipse';
import { group } from './group';
import { image } from './image';
import type { Kind } from './kind';
import { line } from './line';
import { path } from './path';
import { closedSpline, polygon, polyline, spline } from './points';
import { rect } from './rect';
import { text } from './text';

/** Files store a kind as its place in this list, so a new kind goes at the end. */
const REGISTERED = { group, rect, ellipse, line, polyline, polygon, spline, closedSpline, path, text, image };

export type KindName = keyof typeof REGISTERED;
export type Geometry = ReturnType<(typeof REGISTERED)[KindName]['unpack']>;

/** The kinds, by the number in the `kind` column. */
export const KINDS = Object.values(REGISTERED) as readonly Kind<Geometry>[];
export const KIND_NAMES = Object.keys(REGISTERED) as readonly KindName[];
export const KIND_CODE = Object.fromEntries(KIND_NAMES.map((name, code) => [name, code])) as Record<KindName, number>;

export function kindOf(geometry: Geometry): Kind<Geometry> {
  return KINDS[KIND_CODE[geometry.kind]];
}

export function outlineOf(geometry: Geometry): Path {
  return kindOf(geometry).outline(geometry);
}

/** The tight box of `geometry` taken through `matrix`. */
export function geometryBounds(geometry: Geometry, matrix: Matrix): Box {
  const kind = kindOf(geometry);
  return kind.bounds ? kind.bounds(geometry, matrix) : pathBounds(kind.outline(geometry), matrix);
}
