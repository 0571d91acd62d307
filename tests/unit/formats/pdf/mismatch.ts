/**
 * How unlike a PDF's picture is to the screen's. PDFium moves images, tiles and boxes to whole pixels, so an edge may have any
 * shade between the colours on its two sides. That leaves room for a close tolerance everywhere else.
 */
import type { Picture } from './reader';

/** In a picture that is nearly blank, one stray dot would be all the paint. So it counts as painted by at least this share. */
const MIN_PAINTED_SHARE = 0.03;

/** How far `level` lies outside the range of the nine pixels around a place. */
function excess(level: number, { data, width, height }: Picture, x: number, y: number, channel: number): number {
  let lowest = 255;
  let highest = 0;
  for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
    for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
      lowest = Math.min(lowest, data[(row * width + column) * 4 + channel]);
      highest = Math.max(highest, data[(row * width + column) * 4 + channel]);
    }
  }
  return Math.max(lowest - level, level - highest);
}

/** Pixels of `a` with a channel that is lighter or darker than in all nine around the same place in `b`. */
function countWrong(a: Picture, b: Picture, tolerance: number): number {
  let wrong = 0;
  for (let y = 0; y < a.height; y++) {
    for (let x = 0; x < a.width; x++) {
      const i = (y * a.width + x) * 4;
      for (let channel = 0; channel < 3; channel++) {
        const level = a.data[i + channel];
        if (level === b.data[i + channel] || excess(level, b, x, y, channel) <= tolerance) continue;
        wrong++;
        break;
      }
    }
  }
  return wrong;
}

/** Wrong pixels, counted both ways, as a share of those that are not white. */
export function mismatch(a: Picture, b: Picture, tolerance: number): number {
  let painted = 0;
  for (let i = 0; i < a.data.length; i += 4) {
    if ((a.data[i] & a.data[i + 1] & a.data[i + 2] & b.data[i] & b.data[i + 1] & b.data[i + 2]) !== 255) painted++;
  }
  return (
    (countWrong(a, b, tolerance) + countWrong(b, a, tolerance)) /
    Math.max(painted, MIN_PAINTED_SHARE * a.width * a.height)
  );
}
