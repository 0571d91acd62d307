/** The rule by which two pictures of a drawing match. */
import { difference } from '../../../../scripts/picture-difference.js';
import { heightOf, widthOf, type Box } from '../../../../src/geometry/box';
import { multiply, scaling, translation } from '../../../../src/geometry/matrix';
import type { Drawing } from '../../../../src/model/drawing';
import { paintDrawing } from '../../../../src/paint/paint-drawing';
import { loadResources } from '../../../../src/paint/resources';
import { createSurface } from '../../../../src/paint/surface';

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
  context.globalAlpha = 1;
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, width, height);
  return { data: context.getImageData(0, 0, width, height).data, width, height };
}

/** Averages blocks of `factor` by `factor` pixels, which cancels out how rasterisers differ over thin lines. */
export function averagedDown(picture: Picture, factor: number): Picture {
  const width = Math.floor(picture.width / factor);
  const height = Math.floor(picture.height / factor);
  const source = picture.data;
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let row = y * factor; row < (y + 1) * factor; row++) {
        const start = (row * picture.width + x * factor) * 4;
        for (let i = start; i < start + factor * 4; i += 4) {
          red += source[i];
          green += source[i + 1];
          blue += source[i + 2];
        }
      }
      const to = (y * width + x) * 4;
      data[to] = red / (factor * factor);
      data[to + 1] = green / (factor * factor);
      data[to + 2] = blue / (factor * factor);
    }
  }
  return { data, width, height };
}

/** In a picture that is nearly blank, one stray dot would be all the paint. So it counts as painted by at least this share. */
const MIN_PAINTED_SHARE = 0.03;

/**
 * `difference`, for random drawings. The pictures are halved first, since on a small shape with a long edge
 * the way that the edge is smoothed would outweigh all else.
 */
export function mismatch(first: Picture, second: Picture): number {
  const a = averagedDown(first, 2);
  const b = averagedDown(second, 2);
  let painted = 0;
  for (let i = 0; i < a.data.length; i += 4) {
    if ((a.data[i] & a.data[i + 1] & a.data[i + 2] & b.data[i] & b.data[i + 1] & b.data[i + 2]) !== 255) painted++;
  }
  return difference(a, b) * Math.min(1, painted / (MIN_PAINTED_SHARE * a.width * a.height));
}
