/** Makes canvas gradients, and unrolls repeating gradients into plain ones, which PDF needs too. */
import type { Box } from '../../geometry/box';
import { invert, meanScale, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import type { CanvasContext } from '../../model/graphics';
import type { Color, Gradient, LinearGradient, RadialGradient } from '../../model/style';
import type { CanvasPaint } from './context-state';

/** A canvas cannot repeat a gradient, so the stops are repeated for as far as it can be seen, up to this many. */
const MAX_STOPS = 8192;

/** A stretch of a gradient, counted in runs. A run is one repeat of the stops, and the gradient itself is the run from 0 to 1. */
type Runs = readonly [first: number, end: number];

/**
 * `matrix` takes the gradient to the context's coordinates, and must keep circles round if the gradient is radial.
 * `visible` is in the gradient's coordinates.
 */
export function canvasGradient(context: CanvasContext, gradient: Gradient, matrix: Matrix, visible: Box): CanvasPaint {
  if (isFlat(gradient) || !invert(matrix)) return gradient.stops.at(-1)?.color ?? 'transparent';
  const { runs, stops } = unrolled(gradient, visible);
  const result =
    gradient.type === 'linear'
      ? createLinear(context, gradient, matrix, runs)
      : createRadial(context, gradient, matrix, runs);
  for (const { offset, color } of stops) result.addColorStop(offset, color);
  return result;
}

/** Whether the gradient shows nothing but its last colour. */
export function isFlat(gradient: Gradient): boolean {
  const isPoint = gradient.type === 'linear' ? gradient.x1 === gradient.x2 && gradient.y1 === gradient.y2 : !gradient.r;
  return isPoint || gradient.stops.length < 2;
}

/** The runs that cover `visible`, and the stops of one gradient that spans them all. */
export function unrolled(gradient: Gradient, visible: Box): { runs: Runs; stops: Gradient['stops'] } {
  const { stops, spread } = gradient;
  const [first, needed] = runsOver(gradient, visible);
  const count = clamp(needed - first, 1, Math.ceil(MAX_STOPS / stops.length));
  const whole = spread ? [{ ...stops[0], offset: 0 }, ...stops, { ...stops[stops.length - 1], offset: 1 }] : stops;
  const mirrored = whole.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  // Inside the focal circle the runs go on only until the circles have shrunk to a point.
  const start = gradient.type === 'radial' && first < 0 ? Math.max(first, vanishingRun(gradient)) : first;
  const firstOffset = first - start;
  const all = [];
  for (let run = 0; run < count; run++) {
    const isMirrored = spread === 'reflect' && (first + run) % 2 !== 0;
    for (const { offset, color } of isMirrored ? mirrored : whole) {
      all.push({ offset: Math.min(1, (firstOffset + run + offset) / (firstOffset + count)), color });
    }
  }
  return { runs: [start, first + count], stops: fromZero(all) };
}

function runsOver(gradient: Gradient, { left, top, right, bottom }: Box): Runs {
  if (!gradient.spread) return [0, 1];
  const corners = [
    { x: left, y: top },
    { x: left, y: bottom },
    { x: right, y: top },
    { x: right, y: bottom },
  ];
  return gradient.type === 'linear' ? linearRuns(gradient, corners) : radialRuns(gradient, corners);
}

/** Cuts off the stops that lie before 0. */
function fromZero(stops: Gradient['stops']): Gradient['stops'] {
  const index = stops.findIndex(({ offset }) => offset >= 0);
  if (index <= 0) return stops;
  const before = stops[index - 1];
  const after = stops[index];
  const color = mixColors(before.color, after.color, before.offset / (before.offset - after.offset));
  return [{ offset: 0, color }, ...stops.slice(index)];
}

function mixColors(from: Color, to: Color, share: number): Color {
  const channel = (color: Color, at: number): number => parseInt(color.slice(at, at + 2) || 'ff', 16);
  const levels = [1, 3, 5, 7].map((at) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share));
  return `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
}

/** The run at which the radius is 0. */
function vanishingRun({ r, fr }: RadialGradient): number {
  return r > fr && fr > 0 ? -fr / (r - fr) : 0;
}

function linearRuns({ x1, y1, x2, y2 }: LinearGradient, corners: Point[]): Runs {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const places = corners.map(({ x, y }) => ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy));
  return [Math.floor(Math.min(...places)), Math.ceil(Math.max(...places))];
}

function radialRuns(gradient: RadialGradient, corners: Point[]): Runs {
  const { cx, cy, r, fx, fy, fr } = gradient;
  const farthest = Math.max(...corners.map(({ x, y }) => Math.hypot(x - fx, y - fy)));
  // The circles crowd together on the side to which the focus is shifted.
  const minGrowth = Math.max(r - fr - Math.hypot(cx - fx, cy - fy), r / 100);
  return [Math.floor(vanishingRun(gradient)), Math.ceil(farthest / minGrowth)];
}

function createLinear(
  context: CanvasContext,
  { x1, y1, x2, y2 }: LinearGradient,
  matrix: Matrix,
  runs: Runs,
): CanvasGradient {
  // Lines of one colour must stay square to the gradient, so its slope is transformed, not its far end.
  const [a, b, c, d] = invert(matrix)!;
  const dx = x2 - x1;
  const dy = y2 - y1;
  const slopeX = a * dx + b * dy;
  const slopeY = c * dx + d * dy;
  const stride = (dx * dx + dy * dy) / (slopeX * slopeX + slopeY * slopeY);
  const { x, y } = transformPoint(matrix, { x: x1, y: y1 });
  const at = (run: number): [number, number] => [x + slopeX * stride * run, y + slopeY * stride * run];
  return context.createLinearGradient(...finite([...at(runs[0]), ...at(runs[1])] as const));
}

function createRadial(context: CanvasContext, gradient: RadialGradient, matrix: Matrix, runs: Runs): CanvasGradient {
  const { cx, cy, r, fx, fy, fr } = gradient;
  const circle = (run: number): [number, number, number] => {
    const { x, y } = transformPoint(matrix, { x: fx + (cx - fx) * run, y: fy + (cy - fy) * run });
    return [x, y, Math.max(0, fr + (r - fr) * run) * meanScale(matrix)];
  };
  return context.createRadialGradient(...finite([...circle(runs[0]), ...circle(runs[1])] as const));
}

/** A canvas throws on numbers that overflowed. */
function finite<T extends readonly number[]>(values: T): T {
  return values.map((value) => (Number.isFinite(value) ? value : 0)) as unknown as T;
}
