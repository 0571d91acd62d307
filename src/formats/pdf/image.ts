/** The drawing's images, and pictures of what PDF cannot express. */
import { heightOf, widthOf } from '../../geometry/box';
import { multiply, type Matrix } from '../../geometry/matrix';
import { bytesOfDataUrl } from '../../drawing/data-url';
import type { Image, ImageSource } from '../../drawing/kinds/image';
import { forgetPen } from '../../paint/pen';
import { bitmapOf } from '../../paint/resources';
import { createContext, createSurface, type Context, type Surface } from '../../paint/surface';
import type { PdfFile, Ref } from './file';
import { embeddableJpeg } from './jpeg';
import { reals } from './syntax';
import type { Target } from './target';

const MOST_RASTER_PIXELS = 16_000_000;
const LONGEST_RASTER_SIDE = 16_000;

export function drawImage(target: Target, { x, y, width, height, source }: Image, matrix: Matrix): void {
  const { images, file, losses } = target.job;
  if (target.textOnly || width === 0 || height === 0) return;
  if (!images.has(source)) images.set(source, storeSource(file, source));
  const image = images.get(source);
  if (image) place(target, image, multiply(matrix, [width, 0, 0, height, x, y]));
  else losses.note('Damaged images were left out');
}

/** Covers the target's area with an image of what `paint` paints. */
export function drawRaster(target: Target, paint: (surface: Surface) => void): void {
  const { area, job } = target;
  const [width, height] = [widthOf(area), heightOf(area)];
  if (!(width > 0 && height > 0)) return;
  const most = Math.min(
    Math.sqrt(MOST_RASTER_PIXELS / (width * height)),
    LONGEST_RASTER_SIDE / Math.max(width, height),
  );
  const scale = Math.min(job.density / target.point, most);
  const view: Matrix = [scale, 0, 0, scale, -area.left * scale, -area.top * scale];
  const surface = createSurface(Math.ceil(width * scale), Math.ceil(height * scale), view);
  forgetPen();
  paint(surface);
  const image = storePixels(job.file, surface.context, true);
  place(target, image, [surface.width / scale, 0, 0, surface.height / scale, area.left, area.top]);
}

/** `toPage` takes the unit square to the page. In PDF an image's first row is at y = 1. */
function place({ content, view }: Target, image: Ref, toPage: Matrix): void {
  content.setAlpha(1);
  content.save();
  content.write(`${reals(multiply(multiply(view, toPage), [1, 0, 0, -1, 0, 1]))} cm`);
  content.place(image);
  content.restore();
}

function storeSource(file: PdfFile, source: ImageSource): Ref | undefined {
  const bitmap = bitmapOf(source);
  if (!bitmap) return undefined;
  const { width, height } = bitmap;
  const bytes = bytesOfDataUrl(source.url)!;
  const channels = embeddableJpeg(bytes);
  if (channels) {
    return file.addEncodedStream(`${imageEntries(width, height, channels, !source.pixelated)} /Filter /DCTDecode`, [
      bytes,
    ]);
  }
  const context = createContext(width, height);
  context.drawImage(bitmap, 0, 0);
  return storePixels(file, context, !source.pixelated);
}

function storePixels(file: PdfFile, context: Context, isSmooth: boolean): Ref {
  const { width, height } = context.canvas;
  const { data } = context.getImageData(0, 0, width, height);
  const colors = new Uint8Array(width * height * 3);
  const alphas = new Uint8Array(width * height);
  let isOpaque = true;
  for (let i = 0; i < alphas.length; i++) {
    for (let channel = 0; channel < 3; channel++) colors[i * 3 + channel] = data[i * 4 + channel];
    if ((alphas[i] = data[i * 4 + 3]) !== 255) isOpaque = false;
  }
  const mask = isOpaque ? '' : ` /SMask ${file.addStream(imageEntries(width, height, 1, isSmooth), alphas)}`;
  return file.addStream(imageEntries(width, height, 3, isSmooth) + mask, colors);
}

function imageEntries(width: number, height: number, channels: 1 | 3, isSmooth: boolean): string {
  const pixels = `/ColorSpace /Device${channels === 1 ? 'Gray' : 'RGB'} /BitsPerComponent 8`;
  return `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} ${pixels} /Interpolate ${isSmooth}`;
}
