import { dataUrlOf } from '../base/data-url';
import { InputError, limitError } from '../base/errors';
import { graphics } from '../model/graphics';
import { imageHeader, MAX_IMAGE_PIXELS } from '../model/images/header';
import type { ImageSource } from '../model/kinds/image';

export const IMAGE_EXTENSIONS = ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.bmp'];

/** A drawing holds an image as one string, and strings have a maximum length. */
const MAX_IMAGE_BYTES = 100_000_000;

/** An image that is ready to be placed, with its size in pixels. */
export interface ImageFile {
  readonly source: ImageSource;
  readonly width: number;
  readonly height: number;
}

/** Whether a file claims to be an image of pixels. `readImageFile` finds out whether it is one. */
export function isImageFile({ name, type }: File): boolean {
  if (/^image\/(png|jpeg|gif|webp|bmp)$/.test(type)) return true;
  return IMAGE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
}

/** Keeps the file's own bytes, so nothing is compressed twice. */
export async function readImageFile(file: Blob): Promise<ImageFile> {
  if (file.size > MAX_IMAGE_BYTES) throw limitError('The size of the image, in bytes,', MAX_IMAGE_BYTES);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const header = imageHeader(bytes);
  if (!header) throw new InputError('This is not a PNG, JPEG, GIF, WebP or BMP image.');
  if (header.width * header.height > MAX_IMAGE_PIXELS) {
    throw limitError('The number of pixels in an image', MAX_IMAGE_PIXELS);
  }
  // Only decoding shows whether the image is whole.
  const [decoded] = await Promise.allSettled([graphics().decodeImage(bytes)]);
  if (decoded.status === 'rejected') throw new InputError('The image is damaged.');
  const { width, height } = decoded.value;
  return { source: { type: 'image', url: dataUrlOf(header.mime, bytes) }, width, height };
}
