/**
 * Drops the last few digits, where rounding errors gather. `x + (target - x)` is rarely `target` in floating point,
 * but both round to the same number, which is how a snapped edge comes to equal its target.
 */
export function roundCoordinate(value: number): number {
  const precision = precisionAt(value);
  // Adding 0 turns a negative zero into zero.
  return Math.round(value * precision) / precision + 0;
}

/** Whether `difference` is no more than what `roundCoordinate` drops from a number like `value`. */
export function isNegligible(difference: number, value: number): boolean {
  return Math.abs(difference) * precisionAt(value) < 2;
}

/** Numbers keep ten decimal places, and fewer as they grow. */
function precisionAt(value: number): number {
  const size = Math.abs(value);
  if (size < 1e4) return 1e10;
  if (size < 1e7) return 1e7;
  return 1e2;
}

/** The nearest multiple of `step`; halves go away from zero. */
export function nearestMultiple(value: number, step: number): number {
  return Math.sign(value) * Math.round(roundCoordinate(Math.abs(value) / step)) * step + 0;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}
