/** Arithmetic on a canvas's pixels: RGBA bytes whose colours are not multiplied by their alpha. */
import { transferred, type Transfer } from '../../model/filter';
import type { Surface } from '../surface';

export type Pixels = Uint8ClampedArray;

export function readPixels({ context, width, height }: Surface): ImageData {
  return context.getImageData(0, 0, width, height);
}

export function editPixels(surface: Surface, edit: (pixels: Pixels) => void): void {
  const image = readPixels(surface);
  edit(image.data);
  surface.context.putImageData(image, 0, 0);
}

export function luminanceToAlpha(pixels: Pixels): void {
  for (let i = 0; i < pixels.length; i += 4) {
    pixels[i + 3] *= (0.2125 * pixels[i] + 0.7154 * pixels[i + 1] + 0.0721 * pixels[i + 2]) / 255;
  }
}

function tableOf(curve: (level: number) => number): Pixels {
  return Uint8ClampedArray.from({ length: 256 }, (_, byte) => 255 * curve(byte / 255));
}

const TO_LINEAR = tableOf((level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
const TO_SRGB = tableOf((level) => (level <= 0.0031308 ? level * 12.92 : 1.055 * level ** (1 / 2.4) - 0.055));

/** Converts from sRGB to linear light, or back. */
export function convertLight(pixels: Pixels, toLinear: boolean): void {
  for (let channel = 0; channel < 3; channel++) lookUp(pixels, channel, toLinear ? TO_LINEAR : TO_SRGB);
}

export function applyTransfers(pixels: Pixels, channels: readonly Transfer[]): void {
  channels.forEach((transfer, channel) => {
    if (transfer.values.length === 0) return;
    const table = tableOf((level) => transferred(transfer, level));
    lookUp(pixels, channel, table);
  });
}

function lookUp(pixels: Pixels, channel: number, table: Pixels): void {
  for (let i = channel; i < pixels.length; i += 4) pixels[i] = table[pixels[i]];
}

export function applyColorMatrix(pixels: Pixels, values: readonly number[]): void {
  const m = Float64Array.from(values);
  for (let i = 0; i < pixels.length; i += 4) {
    const red = pixels[i];
    const green = pixels[i + 1];
    const blue = pixels[i + 2];
    const alpha = pixels[i + 3];
    for (let channel = 0; channel < 4; channel++) {
      const at = channel * 5;
      pixels[i + channel] = m[at] * red + m[at + 1] * green + m[at + 2] * blue + m[at + 3] * alpha + m[at + 4] * 255;
    }
  }
}

/** `top` becomes k1 × top × under + k2 × top + k3 × under + k4. */
export function applyArithmetic(top: Pixels, under: Pixels, [k1, k2, k3, k4]: readonly number[]): void {
  const a = premultiplied(top);
  const b = premultiplied(under);
  for (let i = 0; i < a.length; i++) {
    a[i] = Math.min(255, Math.max(0, (k1 * a[i] * b[i]) / 255 + k2 * a[i] + k3 * b[i] + k4 * 255));
  }
  unpremultiply(a, top);
}

export function premultiplied(pixels: Pixels): Float32Array {
  const levels = new Float32Array(pixels.length);
  for (let i = 0; i < pixels.length; i += 4) {
    const alpha = pixels[i + 3];
    levels[i + 3] = alpha;
    if (alpha === 0) continue;
    for (let at = i; at < i + 3; at++) levels[at] = (pixels[at] * alpha) / 255;
  }
  return levels;
}

export function unpremultiply(levels: Float32Array, pixels: Pixels): void {
  for (let i = 0; i < pixels.length; i += 4) {
    const alpha = levels[i + 3];
    pixels[i + 3] = alpha;
    for (let at = i; at < i + 3; at++) pixels[at] = alpha > 0 ? (levels[at] * 255) / alpha : 0;
  }
}
