import type { Box } from '../../geometry/box';
import { leadingNumbers, wordsOf } from './read/marks';

/** How a file is printed depends on its prologue, which differs between releases. Ours prints as the latest does. */
export interface Dialect {
  readonly version: number;
  /** The size of arrowheads is in the drawing's units. */
  readonly arrowLength: number;
  readonly arrowWidth: number;
  /** A head without a pattern is a triangle, not a V. */
  readonly closedArrowheads: boolean;
  /** In a row of a pattern, the high bit is the leftmost pixel. */
  readonly highBitLeftmost: boolean;
  /** Courier is set one unit lower than other fonts. */
  readonly lowCourier: boolean;
}

export const LATEST_VERSION = 13;
export const DEFAULT_GRID = 8;
export const POSTSCRIPT_MITER_LIMIT = 10;
export const DEFAULT_ARROW = { arrowLength: 8, arrowWidth: 4 };
/** These records have ends, and so may have arrowheads. */
export const OPEN_RECORDS = ['Line', 'MLine', 'BSpl'];

export function dialectOf(prologue: string, version: number): Dialect {
  const defined = (name: string): number => Number(new RegExp(`/${name}\\s+([\\d.]+)\\s+def`).exec(prologue)?.[1]);
  return {
    version,
    arrowLength: defined('arrowHeight') || DEFAULT_ARROW.arrowLength,
    arrowWidth: defined('arrowWidth') || DEFAULT_ARROW.arrowWidth,
    closedArrowheads: /\/arrowheadpath\s*\{[^}]{0,300}closepath/.test(prologue),
    highBitLeftmost: /l\s+b\s+translate\s+w\s+h\s+scale/.test(prologue),
    lowCourier: /printFont\s+\/Courier\s+ne/.test(prologue),
  };
}

/** What a comment such as `%%BoundingBox` says that the file covers, in points with y up. */
export function declaredBox(text: string, comment: string): Box | undefined {
  const values = new RegExp(`^%%${comment}:([-+\\d.e \\t]{7,200})`, 'im').exec(text)?.[1] ?? '';
  const [left, top, right, bottom] = leadingNumbers(wordsOf(values));
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}
