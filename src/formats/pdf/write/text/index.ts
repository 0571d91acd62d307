/**
 * Text in a plain colour is set in embedded fonts. Any other is drawn as outlines, or as pixels if no font has its
 * characters, with the same text laid invisibly on top so that it can still be selected and found.
 */
import { getOrCreate } from '../../../../base/maps';
import { intersection, intersects, transformBox } from '../../../../geometry/box';
import { determinant, meanScale, multiply, scaling, type Matrix } from '../../../../geometry/matrix';
import { tracePath } from '../../../../geometry/paths/path';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import { boxOutline } from '../../../../model/kinds/rect';
import type { Text } from '../../../../model/kinds/text';
import { DEFAULT_PAINT_ORDER, type Style } from '../../../../model/style';
import { decorationBoxes, layoutText, runMatrix, type TextRun } from '../../../../model/text/layout';
import { paintTextRuns, runVisualBounds } from '../../../../paint/paint-text';
import { paintTrees } from '../../../../paint/paint-trees';
import { hex16, real, reals, textString } from '../../syntax';
import { alphaOf, setColor } from '../color';
import { drawRaster } from '../image';
import { drawShape } from '../shape';
import type { PdfTarget } from '../target';
import { embeddedFaces } from './font-choice';
import { FontSubset } from './font-subset';
import { shapeSpan, type GlyphRun, type PlacedGlyph } from './shaping';

/** PDF's text rendering modes. */
const FILLED = 0;
const INVISIBLE = 3;

/** What a style may hold that does not apply to glyphs. */
const NOT_FOR_TEXT: Style = { fillRule: undefined, markerStart: undefined, markerMid: undefined, markerEnd: undefined };

export async function drawText(outer: PdfTarget, text: Text, shapeStyle: Style, matrix: Matrix): Promise<void> {
  for (const run of layoutText(text)) {
    const { span } = run;
    const style = span.style ?? shapeStyle;
    const toPage = multiply(matrix, runMatrix(run));
    const visualBounds = transformBox(toPage, runVisualBounds(run, style));
    if (span.font.size === 0 || determinant(toPage) === 0 || !intersects(visualBounds, outer.area)) continue;
    const target = { ...outer, area: intersection(visualBounds, outer.area) };
    const glyphs = await shapeSpan(span);
    const mode = target.textOnly ? INVISIBLE : await drawBehindGlyphs(target, run, glyphs, style, matrix);
    for (const glyphRun of glyphs) showGlyphs(target, glyphRun, multiply(target.view, toPage), mode);
  }
}

/** Draws whatever showing the glyphs will not, and returns the mode to show them in. */
async function drawBehindGlyphs(
  target: PdfTarget,
  run: TextRun,
  glyphs: GlyphRun[],
  style: Style,
  matrix: Matrix,
): Promise<number> {
  const { fill, stroke, fillOpacity } = style;
  const embedded = embeddedFaces(run.span.font);
  const screenGlyphs = embedded.length > 0 ? await shapeSpan(run.span, embedded) : glyphs;
  if (screenGlyphs.some((glyphRun) => glyphRun.glyphs.some(({ glyph }) => glyph.id === 0))) {
    target.pdf.losses.note('Pieces of text were turned into pixels, since no font for PDF has their characters');
    drawRaster(target, (surface) => paintTextRuns(surface, [run], style, matrix, paintTrees));
    return INVISIBLE;
  }
  const isPlain = typeof fill === 'string' && stroke === undefined && embedded.length === 0;
  if (!isPlain) await drawGlyphOutlines(target, screenGlyphs, style, matrix, runMatrix(run));
  for (const box of decorationBoxes(run)) {
    await drawOutline(target, style, matrix, (path) => tracePath(boxOutline(box), path, runMatrix(run)));
  }
  if (!isPlain) return INVISIBLE;
  const isVisible = setColor(target.content, 'fill', fill, fillOpacity);
  return isVisible ? FILLED : INVISIBLE;
}

