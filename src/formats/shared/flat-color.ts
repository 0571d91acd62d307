/** Reduces any paint to one colour, for formats that have no gradients or patterns. */
import type { ShapeTree } from '../../model/shape';
import type { Color, Paint } from '../../model/style';

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Channels = readonly [number, number, number, number];

/** A gradient or a pattern gives the mean of its colours. */
export function channelsOf(paint: Paint): Channels {
  if (typeof paint === 'string') {
    const channel = (at: number): number => parseInt(paint.slice(at, at + 2) || 'ff', 16);
    return [channel(1), channel(3), channel(5), channel(7) / 255];
  }
  const parts = paint.type === 'pattern' ? paint.content.flatMap(colorsIn) : paint.stops.map(({ color }) => color);
  const colors = parts.map(channelsOf);
  const mean = (i: number): number => colors.reduce((sum, color) => sum + color[i], 0) / (colors.length || 1);
  return [mean(0), mean(1), mean(2), mean(3)];
}

function colorsIn({ style, children = [] }: ShapeTree): string[] {
  const own = [style?.fill, style?.stroke].filter((paint) => typeof paint === 'string');
  return [...own, ...children.flatMap(colorsIn)];
}

export function rgbOf([red, green, blue]: Channels): number {
  return (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue);
}

/** Returns the result of `channelsOf` as a hexadecimal colour. */
export function flatColor(paint: Paint): Color {
  if (typeof paint === 'string') return paint;
  const [red, green, blue, alpha] = channelsOf(paint);
  const digits = [red, green, blue, 255 * alpha].map((level) => Math.round(level).toString(16).padStart(2, '0'));
  return `#${digits.join('')}`;
}
