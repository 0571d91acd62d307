/** For the writers of formats that know outlines and flat colours, and little else. */
import { multiply, type Matrix } from '../geometry/matrix';
import type { Bitset } from '../drawing/bitset';
import type { Drawing } from '../drawing/drawing';
import { outlineOf } from '../drawing/kinds';
import { hasMarkers, placeMarkers } from '../drawing/markers';
import type { Figure, Shape } from '../drawing/shape';
import { hasEffects, type Effects, type Paint, type Style } from '../drawing/style';
import { NONE, ROOT, type Row } from '../drawing/world';

/** A figure whose children are fetched one by one, since a layer may hold millions. */
export interface Branch extends Shape {
  readonly children?: Iterable<Branch>;
}

export function* branchesOf(drawing: Drawing, without?: Bitset, group: Row = ROOT): Generator<Branch> {
  const { firstChild, next } = drawing.columns;
  for (let row = firstChild[group]; row !== NONE; row = next[row]) {
    if (without?.has(row)) continue;
    const shape = drawing.shapeAt(row);
    yield drawing.isGroup(row) ? { ...shape, children: branchesOf(drawing, without, row) } : shape;
  }
}

/** The content of a shape's markers, each with the matrix from there to where `matrix` takes the shape. */
export function* markerFigures({ geometry }: Shape, style: Style, matrix: Matrix): Generator<[Figure, Matrix]> {
  if (!hasMarkers(style)) return;
  for (const placed of placeMarkers(outlineOf(geometry), style)) {
    for (const figure of placed.marker.content) yield [figure, multiply(matrix, placed.matrix)];
  }
}

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Channels = readonly [number, number, number, number];

/** A gradient or a pattern gives the mean of its colours. */
function channelsOf(paint: Paint): Channels {
  if (typeof paint === 'string') {
    const channel = (at: number): number => parseInt(paint.slice(at, at + 2) || 'ff', 16);
    return [channel(1), channel(3), channel(5), channel(7) / 255];
  }
  const colors = (
    paint.type === 'pattern' ? paint.content.flatMap(colorsIn) : paint.stops.map(({ color }) => color)
  ).map(channelsOf);
  const mean = (i: number): number => colors.reduce((sum, color) => sum + color[i], 0) / (colors.length || 1);
  return [mean(0), mean(1), mean(2), mean(3)];
}

function colorsIn({ style, children = [] }: Figure): string[] {
  return [...[style?.fill, style?.stroke].filter((paint) => typeof paint === 'string'), ...children.flatMap(colorsIn)];
}

export function rgbOf([red, green, blue]: Channels): number {
  return (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue);
}

const EFFECTS = { clip: 'Clips', mask: 'Masks', filter: 'Filters', blend: 'Blend modes' } as const;

/** Counts what a format could not hold. */
export class Losses {
  private readonly counts = new Map<string, number>();

  /** `loss` is a sentence without its full stop. */
  note(loss: string): void {
    this.counts.set(loss, (this.counts.get(loss) ?? 0) + 1);
  }

  noteEffects(effects: Effects): void {
    if (!hasEffects(effects)) return;
    for (const [effect, name] of Object.entries(EFFECTS)) {
      if (effects[effect as keyof typeof EFFECTS]) this.note(`${name} were left off`);
    }
  }

  /** `channelsOf`, noting what that loses. */
  flatten(paint: Paint): Channels {
    if (typeof paint !== 'string') this.note('Gradients and patterns became flat colours');
    return channelsOf(paint);
  }

  get warnings(): string[] {
    return [...this.counts].map(([loss, count]) => `${loss} (${count.toLocaleString('en')}).`);
  }
}

const CHARACTERS_PER_PART = 1 << 16;

/** Text that may grow longer than a string can be. */
export class LongText {
  private readonly parts: Uint8Array<ArrayBuffer>[] = [];
  private pending = '';

  add(text: string): void {
    this.pending += text;
    if (this.pending.length < CHARACTERS_PER_PART) return;
    this.parts.push(new TextEncoder().encode(this.pending));
    this.pending = '';
  }

  toBlob(): Blob {
    return new Blob([...this.parts, this.pending]);
  }
}
