import { limitError } from '../../base/errors';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import { positiveOption } from '../shared/options';

const MAX_SIDE = 32_767;
const MAX_PIXELS = 500_000_000;
/** A page that is too large shrinks to this size. At the limits themselves, few programs could open the image. */
const SHRUNK = { side: 16_384, pixels: 64_000_000 };

export interface PngSize {
  readonly width: number;
  readonly height: number;
  /** Pixels for each CSS pixel. */
  readonly scale: number;
  /** Whether no size was asked for, and the area was too large to show at its own. */
  readonly isShrunk: boolean;
}

/** Returns the size that the `width`, `height` and `scale` options ask for. Throws if it is too large. */
export function pngSize(area: Box, options: Readonly<Record<string, unknown>>): PngSize {
  const givenWidth = positiveOption(options, 'width');
  const givenHeight = positiveOption(options, 'height');
  const givenScale = positiveOption(options, 'scale');
  const fit = Math.min((givenWidth ?? Infinity) / widthOf(area), (givenHeight ?? Infinity) / heightOf(area));
  const asked = fit === Infinity ? givenScale : fit;
  const scale = asked ?? naturalScale(widthOf(area), heightOf(area));
  const width = Math.max(1, Math.round(givenWidth ?? widthOf(area) * scale));
  const height = Math.max(1, Math.round(givenHeight ?? heightOf(area) * scale));
  const size = `The picture, ${width} × ${height} pixels,`;
  if (Math.max(width, height) > MAX_SIDE) throw limitError(`${size} has a side that`, MAX_SIDE);
  if (width * height > MAX_PIXELS) throw limitError(`${size} has a number of pixels that`, MAX_PIXELS);
  return { width, height, scale, isShrunk: asked === undefined && scale < 1 };
}

function naturalScale(width: number, height: number): number {
  const side = Math.max(width, height);
  if (Math.round(side) <= MAX_SIDE && Math.round(width) * Math.round(height) <= MAX_PIXELS) return 1;
  return Math.min(SHRUNK.side / side, Math.sqrt(SHRUNK.pixels / (width * height)));
}
