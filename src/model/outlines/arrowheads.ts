/** The built-in arrowheads. Each is measured in stroke widths and points along x, with the line's end at the origin. */
import type { Geometry } from '../kinds';
import type { Color, Marker } from '../style';

const pointsOf = (...numbers: number[]): Float64Array => Float64Array.from(numbers);

/** A polyline or line is stroked, and anything else is filled. Solid tips reach far enough to cover the line's end. */
const HEADS = {
  arrow: { kind: 'polyline', points: pointsOf(-6, -4, 0, 0, -6, 4) },
  triangle: { kind: 'polygon', points: pointsOf(-7, -3.5, 1.25, 0, -7, 3.5) },
  diamond: { kind: 'polygon', points: pointsOf(-3.5, 0, 0, -3.5, 3.5, 0, 0, 3.5) },
  circle: { kind: 'ellipse', cx: 0, cy: 0, rx: 3, ry: 3 },
  bar: { kind: 'line', x1: 0, y1: -4, x2: 0, y2: 4 },
} satisfies Record<string, Geometry>;

export type ArrowheadName = keyof typeof HEADS;

export const ARROWHEAD_NAMES = Object.keys(HEADS) as readonly ArrowheadName[];

/** Makes a marker that serves as `markerStart` and as `markerEnd`. */
export function arrowhead(name: ArrowheadName, color: Color): Marker {
  const geometry: Geometry = HEADS[name];
  const isOpen = geometry.kind === 'polyline' || geometry.kind === 'line';
  const style = isOpen ? ({ stroke: color, lineCap: 'round', lineJoin: 'round' } as const) : { fill: color };
  return { type: 'marker', orient: 'auto-start-reverse', scalesWithStroke: true, content: [{ geometry, style }] };
}

/** Which built-in head `marker` is, in whatever colour. Returns `undefined` for any other marker. */
export function arrowheadName(marker: Marker | undefined): ArrowheadName | undefined {
  if (!marker?.scalesWithStroke || marker.content.length !== 1) return undefined;
  const signature = signatureOf(marker.content[0].geometry);
  return ARROWHEAD_NAMES.find((name) => signatureOf(HEADS[name]) === signature);
}

function signatureOf(geometry: Geometry): string {
  return Object.entries(geometry).sort().join();
}
