import { bytesOfDataUrl } from '../base/data-url';
import type { Drawing } from '../model/drawing';
import type { ValueTable } from '../model/ecs/tables';
import { graphics, type Bitmap } from '../model/graphics';
import { imageHeader, MAX_IMAGE_PIXELS } from '../model/images/header';
import type { ImageSource } from '../model/kinds/image';
import { loadTypeface, typefacesLoaded, type Typeface } from '../model/text/typeface';

/** How much of a table has been looked through, and when all that it holds will have loaded. */
interface Loading {
  readonly size: number;
  readonly done: Promise<unknown>;
}

const loadings = new WeakMap<ValueTable, Loading>();
const fontLoadings = new WeakMap<ValueTable, Loading>();
const bitmaps = new WeakMap<ImageSource, Bitmap>();
let decoded = 0;

/** Decodes the images and fonts that the drawing has gained since the last call. Painting cannot wait for them. */
export async function loadResources(drawing: Drawing): Promise<void> {
  await Promise.all([loadFonts(drawing), loadNew(loadings, drawing.tables.values, 'image', decode)]);
}

/** Only the fonts, which is enough to measure text. */
export async function loadFonts(drawing: Drawing): Promise<void> {
  await loadNew(fontLoadings, drawing.tables.values, 'typeface', loadTypeface);
}

/** Nothing is returned for an image that is damaged, or not loaded yet. */
export function bitmapOf(source: ImageSource): Bitmap | undefined {
  return bitmaps.get(source);
}

/** Goes up with every image and font, since a picture that was painted without them is out of date. */
export function resourcesLoaded(): number {
  return decoded + typefacesLoaded();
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
  const mark = `"type":"${type}"`;
  values.since(before.size).forEach((text, i) => {
    if (text.includes(mark)) loads.push(load(values.get<T>(before.size + i)));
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
  decoded++;
}
