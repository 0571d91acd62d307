/** Our PDF, as PDFium draws it, shows what the screen shows, or the writer lists the difference. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { about, rotation } from '../../../../src/geometry/matrix';
import type { Drawing } from '../../../../src/model/drawing';
import type { Geometry } from '../../../../src/model/kinds';
import type { ShapeTree } from '../../../../src/model/shape';
import type { Style } from '../../../../src/model/style';
import { seeded } from '../../support/seed';
import { mismatch } from '../pdf/mismatch';
import { colorAt, drawingOf as drawingOfSvg, pdfOf } from '../pdf/reader';
import { averagedDown, MAX_DIFFERENCE, screenPicture } from './compare';
import { drawingOf, drawings, drawingsWith, FEATURES } from './drawings';
import './fonts';

const SIZE = 200;
const FULL_SIZE = 800;
/** Of 255. */
const TOLERANCE = 24;
/** A hairline is a pixel on the screen and a quarter of a point on paper, so its shade differs more. */
const HAIRLINE_TOLERANCE = 56;
/** The canvas hints its letters and a PDF does not, which moves a thin outline by a part of a pixel. */
const OUTLINED_TEXT_TOLERANCE = 48;

/** These losses leave the picture as it is, so they excuse nothing. */
const UNSEEN = /^(Shapes with filter effects were turned into pixels|CMYK images were converted)/;

async function compare(drawing: Drawing, screen = drawing, tolerance = TOLERANCE, size = SIZE) {
  const pdf = await pdfOf(drawing);
  // PDFium rounds a pattern's tile to whole pixels, which only a larger picture makes up for.
  const enlargement = pdf.source.includes('/PatternType 1') ? 4 : 2;
  const side = size * enlargement;
  const picture = averagedDown(await pdf.picture(side, side), enlargement);
  pdf.close();
  const wrong = mismatch(picture, averagedDown(await screenPicture(screen, side), enlargement), tolerance);
  return { wrong, losses: pdf.warnings.filter((warning) => !UNSEEN.test(warning)) };
}

/** By the start of a warning, what takes its feature out of a style. */
const REMOVALS: Record<string, (style: Style) => Style> = {
  'Square dots': (style) => ({ ...style, dash: style.dash?.map((length) => length || 1) }),
  'Curves that turn back': (style) => ({ ...style, lineJoin: 'round' }),
};

function restyled(shapeTrees: readonly ShapeTree[], change: (style: Style) => Style): ShapeTree[] {
  return shapeTrees.map((shapeTree) => ({
    ...shapeTree,
    style: change(shapeTree.style ?? {}),
    children: shapeTree.children && restyled(shapeTree.children, change),
  }));
}

function toleranceFor({ geometry, style, children = [] }: ShapeTree): number {
  const ofMembers = children.map(toleranceFor);
  if (style?.stroke === undefined) return Math.max(TOLERANCE, ...ofMembers);
  if (style.strokeWidth === 0) return HAIRLINE_TOLERANCE;
  return Math.max(geometry.kind === 'text' ? OUTLINED_TEXT_TOLERANCE : TOLERANCE, ...ofMembers);
}

/**
 * Rasterisers shade the pixels along an edge differently, above all where a line runs over itself. In a larger picture
 * that counts for less, while a real difference stays. So a drawing that fails the quick comparison is judged at full size.
 */
async function compareTrees(shapeTrees: ShapeTree[]) {
  const drawing = drawingOf(shapeTrees);
  const tolerance = Math.max(TOLERANCE, ...shapeTrees.map(toleranceFor));
  const quick = await compare(drawing, drawing, tolerance);
  return quick.wrong <= MAX_DIFFERENCE ? quick : compare(drawing, drawing, tolerance, FULL_SIZE);
}

/** A listed loss excuses only its own feature, which is taken out of the drawing. The rest must still match. */
async function check(shapeTrees: ShapeTree[]): Promise<void> {
  let result = await compareTrees(shapeTrees);
  const listed = Object.keys(REMOVALS).filter((start) => result.losses.some((loss) => loss.startsWith(start)));
  if (listed.length > 0) {
    result = await compareTrees(listed.reduce((rest, start) => restyled(rest, REMOVALS[start]), shapeTrees));
  }
  expect(result.losses).toEqual([]);
  expect(result.wrong).toBeLessThanOrEqual(MAX_DIFFERENCE);
}

it('matches for random drawings', async () => {
  const features = FEATURES.filter((feature) => feature !== 'filters');
  await fc.assert(fc.asyncProperty(drawings([...features, 'photos']), check), seeded(1, 30));
});

it('matches for degenerate outlines', async () => {
  const shapeTrees = drawingsWith(['degenerate', 'caps', 'joins', 'fillRules', 'translucency']);
  await fc.assert(fc.asyncProperty(shapeTrees, check), seeded(2, 20));
});

it('matches for filters', async () => {
  const { seed, numRuns } = seeded(3, 20);
  // Each filter becomes millions of pixels, so these runs are few.
  const shapeTrees = drawingsWith(['filters', 'opacity', 'clips']);
  await fc.assert(fc.asyncProperty(shapeTrees, check), { seed, numRuns: Math.ceil(numRuns / 20) });
});

