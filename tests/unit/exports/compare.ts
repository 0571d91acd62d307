/** The rule by which two pictures of a drawing match. */
import { difference } from '../../../scripts/picture-difference.js';
import type { Drawing } from '../../../src/drawing/drawing';
import { heightOf, widthOf, type Box } from '../../../src/geometry/box';
import { multiply, scaling, translation } from '../../../src/geometry/matrix';
import { paintDrawing } from '../../../src/paint/paint-drawing';
import { loadResources } from '../../../src/paint/resources';
import { createSurface } from '../../../src/paint/surface';

export { difference };

/** Pictures match when their `difference` is no more than this. */
export const MAX_DIFFERENCE = 0.02;

/** Red, green, blue and alpha for each pixel, on white. */
export interface Picture {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/** What the screen shows of `area`, with `size` pixels on its longer side. */
export async function screenPicture(drawing: Drawing, size: number, area: Box = drawing.pageBox): Promise<Picture> {
  await loadResources(drawing);
  const scale = size / Math.max(widthOf(area), heightOf(area));
  const width = Math.round(widthOf(area) * scale);
  const height = Math.round(heightOf(area) * scale);
  const surface = createSurface(width, height, multiply(scaling(scale, scale), translation(-area.left, -area.top)));
  paintDrawing(surface, drawing);
  const { context } = surface;
  context.resetTransform();
  Object.assign(context, { globalAlpha: 1, globalCompositeOperation: 'destination-over', fillStyle: '#ffffff' });
  context.fillRect(0, 0, width, height);
  return { data: context.getImageData(0, 0, width, height).data, width, height };
}

/** Averages blocks of `factor` by `factor` pixels, which cancels out how rasterisers differ over thin lines. */
export function averagedDown(picture: Picture, factor: number): Picture {
  const width = Math.floor(picture.width / factor);
  const height = Math.floor(picture.height / factor);
  const sums = new Uint32Array(width * height * 4);
  for (let y = 0; y < height * factor; y++) {
    for (let x = 0; x < width * factor; x++) {
      const from = (y * picture.width + x) * 4;
      const to = (Math.floor(y / factor) * width + Math.floor(x / factor)) * 4;
      for (let channel = 0; channel < 4; channel++) sums[to + channel] += picture.data[from + channel];
    }
  }
  const data = new Uint8ClampedArray(sums.length);
  for (let i = 0; i < data.length; i++) data[i] = sums[i] / factor ** 2;
  return { data, width, height };
}
