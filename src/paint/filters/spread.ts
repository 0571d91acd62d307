/** The filter steps that mix each pixel with its neighbours. Each works along the rows, then down the columns. */
import { premultiplied, unpremultiply, type Pixels } from './pixels';

export type Spread = 'blur' | 'dilate' | 'erode';

/** `x` and `y` are standard deviations or radii, in pixels. */
export function applySpread(pixels: Pixels, width: number, op: Spread, x: number, y: number): void {
  const levels = premultiplied(pixels);
  const height = pixels.length / 4 / width;
  const pass = (amount: number, lines: number, lineStep: number, length: number, step: number): void => {
    if (amount <= 0) return;
    const line = new Float32Array(length);
    const result = new Float32Array(length);
    // Each line is visited once for each of its four channels.
    for (let index = 0; index < lines * 4; index++) {
      const start = (index >> 2) * lineStep + (index & 3);
      let total = 0;
      for (let i = 0; i < length; i++) {
        const level = levels[start + i * step];
        line[i] = level;
        total += level;
      }
      if (total === 0) continue;
      if (op === 'blur') blurLine(line, result, amount);
      else extremeOfLine(line, result, Math.round(amount), op === 'dilate' ? Math.max : Math.min);
      for (let i = 0; i < length; i++) levels[start + i * step] = result[i];
    }
  };
  pass(x, height, width * 4, width, 4);
  pass(y, width, 4, height, width * 4);
  unpremultiply(levels, pixels);
}

/** Three box blurs come within 3% of a Gaussian. The pixel at each end of a box has a fractional weight, to suit any deviation. */
function blurLine(from: Float32Array, to: Float32Array, deviation: number): void {
  const variance = deviation ** 2 / 3;
  const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const endWeight =
    ((2 * radius + 1) * (variance - (radius * (radius + 1)) / 3)) / (2 * ((radius + 1) ** 2 - variance));
  boxBlur(from, to, radius, endWeight);
  boxBlur(to, from, radius, endWeight);
  boxBlur(from, to, radius, endWeight);
}

function boxBlur(from: Float32Array, to: Float32Array, radius: number, endWeight: number): void {
  const { length } = from;
  const share = 1 / (2 * radius + 1 + 2 * endWeight);
  let sum = 0;
  let left = 0;
  for (let i = 0; i <= radius && i < length; i++) sum += from[i];
  for (let i = 0; i < length; i++) {
    const right = i + radius + 1 < length ? from[i + radius + 1] : 0;
    to[i] = (sum + endWeight * (left + right)) * share;
    left = i >= radius ? from[i - radius] : 0;
    sum += right - left;
  }
}

function extremeOfLine(from: Float32Array, to: Float32Array, radius: number, pick: typeof Math.max): void {
  for (let i = 0; i < from.length; i++) {
    let extreme = from[i];
    const last = Math.min(from.length - 1, i + radius);
    for (let at = Math.max(0, i - radius); at <= last; at++) extreme = pick(extreme, from[at]);
    to[i] = extreme;
  }
}
