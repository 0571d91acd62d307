import { limitError } from '../../base/errors';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import { positiveOption } from '../shared/options';

const MAX_SIDE = 32_767;
const MAX_PIXELS = 500_000_000;
/** What a page that is too large shrinks to. At the limits themselves, few programs could open the picture. */
const SHRUNK = { side: 16_384, pixels: 64_000_000 };

export interface PngSize {
  readonly width: number;
  readonly height: number;
  /** Pixels for each CSS pixel. */
  readonly scale: number;
  /** No size was asked for, and `area` is too large to show at its own. */
  readonly isShrunk: boolean;
}

/** The picture that the `width`, `height` and `scale` options ask for. Throws if it is too large. */
export function pngSize(area: Box, options: Readonly<Record<string, unknown>>): PngSize {
  const [wide, high, zoom] = ['width', 'height', 'scale'].map((name) => positiveOption(options, name));
  const fit = Math.min((wide ?? Infinity) / widthOf(area), (high ?? Infinity) / heightOf(area));
  const asked = fit === Infinity ? zoom : fit;
  const scale = asked ?? naturalScale(widthOf(area), heightOf(area));
  const width = Math.max(1, Math.round(wide ?? widthOf(area) * scale));
  const height = Math.max(1, Math.round(high ?? heightOf(area) * scale));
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
