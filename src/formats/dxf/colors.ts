import type { Color } from '../../model/style';

/** These indices leave the colour to the insert around the entity, or to its layer. */
export const BY_BLOCK = 0;
export const BY_LAYER = 256;
/** This colour is black on paper, and white on a dark screen. */
export const FOREGROUND = 7;

const NAMED = [0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0];
const GRAYS = [0x333333, 0x5b5b5b, 0x848484, 0xadadad, 0xd6d6d6, 0xffffff];
const BRIGHTNESS = [255, 165, 127, 76, 38];

/** Colours 10 to 249 are 24 hues, each in five brightnesses, each of those full and pale. `index` counts from 0. */
function wheelColor(index: number): number {
  const hue = Math.floor(index / 10) / 4;
  const brightness = BRIGHTNESS[(index % 10) >> 1];
  const saturation = index % 2 ? 0.5 : 1;
  const channel = (offset: number): number => {
    const sector = (hue + offset) % 6;
    return Math.floor(brightness * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1))));
  };
  return (channel(5) << 16) | (channel(3) << 8) | channel(1);
}

/** The AutoCAD Color Index, on white paper. */
const PALETTE = [...NAMED, ...Array.from({ length: 240 }, (_, index) => wheelColor(index)), ...GRAYS];

export function trueColor(rgb: number): Color {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;
}

const COLORS = PALETTE.map(trueColor);

export function indexedColor(index: number): Color {
  return COLORS[index] ?? COLORS[FOREGROUND];
}

function squaredDistance(a: number, b: number): number {
  const red = ((a >> 16) & 255) - ((b >> 16) & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = (a & 255) - (b & 255);
  return red ** 2 + green ** 2 + blue ** 2;
}

/** Returns the index of the nearest colour in the palette. It is never 0, which means "by block". */
export function nearestIndex(rgb: number): number {
  const distances = PALETTE.map((other) => squaredDistance(rgb, other));
  return distances.indexOf(Math.min(...distances), 1);
}
