/** Where a path's markers go. */
import { multiply, rotation, type Matrix } from '../../geometry/matrix';
import { tracePath, type Path } from '../../geometry/paths/path';
import type { Marker, Style } from '../style';

export interface PlacedMarker {
  readonly marker: Marker;
  /** The transform from the marker's coordinates to the shape's. */
  readonly matrix: Matrix;
}

/** A vertex of a path, with the directions, in degrees, in which the path arrives and leaves. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  arriving?: number;
  leaving?: number;
}

export function hasMarkers(style: Style): boolean {
  return (style.markerStart ?? style.markerMid ?? style.markerEnd) !== undefined;
}

export function markerScale(marker: Marker, style: Style): number {
  return marker.scalesWithStroke ? style.strokeWidth || 1 : 1;
}

/** Returns the markers of a path, in painting order. */
export function placeMarkers(path: Path, style: Style): PlacedMarker[] {
  const vertices = verticesOf(path);
  const placed: PlacedMarker[] = [];
  const place = (marker: Marker | undefined, vertex: Vertex, isStart = false): void => {
    if (!marker) return;
    const reversal = isStart && marker.orient === 'auto-start-reverse' ? 180 : 0;
    const angle = typeof marker.orient === 'number' ? marker.orient : bisector(vertex) + reversal;
    const scale = markerScale(marker, style);
    placed.push({ marker, matrix: multiply([scale, 0, 0, scale, vertex.x, vertex.y], rotation(angle)) });
  };
  vertices.forEach((vertex, i) => {
    if (i === 0) place(style.markerStart, vertex, true);
    if (i === vertices.length - 1) place(style.markerEnd, vertex);
    else if (i > 0) place(style.markerMid, vertex);
  });
  return placed;
}

function bisector({ arriving, leaving }: Vertex): number {
  if (arriving === undefined || leaving === undefined) return arriving ?? leaving ?? 0;
  return (arriving + leaving) / 2 + (Math.abs(arriving - leaving) >= 180 ? 180 : 0);
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex;
  const bezierCurveTo = (x1: number, y1: number, x2: number, y2: number, x: number, y: number): void => {
    const from = vertices[vertices.length - 1];
    const chord = direction(x - from.x, y - from.y);
    from.leaving = direction(x1 - from.x, y1 - from.y) ?? direction(x2 - from.x, y2 - from.y) ?? chord;
    vertices.push({ x, y, arriving: direction(x - x2, y - y2) ?? direction(x - x1, y - y1) ?? chord ?? from.arriving });
  };
  const lineTo = (x: number, y: number): void => bezierCurveTo(x, y, x, y, x, y);
  const closePath = (): void => {
    lineTo(start.x, start.y);
    const end = vertices[vertices.length - 1];
    end.leaving = start.leaving;
    start.arriving = end.arriving;
  };
  const moveTo = (x: number, y: number): void => {
    start = { x, y };
    vertices.push(start);
  };
  tracePath(path, { moveTo, lineTo, bezierCurveTo, closePath });
  return vertices;
}

function direction(x: number, y: number): number | undefined {
  return x === 0 && y === 0 ? undefined : (Math.atan2(y, x) * 180) / Math.PI;
}
