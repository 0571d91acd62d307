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
import { Content } from './content';
import { drawShape } from './shape';
import { storeForm, viewOf, type PdfExport, type Target } from './target';
import { drawDrawing } from './trees';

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
  const point = PIXELS_PER_UNIT.pt / meanScale(layout.sheets[0]);
  const job: PdfExport = {
    file,
    fonts: new Map(),
    images: new Map(),
    patterns: new Map(),
    oversize: Math.max(layout.width, layout.height) / (PAPERS.A0.height + 1),
    density: Math.max(RASTER_PIXELS_PER_POINT, (MIN_RASTER_SIDE * point) / Math.max(widthOf(area), heightOf(area))),
    losses: new Losses(),
  };
  const picture: Target = { job, content: new Content(file), view: viewOf(area), area, point };
  await drawDrawing(picture, drawing, without);
  for (const font of job.fonts.values()) font.store();

  const sheet = { ...picture, content: new Content(file) };
  for (const fill of backgrounds) await drawShape(sheet, { kind: 'path', path: boxOutline(area) }, { fill }, IDENTITY);
  sheet.content.setAlpha(1);
  // A group keeps blend modes from mixing with the background, but makes some printers rasterise the page.
  sheet.content.place(storeForm(picture, !!job.hasBlends));

  const pages = storePages(file, sheet.content, layout, invert(picture.view)!);
  const catalog = file.add(`<< /Type /Catalog /Pages ${pages} /ViewerPreferences << /PrintScaling /None >> >>`);
  const { title } = drawing.page;
  const info = file.add(`<< /Producer (Plumbdraw)${title ? ` /Title ${textString(title)}` : ''} >>`);
  return { blob: file.finish(catalog, info), warnings: job.losses.warnings };
};

function layOut(area: Box, scale: number, print: unknown): SheetLayout {
  const toCorner = multiply(scaling(scale), translation(-area.left, -area.top));
  const { right: width, bottom: height } = transformBox(toCorner, area);
  if (print === undefined) return { width, height, sheets: [toCorner] };
  const layout = layOutSheets(boxAt(0, 0, width, height), checkPrintSettings(print));
  return { ...layout, sheets: layout.sheets.map((sheet) => multiply(sheet, toCorner)) };
}

/** Every page sets its own transform and then runs the same `content`, which `toPage` takes to the drawing's page. */
function storePages(file: PdfFile, content: Content, { width, height, sheets }: SheetLayout, toPage: Matrix): Ref {
  const unit = Math.ceil((Math.max(width, height) * POINTS_PER_PIXEL) / MAX_PAGE_SIDE);
  if (unit > MAX_UNIT) throw limitError('The side of a PDF page, in points,', MAX_UNIT * MAX_PAGE_SIDE);
  const scale = POINTS_PER_PIXEL / unit;
  const toPaper: Matrix = [scale, 0, 0, -scale, 0, height * scale];
  const size = `/MediaBox [0 0 ${reals([width * scale, height * scale])}]${unit > 1 ? ` /UserUnit ${real(unit)}` : ''}`;
  const shared = content.store('');
  const tree = file.reserve();
  const pages = sheets.map((sheet) => {
    const placing = file.addStream('', `${reals(multiply(toPaper, multiply(sheet, toPage)))} cm\n`);
    return file.add(
      `<< /Type /Page /Parent ${tree} ${size} /Contents [${placing} ${shared}] ${content.resourcesEntry()} >>`,
    );
  });
  return file.fill(tree, `<< /Type /Pages /Count ${pages.length} /Kids [${pages.join(' ')}] >>`);
}