const THICK = 'fill="none" stroke="navy" stroke-width="30"';

it.each([
  ['a closed line, which has no caps', `<path d="M50 100h100z" ${THICK} stroke-linecap="round"/>`],
  ['a line that is closed after its return', `<path d="M50 100h100h-100z" ${THICK} stroke-linecap="square"/>`],
  ['square caps on no length', `<path d="M50 100z M150 100h0" ${THICK} stroke-linecap="square"/>`],
  ['a straight curve that turns back', `<path d="M100 100C100 0 100 200 100 150" ${THICK} stroke-linejoin="round"/>`],
  [
    'a slanted curve that goes straight back',
    `<path d="M160 40C40 100 40 100 160 40" ${THICK} stroke-linejoin="round"/>`,
  ],
  ['a cusp', `<path d="M40 160C160 40 40 40 160 160" ${THICK} stroke-linejoin="round"/>`],
  ['a fill of points in a row', '<path d="M20 100H180H90z M100 20C100 60 100 90 100 180"/>'],
  ['a fill with spikes', '<path d="M10 100H90v20h20V100H190H110V90H90V100z"/>'],
  ['a bare line beside an area', '<path d="M10 10h20v20z M10 100H190"/>'],
  [
    'see-through strokes of glyphs that overlap',
    `<text x="20" y="120" font-family="Arimo" font-size="60" ${THICK} stroke-opacity=".4">Plan</text>`,
  ],
])('matches for %s', async (_, body) => {
  expect((await compare(await drawingOfSvg(body))).wrong).toBeLessThanOrEqual(MAX_DIFFERENCE);
});

it.each([10, 37, 100, 200, 315])('matches for round joins that turn straight back, at %d degrees', async (angle) => {
  const pen = `${THICK} stroke-linejoin="round" transform="rotate(${angle} 100 100)"`;
  for (const outline of ['M160 100C40 100 40 100 160 100', 'M50 100h100z', 'M50 100h100h-60']) {
    const { wrong } = await compare(await drawingOfSvg(`<path d="${outline}" ${pen}/>`));
    expect(wrong, outline).toBeLessThanOrEqual(MAX_DIFFERENCE);
  }
});

it.each<Geometry>([
  { kind: 'rect', x: 100, y: 100, width: 0, height: 0 },
  { kind: 'ellipse', cx: 100, cy: 100, rx: 0, ry: 0 },
])('matches for the caps of a $kind without size', async (geometry) => {
  await check([{ geometry, style: { stroke: '#000000', strokeWidth: 30, lineCap: 'round' } }]);
});

it.each([10, 30])('matches for a turn that is far tighter than its stroke of %d px is wide', async (strokeWidth) => {
  const points = Float64Array.of(127, 80, 115, 65, 126, 155, 180, 139, 58, 159);
  const geometry: Geometry = { kind: 'closedSpline', points };
  const transform = about({ x: 100, y: 100 }, rotation(81));
  const drawing = drawingOf([{ geometry, transform, style: { stroke: '#a020c0', strokeWidth } }]);
  const { wrong, losses } = await compare(drawing);
  expect(losses).toEqual([]);
  expect(wrong).toBeLessThanOrEqual(MAX_DIFFERENCE / 10);
});

it('lists square dots in a dashed line', async () => {
  const drawing = await drawingOfSvg(
    `<path d="M20 20L180 180" ${THICK} stroke-dasharray="0 60" stroke-linecap="square"/>`,
  );
  expect((await compare(drawing)).losses).toEqual([expect.stringMatching(/^Square dots/)]);
});

it('lists the blunt tip of a cusp', async () => {
  const drawing = await drawingOfSvg(`<path d="M40 160C160 40 40 40 160 160" ${THICK}/>`);
  expect((await compare(drawing)).losses).toEqual([expect.stringMatching(/^Curves that turn back/)]);
});

it('leaves no dark fringe where an image becomes clear', async () => {
  const whiteThenClear = 'data:image/gif;base64,R0lGODlhAgABAIAAAP///wAAACH5BAEAAAEALAAAAAACAAEAAAICRAoAOw==';
  const pdf = await pdfOf(await drawingOfSvg(`<image y="95" width="20" height="10" href="${whiteThenClear}"/>`));
  expect(Math.min(...colorAt(await pdf.picture(200, 200), 10, 100))).toBeGreaterThan(250);
});

it.each([
  [
    'a colour',
    '<circle cx="100" cy="100" r="50" fill="#5aa047"/>',
    '<circle cx="100" cy="100" r="50" fill="#30a047"/>',
  ],
  ['a thin line', '<path d="M20 100H180" stroke="black" stroke-width=".5"/>', ''],
  ['a cap', `<path d="M50 100h100" ${THICK}/>`, `<path d="M50 100h100" ${THICK} stroke-linecap="round"/>`],
])('notices a difference of %s', async (_, written, shown) => {
  for (const size of [SIZE, FULL_SIZE]) {
    const { wrong } = await compare(await drawingOfSvg(written), await drawingOfSvg(shown), TOLERANCE, size);
    expect(wrong).toBeGreaterThan(MAX_DIFFERENCE);
  }
});
