/** Writes the drawing's images, and rasterises what PDF cannot express. */
import { bytesOfDataUrl } from '../../../base/data-url';
import { heightOf, widthOf } from '../../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import type { CanvasContext } from '../../../model/graphics';
import { uprightMatrix } from '../../../model/images/header';
import type { Image, ImageSource } from '../../../model/kinds/image';
import { forgetContextState } from '../../../paint/canvas/context-state';
import { bitmapOf } from '../../../paint/resources';
import { createContext, createSurface, type Surface } from '../../../paint/surface';
import type { PdfFile, Ref } from '../file';
import { reals } from '../syntax';
import { embeddableJpeg, isCmykJpeg, type Jpeg } from './jpeg';
import type { PdfExport, StoredImage, PdfTarget } from './target';

const MAX_RASTER_PIXELS = 16_000_000;
const MAX_RASTER_SIDE = 16_000;
const GRAY = '/DeviceGray';
const RGB = '/DeviceRGB';

export function drawImage(target: PdfTarget, { x, y, width, height, source }: Image, matrix: Matrix): void {
  const { images, losses } = target.pdf;
  if (target.textOnly || width === 0 || height === 0) return;
  if (!images.has(source)) images.set(source, storeSource(target.pdf, source));
  const image = images.get(source);
  if (image) placeImage(target, image.ref, multiply(multiply(matrix, [width, 0, 0, height, x, y]), image.upright));
  else losses.note('Damaged images were left out');
}

/** Covers the target's area with an image of what `paint` paints. */
export function drawRaster(target: PdfTarget, paint: (surface: Surface) => void): void {
  const { area, pdf } = target;
  const width = widthOf(area);
  const height = heightOf(area);
  if (!(width > 0 && height > 0)) return;
  const maxScale = Math.min(Math.sqrt(MAX_RASTER_PIXELS / (width * height)), MAX_RASTER_SIDE / Math.max(width, height));
  const scale = Math.min(pdf.pixelsPerPoint / target.paperPoint, maxScale);
  const view: Matrix = [scale, 0, 0, scale, -area.left * scale, -area.top * scale];
  const surface = createSurface(Math.ceil(width * scale), Math.ceil(height * scale), view);
  forgetContextState();
  paint(surface);
  const image = storePixels(pdf.file, surface.context, true);
  placeImage(target, image, [surface.width / scale, 0, 0, surface.height / scale, area.left, area.top]);
}

/** `toPage` takes the unit square to the page. In PDF an image's first row is at y = 1. */
function placeImage({ content, view }: PdfTarget, image: Ref, toPage: Matrix): void {
  content.setAlpha(1);
  content.save();
  content.write(`${reals(multiply(multiply(view, toPage), [1, 0, 0, -1, 0, 1]))} cm`);
  content.place(image);
  content.restore();
}

function storeSource({ file, losses }: PdfExport, source: ImageSource): StoredImage | undefined {
  const bitmap = bitmapOf(source);
  if (!bitmap) return undefined;
  const bytes = bytesOfDataUrl(source.url)!;
  const jpeg = embeddableJpeg(bytes);
  if (jpeg) return { ref: storeJpeg(file, jpeg, !source.pixelated), upright: uprightMatrix(jpeg.orientation) };
  if (isCmykJpeg(bytes)) losses.note('CMYK images were converted to RGB');
  // Decoding has turned the pixels upright, and their colours into sRGB.
  const context = createContext(bitmap.width, bitmap.height);
  context.drawImage(bitmap, 0, 0);
  return { ref: storePixels(file, context, !source.pixelated), upright: IDENTITY };
}

function storeJpeg(file: PdfFile, { parts, width, height, channels, profile }: Jpeg, isSmooth: boolean): Ref {
  const device = channels === 1 ? GRAY : RGB;
  const space = profile ? `[/ICCBased ${file.addStream(`/N ${channels} /Alternate ${device}`, profile)}]` : device;
  return file.addEncodedStream(`${imageEntries(width, height, space, isSmooth)} /Filter /DCTDecode`, parts);
}

function storePixels(file: PdfFile, context: CanvasContext, isSmooth: boolean): Ref {
  const { width, height } = context.canvas;
  const { data } = context.getImageData(0, 0, width, height);
  const colors = new Uint8Array(width * height * 3);
  const alphas = new Uint8Array(width * height);
  let isOpaque = true;
  for (let i = 0; i < alphas.length; i++) {
    for (let channel = 0; channel < 3; channel++) colors[i * 3 + channel] = data[i * 4 + channel];
    alphas[i] = data[i * 4 + 3];
    if (alphas[i] !== 255) isOpaque = false;
  }
  if (!isOpaque) bleedColors(colors, alphas, width);
  const mask = isOpaque ? '' : ` /SMask ${file.addStream(imageEntries(width, height, GRAY, isSmooth), alphas)}`;
  return file.addStream(imageEntries(width, height, RGB, isSmooth) + mask, colors);
}

/**
 * Gives each clear pixel the colour of a visible neighbour. Readers smooth colours apart from their mask, so the black of
 * clear pixels would darken the edges beside them.
 */
function bleedColors(colors: Uint8Array, alphas: Uint8Array, width: number): void {
  const steps = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
  for (let i = 0; i < alphas.length; i++) {
    if (alphas[i] !== 0) continue;
    for (const step of steps) {
      const from = i + step;
      if (from < 0 || from >= alphas.length || alphas[from] === 0) continue;
      colors.copyWithin(i * 3, from * 3, from * 3 + 3);
      break;
    }
  }
}

function imageEntries(width: number, height: number, colorSpace: string, isSmooth: boolean): string {
  const pixels = `/ColorSpace ${colorSpace} /BitsPerComponent 8`;
  return `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} ${pixels} /Interpolate ${isSmooth}`;
}
