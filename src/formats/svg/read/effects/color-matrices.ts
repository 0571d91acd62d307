/** The colour matrices of the Filter Effects specification, as four rows of five. */

const LUMINANCE = [0.213, 0.715, 0.072];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];

/** Builds a matrix that leaves alpha alone. `weight` says how much of one colour channel goes into another. */
function mixing(weight: (to: number, from: number) => number): number[] {
  return [0, 1, 2].flatMap((to) => [weight(to, 0), weight(to, 1), weight(to, 2), 0, 0]).concat(0, 0, 0, 1, 0);
}

export function saturation(amount: number): number[] {
  return mixing((to, from) => LUMINANCE[from] * (1 - amount) + (to === from ? amount : 0));
}

export function hueRotation(degrees: number): number[] {
  const radians = (degrees * Math.PI) / 180;
  const faded = saturation(Math.cos(radians));
  return mixing((to, from) => faded[to * 5 + from] + Math.sin(radians) * HUE_SINE[to * 3 + from]);
}

export function sepia(amount: number): number[] {
  return mixing((to, from) => SEPIA[to * 3 + from] * amount + (to === from ? 1 - amount : 0));
}

/** The colour rows of a matrix whose result is black. */
const BLACK_ROWS = new Array<number>(15).fill(0);

export const LUMINANCE_TO_ALPHA = [...BLACK_ROWS, 0.2125, 0.7154, 0.0721, 0, 0];
export const ALPHA_ONLY = [...BLACK_ROWS, 0, 0, 0, 1, 0];
