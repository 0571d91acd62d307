/** Draws what tools and snapping have to show. The numbers beside it belong to the interface. */
import type { Feedback } from '../../editor/tool';
import { otherAxis } from '../../geometry/alignment';
import { boxBetween, grow } from '../../geometry/box';
import { segmentAlong } from '../../geometry/distances';
import { IDENTITY } from '../../geometry/matrix';
import { minus, plus, type Segment } from '../../geometry/vector';
import type { MotionResult } from '../../model/ecs/motion';
import type { OverlayColors } from './overlay';
import type { OverlayPen } from './pen';

/** Sizes are in CSS pixels. */
const HANDLE = 7;
const TOUCH_HANDLE = 13;
const TICK = 3;
const CROSS_RADIUS = 5;

export function drawSnaps(pen: OverlayPen, { snapLines, snapPoint }: MotionResult, { guide }: OverlayColors): void {
  for (const { axis, at, from, to } of snapLines) {
    pen.fill(boxBetween(...segmentAlong(otherAxis(axis), from, to, at)), guide);
  }
  if (!snapPoint) return;
  const size = CROSS_RADIUS * pen.pixel;
  const cross = [size, -size].map((y): Segment => [minus(snapPoint, { x: size, y }), plus(snapPoint, { x: size, y })]);
  pen.lines(cross, guide, 1.5);
}

export function drawFeedback(pen: OverlayPen, feedback: Feedback, colors: OverlayColors, touch: boolean): void {
  const { marquee, outlines = [], controlLines = [], handles = [], measures = [] } = feedback;
  const { accent, guide, onAccent } = colors;
  for (const { path, matrix = IDENTITY } of outlines) pen.outline(path, matrix, accent, 1.5);
  pen.lines(controlLines, accent);
  for (const [from, to] of measures) {
    const tick = TICK * pen.pixel;
    const isLevel = from.y === to.y;
    pen.fill(boxBetween(from, to), guide);
    for (const end of [from, to]) pen.fill(grow(boxBetween(end, end), isLevel ? 0 : tick, isLevel ? tick : 0), guide);
  }
  if (marquee) {
    pen.fill(marquee, accent, 0.08);
    pen.frames([marquee], accent);
  }
  const size = touch ? TOUCH_HANDLE : HANDLE;
  for (const isRound of [false, true]) {
    const alike = handles.filter(({ round = false }) => round === isRound);
    const places = alike.map(({ at }) => at);
    const hollowPlaces = alike.filter(({ selected }) => !selected).map(({ at }) => at);
    // A disc must be a little larger than a square to look the same size.
    const outerSize = isRound ? size + 2 : size;
    pen.dots(places, outerSize, accent, isRound);
    pen.dots(hollowPlaces, outerSize - 2, onAccent, isRound);
  }
}
