import { limitError } from '../../../base/errors';
import { boxAt, heightOf, transformBox, widthOf, type Box } from '../../../geometry/box';
import { IDENTITY, invert, meanScale, multiply, scaling, translation, type Matrix } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { boxOutline } from '../../../model/kinds/rect';
import { loadResources } from '../../../paint/resources';
import type { Writer } from '../../format';
import { extractOf } from '../../shared/extract';
import { Losses } from '../../shared/losses';
import { colorOption, positiveOption } from '../../shared/options';
import { POINTS_PER_PIXEL } from '../../shared/postscript';
import { checkPrintSettings, layOutSheets, PAPERS, type SheetLayout } from '../../sheets';
import { PdfFile, type Ref } from '../file';
import { real, reals, textString } from '../syntax';
import { ContentStream } from './content';
import { drawShape } from './shape';
import { storeForm, streamViewOf, type PdfExport, type PdfTarget } from './target';
import { drawDrawing, drawTrees } from './trees';

/** In units, which are points unless the page says how many points a unit is. */
const MAX_PAGE_SIDE = 14_400;
const MAX_UNIT = 75_000;

/** What is rasterised gets 300 dots an inch, and more in a small drawing, which is likely to be enlarged. */
const RASTER_PIXELS_PER_POINT = 300 / 72;
const MIN_RASTER_SIDE = 2000;

/**
 * Options: `print`, the `PrintSettings`, without which the file is one page of the drawing's own size; `scale`;
 * `background`, a CSS colour; `ids`, to show only those shapes.
 */
export const writePdf: Writer = async (drawing, options) => {
  const { area, without } = extractOf(drawing, options.ids);
  const backgrounds = [colorOption(options, 'background'), drawing.page.background];
  const layout = layOut(area, positiveOption(options, 'scale') ?? 1, options.print);
  await loadResources(drawing);

  const file = new PdfFile();
  const paperPoint = PIXELS_PER_UNIT.pt / meanScale(layout.sheets[0]);
  const pdf: PdfExport = {
    file,
    fonts: new Map(),
    images: new Map(),
    patterns: new Map(),
    oversize: Math.max(layout.width, layout.height) / (PAPERS.A0.height + 1),
    pixelsPerPoint: Math.max(
      RASTER_PIXELS_PER_POINT,
      (MIN_RASTER_SIDE * paperPoint) / Math.max(widthOf(area), heightOf(area)),
    ),
    losses: new Losses(),
    drawTrees,
  };
  const artwork: PdfTarget = { pdf, content: new ContentStream(file), view: streamViewOf(area), area, paperPoint };
  await drawDrawing(artwork, drawing, without);
  for (const font of pdf.fonts.values()) font.store();

  const sheet = { ...artwork, content: new ContentStream(file) };
  for (const fill of backgrounds) await drawShape(sheet, { kind: 'path', path: boxOutline(area) }, { fill }, IDENTITY);
  sheet.content.setAlpha(1);
  // A group keeps blend modes from mixing with the background, but makes some printers rasterise the page.
  sheet.content.place(storeForm(artwork, !!pdf.hasBlends));

  const pages = storePages(file, sheet.content, layout, invert(artwork.view)!);
  const catalog = file.add(`<< /Type /Catalog /Pages ${pages} /ViewerPreferences << /PrintScaling /None >> >>`);
  const { title } = drawing.page;
  const titleEntry = title ? ` /Title ${textString(title)}` : '';
  const info = file.add(`<< /Producer (Plumbdraw)${titleEntry} >>`);
  return { blob: file.finish(catalog, info), warnings: pdf.losses.warnings };
};

function layOut(area: Box, scale: number, print: unknown): SheetLayout {
  const toCorner = multiply(scaling(scale), translation(-area.left, -area.top));
  const { right: width, bottom: height } = transformBox(toCorner, area);
  if (print === undefined) return { width, height, sheets: [toCorner] };
  const layout = layOutSheets(boxAt(0, 0, width, height), checkPrintSettings(print));
  return { ...layout, sheets: layout.sheets.map((sheet) => multiply(sheet, toCorner)) };
}

/** Every page sets its own transform and then runs the same `content`, which `toPage` takes to the drawing's page. */
function storePages(
  file: PdfFile,
  content: ContentStream,
  { width, height, sheets }: SheetLayout,
  toPage: Matrix,
): Ref {
  const unit = Math.ceil((Math.max(width, height) * POINTS_PER_PIXEL) / MAX_PAGE_SIDE);
  if (unit > MAX_UNIT) throw limitError('The side of a PDF page, in points,', MAX_UNIT * MAX_PAGE_SIDE);
  const scale = POINTS_PER_PIXEL / unit;
  const toPaper: Matrix = [scale, 0, 0, -scale, 0, height * scale];
  const userUnit = unit > 1 ? ` /UserUnit ${real(unit)}` : '';
  const size = `/MediaBox [0 0 ${reals([width * scale, height * scale])}]${userUnit}`;
  const sharedStream = content.store('');
  const tree = file.reserve();
  const pages = sheets.map((sheet) => {
    const transformStream = file.addStream('', `${reals(multiply(toPaper, multiply(sheet, toPage)))} cm\n`);
    return file.add(
      `<< /Type /Page /Parent ${tree} ${size} /Contents [${transformStream} ${sharedStream}] ${content.resourcesEntry()} >>`,
    );
  });
  return file.fill(tree, `<< /Type /Pages /Count ${pages.length} /Kids [${pages.join(' ')}] >>`);
}
