/**
 * Text in a plain colour is set in embedded fonts. Any other is drawn as outlines, or as pixels if no font has its
 * characters, with the same text laid invisibly on top so that it can still be selected and found.
 */
import { intersection, intersects, transformBox } from '../../../../geometry/box';
import { determinant, meanScale, multiply, scaling, type Matrix } from '../../../../geometry/matrix';
import { tracePath } from '../../../../geometry/paths/path';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import { boxOutline } from '../../../../model/kinds/rect';
import type { Text } from '../../../../model/kinds/text';
import { DEFAULT_PAINT_ORDER, type Style } from '../../../../model/style';
import { decorationBoxes, layoutText, runMatrix, type TextRun } from '../../../../model/text/layout';
import { paintRuns, runVisualBounds } from '../../../../paint/paint-text';
import { hex16, real, reals, textString } from '../../syntax';
import { alphaOf, setColor } from '../color';
import { drawRaster } from '../image';
import { drawShape } from '../shape';
import type { Target } from '../target';
import { ownFaces } from './font-choice';
import { FontSubset } from './font-subset';
import { shapeSpan, type GlyphRun, type PlacedGlyph } from './shaping';

/** PDF's text rendering modes. */
const FILLED = 0;
const INVISIBLE = 3;

/** What a style may hold that does not apply to glyphs. */
const NOT_FOR_TEXT: Style = { fillRule: undefined, markerStart: undefined, markerMid: undefined, markerEnd: undefined };

export async function drawText(outer: Target, text: Text, shapeStyle: Style, matrix: Matrix): Promise<void> {
  for (const run of layoutText(text)) {
    const { span } = run;
    const style = span.style ?? shapeStyle;
    const toPage = multiply(matrix, runMatrix(run));
    const ink = transformBox(toPage, runVisualBounds(run, style));
    if (span.font.size === 0 || determinant(toPage) === 0 || !intersects(ink, outer.area)) continue;
    const target = { ...outer, area: intersection(ink, outer.area) };
    const glyphs = await shapeSpan(span);
    const mode = target.textOnly ? INVISIBLE : await prepare(target, run, glyphs, style, matrix);
    for (const glyphRun of glyphs) showGlyphs(target, glyphRun, multiply(target.view, toPage), mode);
  }
}

/** Draws whatever showing the glyphs will not, and returns the mode to show them in. */
async function prepare(
  target: Target,
  run: TextRun,
  glyphs: GlyphRun[],
  style: Style,
  matrix: Matrix,
): Promise<number> {
  const { fill, stroke, fillOpacity } = style;
  const own = ownFaces(run.span.font);
  const seen = own.length > 0 ? await shapeSpan(run.span, own) : glyphs;
  if (seen.some((glyphRun) => glyphRun.glyphs.some(({ glyph }) => glyph.id === 0))) {
    target.job.losses.note('Pieces of text were turned into pixels, since no font for PDF has their characters');
    drawRaster(target, (surface) => paintRuns(surface, [run], style, matrix));
    return INVISIBLE;
  }
  const isPlain = typeof fill === 'string' && stroke === undefined && own.length === 0;
  if (!isPlain) await drawGlyphOutlines(target, seen, style, matrix, runMatrix(run));
  for (const box of decorationBoxes(run)) {
    await drawOutline(target, style, matrix, (path) => tracePath(boxOutline(box), path, runMatrix(run)));
  }
  return isPlain && setColor(target.content, 'fill', fill, fillOpacity) ? FILLED : INVISIBLE;
}

/** A canvas strokes one glyph at a time, which shows where see-through strokes overlap. */
async function drawGlyphOutlines(
  target: Target,
  runs: readonly GlyphRun[],
  style: Style,
  matrix: Matrix,
  toShape: Matrix,
): Promise<void> {
  const { stroke, strokeOpacity = 1, paintOrder = DEFAULT_PAINT_ORDER } = style;
  const isSolid = stroke === undefined || (typeof stroke === 'string' && alphaOf(stroke) * strokeOpacity === 1);
  const singles = runs.flatMap((run) => run.glyphs.map((glyph) => [{ ...run, glyphs: [glyph] }]));
  for (const part of paintOrder) {
    if (part === 'markers' || style[part] === undefined) continue;
    for (const piece of part === 'fill' || isSolid ? [runs] : singles) {
      await drawOutline(target, { ...style, paintOrder: [part] }, matrix, (path) => traceGlyphs(path, piece, toShape));
    }
  }
}

function drawOutline(target: Target, style: Style, matrix: Matrix, trace: (path: PathBuilder) => void): Promise<void> {
  const builder = new PathBuilder();
  trace(builder);
  return drawShape(target, { kind: 'path', path: builder.build() }, { ...style, ...NOT_FOR_TEXT }, matrix);
}

/** From the glyph's em square, in which y runs upwards, to its text run. */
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

function showGlyphs({ content, job }: Target, run: GlyphRun, toStream: Matrix, mode: number): void {
  const { face, glyphs, actualText } = run;
  if (glyphs.length === 0) return;
  if (!job.fonts.has(face)) job.fonts.set(face, new FontSubset(job.file, face));
  const font = job.fonts.get(face)!;
  const size = run.size * meanScale(toStream);
  content.setAskew(false);
  if (actualText) content.write(`/Span << /ActualText ${textString(actualText)} >> BDC`);
  content.write(`BT ${content.nameOf('Font', font.ref)} ${real(size)} Tf ${mode} Tr`);
  // Glyphs on one level go into one array. A number in it moves the next glyph back, in thousandths of an em.
  for (let i = 0; i < glyphs.length;) {
    const first = glyphs[i];
    let items = '';
    for (let pen = 0; i < glyphs.length && glyphs[i].y === first.y; i++) {
      const back = Math.round(pen - (1000 * (glyphs[i].x - first.x)) / run.width);
      items += `${back ? `>${back}<` : ''}${hex16(font.codeOf(glyphs[i]))}`;
      pen += (1000 * glyphs[i].glyph.advanceWidth) / face.unitsPerEm - back;
    }
    content.write(`${reals(multiply(multiply(toStream, emMatrix(run, first)), scaling(1 / size)))} Tm [<${items}>] TJ`);
  }
  content.write(actualText ? 'ET EMC' : 'ET');
}
