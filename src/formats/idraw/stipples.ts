/** Converts between stipples, which are idraw's bitmap patterns, and the pattern paints that stand for them. */
import { boxAt } from '../../geometry/box';
import { IDENTITY, type Matrix } from '../../geometry/matrix';
import { flatten, windingNumber } from '../../geometry/paths/flatten';
import { tracePath } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import { boxOutline } from '../../model/kinds/rect';
import type { Color, Paint } from '../../model/style';

/**
 * A square bitmap. Its rows run from the top, as digits with the high bit first: 1 for foreground, 0 for background.
 */
export type Stipple = readonly string[];

const MAX_SIDE = 32;
/** A word has at least four bits, so this many fill the largest stipple. */
const MAX_WORDS = (MAX_SIDE * MAX_SIDE) / 4;

/** One word of four digits is a 4 × 4 tile. Otherwise the bits, however they are spaced, make up a square. */
export function stippleOfWords(words: readonly string[]): Stipple | undefined {
  if (!words.every((word) => /^[\da-f]{1,512}$/i.test(word))) return undefined;
  const bitsOf = (digits: string): string =>
    [...digits].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');
  const rows = words.length;
  if (rows === 8 || rows === 16) return words.map((word) => bitsOf(word).padStart(rows, '0').slice(-rows));
  const bits = bitsOf(words.slice(0, MAX_WORDS).join(''));
  const side = Math.min(MAX_SIDE, Math.floor(Math.sqrt(bits.length)));
  return side ? Array.from({ length: side }, (_, row) => bits.slice(row * side, (row + 1) * side)) : undefined;
}

export function flipHorizontally(tile: Stipple): Stipple {
  return tile.map((row) => [...row].reverse().join(''));
}

/** `tile` has its leftmost pixel first. `transform` takes its pixels to the shape's coordinates. */
export function paintOfStipple(tile: Stipple, foreground: Color, background: Color, transform: Matrix): Paint {
  if (!tile.join('').includes('0')) return foreground;
  if (!tile.join('').includes('1')) return background;
  const pixels = new PathBuilder();
  tile.forEach((row, y) => {
    for (const run of row.matchAll(/1+/g)) tracePath(boxOutline(boxAt(run.index, y, run[0].length, 1)), pixels);
  });
  const side = tile.length;
  return {
    type: 'pattern',
    transform,
    tile: boxAt(0, 0, side, side),
    content: [
      { geometry: { kind: 'rect', x: 0, y: 0, width: side, height: side }, style: { fill: background } },
      { geometry: { kind: 'path', path: pixels.build() }, style: { fill: foreground } },
    ],
  };
}

export interface StipplePaint {
  readonly tile: Stipple;
  readonly foreground: Color;
  readonly background: Color;
  readonly transform: Matrix;
}

/** The reverse of `paintOfStipple`, for the paints that it made. A 4 × 4 tile is repeated to 8 × 8. */
export function stippleOfPaint(paint: Paint): StipplePaint | undefined {
  if (typeof paint === 'string' || paint.type !== 'pattern' || paint.content.length !== 2) return undefined;
  const [back, front] = paint.content;
  const background = back.style?.fill;
  const foreground = front.style?.fill;
  const side = paint.tile.right;
  const covers = back.geometry.kind === 'rect' && back.geometry.width === side && back.geometry.height === side;
  if (!covers || ![4, 8, 16].includes(side) || front.geometry.kind !== 'path' || front.transform) return undefined;
  if (typeof background !== 'string' || typeof foreground !== 'string') return undefined;
  const outlines = flatten(front.geometry.path, IDENTITY, 0.1);
  const centers = Array.from({ length: Math.max(8, side) }, (_, i) => (i % side) + 0.5);
  const tile = centers.map((y) => centers.map((x) => (windingNumber(outlines, { x, y }) ? '1' : '0')).join(''));
  return { tile, foreground, background, transform: paint.transform };
}
