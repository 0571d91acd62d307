/** Loads a drawing's images and fonts ahead of painting, which is synchronous. */
import { bytesOfDataUrl } from '../base/data-url';
import type { Drawing } from '../model/drawing';
import type { ValueTable } from '../model/ecs/tables';
import { graphics, type Bitmap } from '../model/graphics';
import { imageHeader, MAX_IMAGE_PIXELS } from '../model/images/header';
import type { ImageSource } from '../model/kinds/image';
import { loadTypeface, typefacesLoaded, type Typeface } from '../model/text/typeface';

/** The first `size` values of a table have been searched, and `done` resolves when their resources have loaded. */
interface Loading {
  readonly size: number;
  readonly done: Promise<unknown>;
}

const imageLoadings = new WeakMap<ValueTable, Loading>();
const fontLoadings = new WeakMap<ValueTable, Loading>();
const bitmaps = new WeakMap<ImageSource, Bitmap>();
let decodedCount = 0;

/** Decodes the images and fonts that the drawing has gained since the last call. */
export async function loadResources(drawing: Drawing): Promise<void> {
  await Promise.all([loadFonts(drawing), loadNew(imageLoadings, drawing.tables.values, 'image', decode)]);
}

/** Loads only the fonts, which is enough to measure text. */
export async function loadFonts(drawing: Drawing): Promise<void> {
  await loadNew(fontLoadings, drawing.tables.values, 'typeface', loadTypeface);
}

/** Returns `undefined` for an image that is damaged, or not loaded yet. */
export function bitmapOf(source: ImageSource): Bitmap | undefined {
  return bitmaps.get(source);
}

/** Counts the images and fonts loaded so far. Whatever was painted at a lower count may be out of date. */
export function resourcesLoaded(): number {
  return decodedCount + typefacesLoaded();
}

function loadNew<T extends ImageSource | Typeface>(
  progress: WeakMap<ValueTable, Loading>,
  values: ValueTable,
  type: T['type'],
  load: (value: T) => Promise<unknown>,
): Promise<unknown> {
  const before = progress.get(values) ?? { size: 0, done: Promise.resolve() };
  if (before.size === values.size) return before.done;
  const loads = [before.done];
  const typeField = `"type":"${type}"`;
  values.since(before.size).forEach((text, i) => {
    if (text.includes(typeField)) loads.push(load(values.get<T>(before.size + i)));
  });
  const done = Promise.all(loads).then(() => {});
  progress.set(values, { size: values.size, done });
  return done;
}

async function decode(source: ImageSource): Promise<void> {
  const bytes = bytesOfDataUrl(source.url);
  const header = bytes && imageHeader(bytes);
  if (!header || header.width * header.height > MAX_IMAGE_PIXELS) return;
  // A damaged image leaves its place blank, as in a browser.
  const [result] = await Promise.allSettled([graphics().decodeImage(bytes)]);
  if (result.status === 'fulfilled') bitmaps.set(source, result.value);
  decodedCount++;
}