/** A canvas strokes one glyph at a time, which shows where see-through strokes overlap. */
async function drawGlyphOutlines(
  target: PdfTarget,
  runs: readonly GlyphRun[],
  style: Style,
  matrix: Matrix,
  toShape: Matrix,
): Promise<void> {
  const { stroke, strokeOpacity = 1, paintOrder = DEFAULT_PAINT_ORDER } = style;
  const isOpaque = stroke === undefined || (typeof stroke === 'string' && alphaOf(stroke) * strokeOpacity === 1);
  const singles = runs.flatMap((run) => run.glyphs.map((glyph) => [{ ...run, glyphs: [glyph] }]));
  for (const part of paintOrder) {
    if (part === 'markers' || style[part] === undefined) continue;
    const pieces = part === 'fill' || isOpaque ? [runs] : singles;
    for (const piece of pieces) {
      await drawOutline(target, { ...style, paintOrder: [part] }, matrix, (path) => traceGlyphs(path, piece, toShape));
    }
  }
}

function drawOutline(
  target: PdfTarget,
  style: Style,
  matrix: Matrix,
  trace: (path: PathBuilder) => void,
): Promise<void> {
  const builder = new PathBuilder();
  trace(builder);
  return drawShape(target, { kind: 'path', path: builder.build() }, { ...style, ...NOT_FOR_TEXT }, matrix);
}

/** The matrix from the glyph's em square, in which y runs upwards, to its text run. */
function emMatrix({ width, size, slant }: GlyphRun, { x, y }: PlacedGlyph): Matrix {
  return [width, 0, slant * size, -size, x, y];
}

function traceGlyphs(path: PathBuilder, runs: readonly GlyphRun[], toShape: Matrix): void {
  for (const run of runs) {
    for (const placed of run.glyphs) {
      const outline = new PathBuilder();
      placed.glyph.path.toFunction()(outline);
      const toEm = scaling(1 / run.face.unitsPerEm);
      tracePath(outline.build(), path, multiply(toShape, multiply(emMatrix(run, placed), toEm)));
    }
  }
}

function showGlyphs({ content, pdf }: PdfTarget, run: GlyphRun, toStream: Matrix, mode: number): void {
  const { face, glyphs, actualText } = run;
  if (glyphs.length === 0) return;
  const font = getOrCreate(pdf.fonts, face, () => new FontSubset(pdf.file, face));
  const size = run.size * meanScale(toStream);
  content.setAskew(false);
  if (actualText) content.write(`/Span << /ActualText ${textString(actualText)} >> BDC`);
  content.write(`BT ${content.nameOf('Font', font.ref)} ${real(size)} Tf ${mode} Tr`);
  for (const stretch of splitByBaseline(glyphs)) {
    const textMatrix = multiply(multiply(toStream, emMatrix(run, stretch[0])), scaling(1 / size));
    content.write(`${reals(textMatrix)} Tm ${glyphArray(font, run, stretch)} TJ`);
  }
  content.write(actualText ? 'ET EMC' : 'ET');
}

/** Splits the glyphs wherever one is raised or lowered, as a mark may be. */
function splitByBaseline(glyphs: readonly PlacedGlyph[]): PlacedGlyph[][] {
  const stretches: PlacedGlyph[][] = [];
  for (const glyph of glyphs) {
    const last = stretches.at(-1);
    if (last?.[0].y === glyph.y) last.push(glyph);
    else stretches.push([glyph]);
  }
  return stretches;
}

/** The operand of `TJ` for glyphs on one baseline. A number in it moves the next glyph back, in thousandths of an em. */
function glyphArray(font: FontSubset, run: GlyphRun, glyphs: readonly PlacedGlyph[]): string {
  let items = '';
  let advance = 0;
  for (const placed of glyphs) {
    const back = Math.round(advance - (1000 * (placed.x - glyphs[0].x)) / run.width);
    if (back) items += `>${back}<`;
    items += hex16(font.codeOf(placed));
    advance += (1000 * placed.glyph.advanceWidth) / run.face.unitsPerEm - back;
  }
  return `[<${items}>]`;
}
