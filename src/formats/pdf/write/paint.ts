/** Writes gradients as shadings, and patterns as tiling patterns. */
import { getOrCreate } from '../../../base/maps';
import { grow, heightOf, intersection, isEmpty, transformBox, widthOf, type Box } from '../../../geometry/box';
import { IDENTITY, invert, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import type { Color, Gradient, Pattern } from '../../../model/style';
import { isFlat, unrolled } from '../../../paint/canvas/gradient';
import type { PdfFile, Ref } from '../file';
import { MIN_STEP, real, reals, rectangle } from '../syntax';
import { alphaOf, rgbOf, setColor, type PaintPart } from './color';
import { ContentStream } from './content';
import { setMask, storeForm, storeGroup, streamViewOf, type PdfTarget } from './target';

export interface PaintUse<P = Gradient | Pattern> {
  readonly part: PaintPart;
  readonly paint: P;
  readonly opacity: number;
  /** The matrix from the shape to the page. */
  readonly matrix: Matrix;
  /** A box on the page around all that is to be painted. */
  readonly visualBounds: Box;
}

/**
 * Where a tile fills its step exactly, readers round it to whole pixels, and the pattern drifts. With a tiny gap
 * they place each repeat exactly, which is too slow for more than this many repeats.
 */
const MAX_EXACT_REPEATS = 5000;

/** A shading extends the colours at the ends of its domain, so the domain has this margin of flat colour at each end. */
const DOMAIN_MARGIN = 1e-5;
const DOMAIN = `/Domain [${-DOMAIN_MARGIN} ${1 + DOMAIN_MARGIN}]`;

/** Writes a path and the operator that fills or strokes it. */
type DrawPath = (target: PdfTarget) => void;

/** Sets the paint, and has `drawPath` fill or stroke with it. */
export async function withPaint(outer: PdfTarget, use: PaintUse, drawPath: DrawPath): Promise<void> {
  const { paint } = use;
  const target = { ...outer, area: intersection(outer.area, use.visualBounds) };
  if (isEmpty(target.area) || !invert(multiply(use.matrix, paint.transform))) return;
  if (paint.type === 'pattern') return withPattern(target, { ...use, paint }, drawPath);
  if (!isFlat(paint)) return withGradient(target, { ...use, paint }, drawPath);
  const lastColor = paint.stops.at(-1)?.color ?? '#00000000';
  if (setColor(target.content, use.part, lastColor, use.opacity)) drawPath(target);
}

function setPattern(content: ContentStream, part: PaintPart, pattern: Ref): void {
  const name = content.nameOf('Pattern', pattern);
  content.set(part, part === 'fill' ? `/Pattern cs ${name} scn` : `/Pattern CS ${name} SCN`);
}

async function withGradient(target: PdfTarget, use: PaintUse<Gradient>, drawPath: DrawPath): Promise<void> {
  const { part, paint, opacity } = use;
  const { content, pdf } = target;
  const toPage = multiply(use.matrix, paint.transform);
  const { runs, stops } = unrolled(paint, transformBox(invert(toPage)!, target.area));
  const shading = (rgb: (color: Color) => string): Ref =>
    storeShading(pdf.file, paint, runs, storeRamp(pdf.file, stops, rgb), multiply(target.view, toPage));
  const alpha = alphaOf(stops[0].color);
  const hasVaryingAlpha = stops.some(({ color }) => alphaOf(color) !== alpha);
  content.save();
  if (hasVaryingAlpha) {
    // Shadings are opaque. A second one, in greys, masks the first.
    const grays = shading((color) => reals(Array<number>(3).fill(alphaOf(color))));
    await setMask(target, 'Luminosity', (mask) => {
      setPattern(mask.content, 'fill', grays);
      mask.content.box(transformBox(mask.view, mask.area));
      mask.content.write('f');
    });
  }
  content.setAlpha(hasVaryingAlpha ? opacity : opacity * alpha);
  setPattern(content, part, shading(rgbOf));
  drawPath(target);
  content.restore();
}

/** Stores the function that gives the colour at each offset from 0 to 1. */
function storeRamp(file: PdfFile, stops: Gradient['stops'], rgb: (color: Color) => string): Ref {
  const offsets = [-DOMAIN_MARGIN, ...stops.map(({ offset }) => offset), 1 + DOMAIN_MARGIN];
  const colors = [stops[0], ...stops, stops[stops.length - 1]].map(({ color }) => rgb(color));
  const segments: Ref[] = [];
  const ends: number[] = [];
  for (let i = 1; i < offsets.length; i++) {
    if (offsets[i] - (ends.at(-1) ?? offsets[0]) < DOMAIN_MARGIN / 100) continue;
    segments.push(file.add(`<< /FunctionType 2 /Domain [0 1] /N 1 /C0 [${colors[i - 1]}] /C1 [${colors[i]}] >>`));
    ends.push(offsets[i]);
  }
  const pieces = `/Functions [${segments.join(' ')}] /Encode [${segments.map(() => '0 1').join(' ')}]`;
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

async function withPattern(target: PdfTarget, use: PaintUse<Pattern>, drawPath: DrawPath): Promise<void> {
  const { part, paint, opacity } = use;
  if (!(widthOf(paint.tile) > 0 && heightOf(paint.tile) > 0)) return;
  const pattern = await storePattern(target, paint, multiply(use.matrix, paint.transform));
  const drawTiled = (on: PdfTarget): void => {
    on.content.setAlpha(1);
    setPattern(on.content, part, pattern);
    drawPath(on);
  };
  if (opacity === 1) return drawTiled(target);
  // Readers disagree on whether opacity applies to a tile as a whole.
  const group = await storeGroup(target, drawTiled);
  target.content.setAlpha(opacity);
  target.content.place(group);
}

async function storePattern(target: PdfTarget, pattern: Pattern, toPage: Matrix): Promise<Ref> {
  const { pdf } = target;
  const { tile } = pattern;
  const view = streamViewOf(tile);
  const cell = transformBox(view, tile);
  const repeats = areaOf(target.area) / (areaOf(tile) * meanScale(toPage) ** 2);
  const box = rectangle(repeats > MAX_EXACT_REPEATS ? cell : grow(cell, -MIN_STEP));
  const entries =
    `/PatternType 1 /PaintType 1 /TilingType 2 /BBox ${box} /XStep ${real(cell.right)} /YStep ${real(cell.bottom)} ` +
    `/Matrix [${reals(multiply(multiply(target.view, toPage), invert(view)!))}]`;
  const stored = getOrCreate(pdf.patterns, pattern, () => new Map<string, Ref>());
  if (!stored.has(entries)) {
    const paperPoint = target.paperPoint / meanScale(toPage);
    const inside = { pdf, content: new ContentStream(pdf.file), view, area: tile, paperPoint };
    await pdf.drawTrees(inside, pattern.content, IDENTITY);
    // Some readers misplace the gradients and patterns inside a tile, unless they are in a form.
    const content = new ContentStream(pdf.file);
    content.place(storeForm(inside, false));
    stored.set(entries, content.store(`${entries} ${content.resourcesEntry()}`));
  }
  return stored.get(entries)!;
}

function areaOf(box: Box): number {
  return widthOf(box) * heightOf(box);
}
