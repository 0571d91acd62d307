import type { Style } from '../../../model/style';

/** Dashes as a line type lists them. */
export interface Dashes {
  /** Dashes are positive, gaps negative and dots 0. The list is empty for an unbroken line. */
  readonly elements: readonly number[];
  /** There is nothing but gaps. */
  readonly isBlank?: boolean;
  /** The line started in a gap, which a line type cannot. */
  readonly isShifted?: boolean;
}

const UNBROKEN: Dashes = { elements: [] };

/** `unit` is the style's unit of length in the file's units. */
export function dashesOf({ dash = [], dashOffset = 0, lineCap }: Style, unit: number): Dashes {
  const lengths = dash.length % 2 ? [...dash, ...dash] : dash;
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (!(period > 0)) return UNBROKEN;
  // A dash without length shows only by its caps, and a gap without length would be taken for a dot.
  const signed = lengths.flatMap((length, i) => {
    if (i % 2) return length > 0 ? [-length] : [];
    return length > 0 || lineCap ? [length] : [];
  });
  if (signed.every((length) => length >= 0)) return UNBROKEN;
  if (signed.every((length) => length < 0)) return { elements: [], isBlank: true };
  const phased = startingAt(signed, ((dashOffset % period) + period) % period);
  const first = phased.findIndex((length) => length >= 0);
  const elements = [...phased.slice(first), ...phased.slice(0, first)].map((length) => length * unit);
  return { elements, isShifted: first > 0 };
}

/** The same cycle of dashes and gaps, begun `offset` further on. */
function startingAt(elements: readonly number[], offset: number): number[] {
  const before: number[] = [];
  const after: number[] = [];
  let remaining = offset;
  for (const element of elements) {
    const passed = Math.min(remaining, Math.abs(element));
    if (remaining > 0) before.push(Math.sign(element) * passed);
    if (remaining === 0 || passed < Math.abs(element)) after.push(element - Math.sign(element) * passed);
    remaining -= passed;
  }
  return [...after, ...before];
}
