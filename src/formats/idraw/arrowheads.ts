/** Converts between idraw's arrowheads and markers. */
import type { ShapeTree } from '../../model/shape';
import type { Marker, Paint, Style } from '../../model/style';

export interface Arrowhead {
  readonly length: number;
  readonly width: number;
  readonly closed: boolean;
  /** The stroke of the line that it ends. */
  readonly pen: Style;
  readonly fill?: Paint;
}

/** The tip of the stroked outline is on the line's end. A filled head reaches to the outer edge of that stroke. */
export function markerOf({ length, width, closed, pen, fill }: Arrowhead): Marker {
  const corners = (tip: number, scale: number): Float64Array =>
    Float64Array.of(tip - length * scale, (width * scale) / 2, tip, 0, tip - length * scale, (-width * scale) / 2);
  const stroke = pen.strokeWidth ?? 1;
  const miter = (stroke * Math.hypot(length, width / 2)) / width;
  const outline: ShapeTree = { geometry: { kind: closed ? 'polygon' : 'polyline', points: corners(0, 1) }, style: pen };
  const body: ShapeTree = {
    geometry: { kind: 'polygon', points: corners(miter, 1 + (miter + stroke / 2) / length) },
    style: { fill },
  };
  return { type: 'marker', orient: 'auto-start-reverse', content: fill === undefined ? [outline] : [body, outline] };
}

/** This is the reverse of `markerOf`. It returns `undefined` for any other marker. */
export function arrowheadOf({ content, orient, scalesWithStroke }: Marker): Arrowhead | undefined {
  const { geometry, style: pen, transform } = content.at(-1) ?? {};
  if (orient !== 'auto-start-reverse' || scalesWithStroke || content.length > 2 || transform || !pen || pen.fill) {
    return undefined;
  }
  if (geometry?.kind !== 'polyline' && geometry?.kind !== 'polygon') return undefined;
  const [back, side, ...rest] = geometry.points;
  if (!(back < 0 && side > 0) || rest.join() !== [0, 0, back, -side].join()) return undefined;
  const fill = content.length === 2 ? content[0].style?.fill : undefined;
  return { length: -back, width: 2 * side, closed: geometry.kind === 'polygon', pen, fill };
}
