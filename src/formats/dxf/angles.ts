export const FULL_TURN = 2 * Math.PI;

/** In radians. Files round their angles, so a sweep that is this near to a whole turn counts as one. */
const ANGLE_TOLERANCE = 1e-6;

/** Returns the anticlockwise turn from one angle to another. Angles whole turns apart make a full circle. */
export function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  const isWholeTurns = sweep < ANGLE_TOLERANCE || sweep > FULL_TURN - ANGLE_TOLERANCE;
  return isWholeTurns && Math.abs(end - start) > Math.PI ? FULL_TURN : sweep;
}

export function radians(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

export function degrees(radians: number): number {
  return (radians * 180) / Math.PI;
}
