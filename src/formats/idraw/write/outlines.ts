/** Turns geometry into records, without their brush, colours and pattern. Each matrix leads to the drawing's units. */
import { heightOf, widthOf } from '../../../geometry/box';
import { axisScale, multiply, transformPoint, type Matrix } from '../../../geometry/matrix';
import { flatten, type Polyline } from '../../../geometry/paths/flatten';
import { CUBIC, pathBounds, VERB_LENGTH, type Path } from '../../../geometry/paths/path';
import { outlineOf, type Geometry } from '../../../model/kinds';
import { OPEN_RECORDS } from '../dialect';
import { transformField } from './fields';

export interface IdrawOutline {
  readonly kind: string;
  /** The transform, and the values after it. */
  readonly text: string;
}

const RECORD_OF_KIND = { polyline: 'MLine', polygon: 'Poly', spline: 'BSpl', closedSpline: 'CBSpl' } as const;
/** How far the lines that replace a curve may stray from it: in pixels, and as a share of its size. */
const FLATNESS = 0.05;
const RELATIVE_FLATNESS = 0.002;
const MAX_COORDINATE = 1e7;

/** The one record that holds `geometry` exactly, if there is one. */
export function exactOutline(geometry: Geometry, matrix: Matrix): IdrawOutline | undefined {
  switch (geometry.kind) {
    case 'line':
      return throughPoints('Line', transformed([geometry.x1, geometry.y1, geometry.x2, geometry.y2], matrix));
    case 'rect':
      if (geometry.rx && geometry.ry) return undefined;
      return sizedOutline('Rect', geometry.x, geometry.y + geometry.height, geometry.width, geometry.height, matrix);
    case 'ellipse':
      // The record has no radius of 0.
      if (geometry.rx === 0 || geometry.ry === 0) return undefined;
      return sizedOutline('Elli', geometry.cx, geometry.cy, geometry.rx, geometry.ry, matrix);
    case 'polyline':
    case 'polygon':
    case 'spline':
    case 'closedSpline':
      return geometry.points.length < 4
        ? undefined
        : throughPoints(RECORD_OF_KIND[geometry.kind], transformed(geometry.points, matrix));
    default:
      return undefined;
  }
}

/**
 * idraw has no Bézier curves and no holes. Each subpath becomes straight lines; all together make one polygon to fill.
 */
export function flatOutlines(
  geometry: Geometry,
  matrix: Matrix,
): { edges: IdrawOutline[]; area: () => IdrawOutline; isCurved: boolean } {
  const path = outlineOf(geometry);
  const box = pathBounds(path, matrix);
  const tolerance = Math.min(FLATNESS, Math.max(widthOf(box), heightOf(box)) * RELATIVE_FLATNESS);
  const lines = flatten(path, matrix, tolerance).filter((line) => line.length >= 4);
  const edges = lines.map((line) => {
    const closed = line.length > 6 && line[0] === line.at(-2) && line[1] === line.at(-1);
    return closed
      ? throughPoints('Poly', line.slice(0, -2))
      : throughPoints(line.length === 4 ? 'Line' : 'MLine', line);
  });
  return { edges, area: () => rings(lines), isCurved: hasCurves(path) };
}

function hasCurves(path: Path): boolean {
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) if (path[i] === CUBIC) return true;
  return false;
}

function transformed(points: ArrayLike<number>, matrix: Matrix): number[] {
  const result: number[] = [];
  for (let i = 0; i + 1 < points.length; i += 2) {
    const { x, y } = transformPoint(matrix, { x: points[i], y: points[i + 1] });
    result.push(x, y);
  }
  return result;
}

/** idraw reads only integers. This is the power of ten that makes `lengths` fine enough when they are rounded. */
function magnification(lengths: readonly number[]): number {
  const longest = lengths.reduce((max, length) => Math.max(max, Math.abs(length)), 0);
  if (longest < 1e-4) return 1;
  const isWhole = longest >= 1 && lengths.every((length) => Math.abs(length - Math.round(length)) < 1e-4);
  const wanted = isWhole ? 1 : Math.max(100, 10 ** Math.ceil(Math.log10(100 / longest)));
  return Math.min(wanted, 10 ** Math.floor(Math.log10(MAX_COORDINATE / longest)));
}

function sizedOutline(kind: string, x: number, y: number, width: number, height: number, matrix: Matrix): IdrawOutline {
  const scale = axisScale(matrix) || 1;
  const factor = scale * magnification([width * scale, height * scale]);
  const minLength = kind === 'Elli' ? 1 : 0;
  const across = Math.max(minLength, Math.round(Math.abs(width) * factor));
  const up = Math.max(minLength, Math.round(Math.abs(height) * factor));
  const transform = multiply(matrix, [1 / factor, 0, 0, -1 / factor, x, y]);
  return { kind, text: `${transformField(transform)}%I\n0 0 ${across} ${up} ${kind}\n` };
}

/** Rounds points to pairs of integers. They are measured from the first point, which keeps them small. */
function rounded(points: readonly number[]): { pairs: string[]; factor: number; transform: Matrix } {
  const offsets = points.map((value, i) => value - points[i % 2]);
  const factor = magnification(offsets);
  const whole = offsets.map((offset) => Math.round(offset * factor) + 0);
  const pairs = Array.from({ length: whole.length / 2 }, (_, i) => `${whole[2 * i]} ${whole[2 * i + 1]}`);
  return { pairs, factor, transform: [1 / factor, 0, 0, 1 / factor, points[0], points[1]] };
}

function throughPoints(kind: string, points: readonly number[]): IdrawOutline {
  const { pairs, factor, transform } = rounded(points);
  const values = kind === 'Line' ? `%I\n${pairs.join(' ')} Line\n` : listed(pairs, kind);
  return { kind, text: transformField(transform) + values + (OPEN_RECORDS.includes(kind) ? `%I ${factor}\n` : '') };
}

function listed(pairs: readonly string[], operator: string): string {
  return `%I ${pairs.length}\n${pairs.join('\n')}\n${pairs.length} ${operator}\n`;
}

/** Goes round each ring in turn and comes back the same way, so that the steps between the rings enclose nothing. */
function rings(lines: readonly Polyline[]): IdrawOutline {
  const { pairs, transform } = rounded(lines.flat());
  let at = 0;
  const closedRings = lines.map((line) => {
    const [start, ...rest] = pairs.slice(at, at + line.length / 2);
    at += line.length / 2;
    // The prologue takes a return to the start for the end of the ring, so one that carries on begins anew.
    return [start, ...rest.flatMap((pair) => (pair === start ? [pair, pair] : pair)), start];
  });
  const wayBack = closedRings
    .slice(1, -1)
    .reverse()
    .flatMap(([start]) => [start, start]);
  return { kind: 'Poly', text: transformField(transform) + listed([...closedRings.flat(), ...wayBack], 'Rings') };
}
