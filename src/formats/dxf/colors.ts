import type { Color } from '../../model/style';

export const BY_BLOCK = 0;
export const BY_LAYER = 256;
/** Black on paper, white on a dark screen. */
export const FOREGROUND = 7;

const NAMED = [0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0];
const GRAYS = [0x333333, 0x5b5b5b, 0x848484, 0xadadad, 0xd6d6d6, 0xffffff];
const BRIGHTNESS = [255, 165, 127, 76, 38];

/** Colours 10 to 249: 24 hues, each in five brightnesses, each of those full and pale. */
function wheel(index: number): number {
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
const PALETTE = [...NAMED, ...Array.from({ length: 240 }, (_, index) => wheel(index)), ...GRAYS];

export function trueColor(rgb: number): Color {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;
}

const COLORS = PALETTE.map(trueColor);

export function indexedColor(index: number): Color {
  return COLORS[index] ?? COLORS[FOREGROUND];
}

export function nearestIndex(rgb: number): number {
  const distance = (other: number): number =>
    [0, 8, 16].reduce((sum, shift) => sum + (((rgb >> shift) & 255) - ((other >> shift) & 255)) ** 2, 0);
  const distances = PALETTE.map(distance);
  return distances.indexOf(Math.min(...distances), 1);
}
