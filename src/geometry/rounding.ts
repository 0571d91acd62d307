/**
 * Drops the last few digits, where rounding errors gather. `x + (target - x)` is rarely `target` in floating point,
 * but both tidy to the same number, which is how a snapped edge comes to equal its target.
 */
export function roundCoordinate(value: number): number {
  const precision = precisionAt(value);
  return Math.round(value * precision) / precision + 0;
}

/** Whether `difference` is no more than what `tidy` drops from a number like `value`. */
export function isNegligible(difference: number, value: number): boolean {
  return Math.abs(difference) * precisionAt(value) < 2;
}

function precisionAt(value: number): number {
  const size = Math.abs(value);
  return size < 1e4 ? 1e10 : size < 1e7 ? 1e7 : 1e2;
}

/** The nearest multiple of `step`; halves go away from zero. */
export function nearestMultiple(value: number, step: number): number {
  return Math.sign(value) * Math.round(roundCoordinate(Math.abs(value) / step)) * step + 0;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
