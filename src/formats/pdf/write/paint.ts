/** Gradients and patterns. */
import { grow, heightOf, intersection, isEmpty, transformBox, widthOf, type Box } from '../../../geometry/box';
import { IDENTITY, invert, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import type { Color, Gradient, Pattern } from '../../../model/style';
import { isFlat, unrolled } from '../../../paint/canvas/gradient';
import type { PdfFile, Ref } from '../file';
import { MIN_STEP, real, reals, rectangle } from '../syntax';
import { alphaOf, rgbOf, setColor, type PaintPart } from './color';
import { Content } from './content';
import { setMask, storeForm, storeGroup, viewOf, type Target } from './target';
import { drawTrees } from './trees';

export interface PaintUse<P = Gradient | Pattern> {
  readonly part: PaintPart;
  readonly paint: P;
  readonly opacity: number;
  /** From the shape to the page. */
  readonly matrix: Matrix;
  /** Holds all that is to be painted, on the page. */
  readonly ink: Box;
}

/**
 * Where a tile fills its step exactly, readers round it to whole pixels, and the pattern drifts. With a hair's breadth
 * of gap they place each repeat truly, which is too slow for more than this many.
 */
const MAX_EXACT_REPEATS = 5000;

/** Outside its ends a gradient has the colours that its function has at them, so each end gets this much to itself. */
const EDGE = 1e-5;
const DOMAIN = `/Domain [${-EDGE} ${1 + EDGE}]`;

type Mark = (target: Target) => void;

/** Sets the paint, and has `mark` fill or stroke with it. */
export async function withPaint(outer: Target, use: PaintUse, mark: Mark): Promise<void> {
  const { paint } = use;
  const target = { ...outer, area: intersection(outer.area, use.ink) };
  if (isEmpty(target.area) || !invert(multiply(use.matrix, paint.transform))) return;
  if (paint.type === 'pattern') await withPattern(target, { ...use, paint }, mark);
  else if (!isFlat(paint)) await withGradient(target, { ...use, paint }, mark);
  else if (setColor(target.content, use.part, paint.stops.at(-1)?.color ?? '#00000000', use.opacity)) mark(target);
}

function setPattern(content: Content, part: PaintPart, pattern: Ref): void {
  const name = content.nameOf('Pattern', pattern);
  content.set(part, part === 'fill' ? `/Pattern cs ${name} scn` : `/Pattern CS ${name} SCN`);
}

async function withGradient(target: Target, use: PaintUse<Gradient>, mark: Mark): Promise<void> {
  const { part, paint, opacity } = use;
  const { content, job } = target;
  const toPage = multiply(use.matrix, paint.transform);
  const { runs, stops } = unrolled(paint, transformBox(invert(toPage)!, target.area));
  const shading = (rgb: (color: Color) => string): Ref =>
    storeShading(job.file, paint, runs, storeRamp(job.file, stops, rgb), multiply(target.view, toPage));
  const alpha = alphaOf(stops[0].color);
  const fades = stops.some(({ color }) => alphaOf(color) !== alpha);
  content.save();
  if (fades) {
    // Shadings are opaque. A second one, in greys, masks the first.
    const grays = shading((color) => reals(Array<number>(3).fill(alphaOf(color))));
    await setMask(target, 'Luminosity', (mask) => {
      setPattern(mask.content, 'fill', grays);
      mask.content.box(transformBox(mask.view, mask.area));
      mask.content.write('f');
    });
  }
  content.setAlpha(fades ? opacity : opacity * alpha);
  setPattern(content, part, shading(rgbOf));
  mark(target);
  content.restore();
}

/** The function from a place between 0 and 1 to its colour. */
function storeRamp(file: PdfFile, stops: Gradient['stops'], rgb: (color: Color) => string): Ref {
  const places = [-EDGE, ...stops.map(({ offset }) => offset), 1 + EDGE];
  const colors = [stops[0], ...stops, stops[stops.length - 1]].map(({ color }) => rgb(color));
  const blends: Ref[] = [];
  const ends: number[] = [];
  for (let i = 1; i < places.length; i++) {
    if (places[i] - (ends.at(-1) ?? places[0]) < EDGE / 100) continue;
    blends.push(file.add(`<< /FunctionType 2 /Domain [0 1] /N 1 /C0 [${colors[i - 1]}] /C1 [${colors[i]}] >>`));
    ends.push(places[i]);
  }
  const pieces = `/Functions [${blends.join(' ')}] /Encode [${blends.map(() => '0 1').join(' ')}]`;
  return file.add(`<< /FunctionType 3 ${DOMAIN} /Bounds [${reals(ends.slice(0, -1))}] ${pieces} >>`);
}

function storeShading(file: PdfFile, gradient: Gradient, runs: readonly number[], ramp: Ref, toStream: Matrix): Ref {
  // Measuring from the gradient's start keeps the numbers small, however far it is from the origin.
  const isLinear = gradient.type === 'linear';
  const [x, y] = isLinear ? [gradient.x1, gradient.y1] : [gradient.fx, gradient.fy];
  const coordinates = runs.flatMap((run) =>
    isLinear
      ? [(gradient.x2 - x) * run, (gradient.y2 - y) * run]
      : [(gradient.cx - x) * run, (gradient.cy - y) * run, Math.max(0, gradient.fr + (gradient.r - gradient.fr) * run)],
  );
  const shading = file.add(
    `<< /ShadingType ${isLinear ? 2 : 3} /ColorSpace /DeviceRGB /Coords [${reals(coordinates)}] ${DOMAIN} ` +
      `/Function ${ramp} /Extend [true true] >>`,
  );
  return file.add(
    `<< /PatternType 2 /Shading ${shading} /Matrix [${reals(multiply(toStream, [1, 0, 0, 1, x, y]))}] >>`,
  );
}

async function withPattern(target: Target, use: PaintUse<Pattern>, mark: Mark): Promise<void> {
  const { part, paint, opacity } = use;
  if (!(widthOf(paint.tile) > 0 && heightOf(paint.tile) > 0)) return;
  const pattern = await storePattern(target, paint, multiply(use.matrix, paint.transform));
  const tile = (on: Target): void => {
    on.content.setAlpha(1);
    setPattern(on.content, part, pattern);
    mark(on);
  };
  if (opacity === 1) return tile(target);
  // Readers disagree on whether opacity applies to a tile as a whole.
  const group = await storeGroup(target, tile);
  target.content.setAlpha(opacity);
  target.content.place(group);
}

async function storePattern(target: Target, pattern: Pattern, toPage: Matrix): Promise<Ref> {
  const { job } = target;
  const { tile } = pattern;
  const view = viewOf(tile);
  const cell = transformBox(view, tile);
  const repeats = areaOf(target.area) / (areaOf(tile) * meanScale(toPage) ** 2);
  const box = rectangle(repeats > MAX_EXACT_REPEATS ? cell : grow(cell, -MIN_STEP));
  const entries =
    `/PatternType 1 /PaintType 1 /TilingType 2 /BBox ${box} /XStep ${real(cell.right)} /YStep ${real(cell.bottom)} ` +
    `/Matrix [${reals(multiply(multiply(target.view, toPage), invert(view)!))}]`;
  const stored = job.patterns.get(pattern) ?? new Map<string, Ref>();
  job.patterns.set(pattern, stored);
  if (!stored.has(entries)) {
    const inside = { job, content: new Content(job.file), view, area: tile, point: target.point / meanScale(toPage) };
    await drawTrees(inside, pattern.content, IDENTITY);
    // Some readers misplace the gradients and patterns inside a tile, unless they are in a form.
    const content = new Content(job.file);
    content.place(storeForm(inside, false));
    stored.set(entries, content.store(`${entries} ${content.resourcesEntry()}`));
  }
  return stored.get(entries)!;
}

function areaOf(box: Box): number {
  return widthOf(box) * heightOf(box);
}
