import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { difference } from '../../../scripts/picture-difference.js';
import { IDENTITY, multiply, rotation, translation } from '../../../src/geometry/matrix';
import { flatten, lengthOfLines } from '../../../src/geometry/paths/flatten';
import { PathBuilder } from '../../../src/geometry/paths/path-builder';
import { pathArea, roughLength } from '../../../src/geometry/paths/path-size';
import { useNodeCanvas } from '../../../src/paint/node-canvas';
import { paintDrawing, paintInSlices } from '../../../src/paint/paint-drawing';
import { withoutOccluded } from '../../../src/paint/raster/occlusion';
import { createSurface, pageAreaOf } from '../../../src/paint/surface';
import { areaOfLines } from '../support/area';
import { drawingOf, ellipse, group, rect } from '../support/test-editor';

beforeAll(useNodeCanvas);

const SIZE = 128;
const COLORS = ['#cc3333', '#33aa55', '#2244cc', '#eecc22'];
const blank = () => createSurface(SIZE, SIZE, [1, 0, 0, 1, 0.3, -0.4]);

function pixels(drawing, quick) {
  const surface = blank();
  surface.context.fillStyle = '#ffffff';
  surface.context.fillRect(0, 0, SIZE, SIZE);
  paintDrawing(surface, drawing, { quick });
  return surface.context.getImageData(0, 0, SIZE, SIZE);
}

/** Seeded shapes from `minSize` to `maxSize` pixels across. */
function scatter(count, minSize, maxSize, seed, looks = () => ({})) {
  const share = fc.integer({ min: 0, max: 9999 }).map((n) => n / 1e4);
  return fc
    .sample(fc.tuple(share, share, share, share), { seed, numRuns: count, unbiased: true })
    .map(([x, y, w, h], i) => {
      const width = minSize + w * (maxSize - minSize);
      const height = minSize + h * (maxSize - minSize);
      const rest = { style: { fill: COLORS[i % 4], stroke: '#222222', strokeWidth: minSize / 8 }, ...looks(i) };
      return i % 3
        ? rect(x * SIZE, y * SIZE, width, height, rest)
        : ellipse(x * SIZE, y * SIZE, width / 2, height / 2, rest);
    });
}

test.each([
  [0.3, 0.8],
  [1.5, 3],
])('shapes of %d to %d px added by coverage match the canvas', (minSize, maxSize) => {
  const drawing = drawingOf(scatter(4000, minSize, maxSize, 1));
  expect(difference(pixels(drawing, true), pixels(drawing, false))).toBeLessThan(0.02);
});

/** Enough shapes, out of sight, for the drawing to count as large. */
const CROWD = Array.from({ length: 10_000 }, () => rect(-500, -500, 1, 1));

const meanOf = (error, ours, theirs) =>
  ours.data.reduce((sum, channel, i) => sum + error(channel - theirs.data[i]), 0) / ours.data.length;

const star = (i) =>
  Float64Array.from(
    { length: 10 },
    (_, n) => (i % 7) + 9 * (n % 2 ? Math.sin((n - 1) * 1.2566) : Math.cos(n * 1.2566)),
  );
const wave = (i) =>
  new PathBuilder()
    .moveTo(-9, 0)
    .bezierCurveTo(0, i % 40, 9, -25, 12, i % 9)
    .lineTo(-4, 7)
    .build();
const thin = { stroke: '#222222', strokeWidth: 0.6 };
const place = (i) => multiply(translation(((i * 37.3) % 150) - 10, ((i * 23.7) % 150) - 10), rotation(i * 13));

test.each([
  ['boxes and ellipses', scatter(150, 4, 18, 1)],
  [
    'a pile of which only slivers show',
    Array.from({ length: 3000 }, (_, i) =>
      (i % 2 ? rect : ellipse)((i % 60) * 2.3, i / 22, 9 + (i % 5), 12, { style: { fill: COLORS[i % 4], ...thin } }),
    ),
  ],
  ...[undefined, 'evenodd'].map((fillRule) => [
    `stars filled by the ${fillRule ?? 'nonzero'} rule`,
    Array.from({ length: 60 }, (_, i) => ({
      geometry: { kind: 'polygon', points: star(i) },
      transform: place(i),
      style: { fill: '#2244cc', fillOpacity: 0.8, fillRule },
    })),
  ]),
  ...[undefined, 'round'].map((lineCap) => [
    `thin curves with ${lineCap ?? 'butt'} caps`,
    Array.from({ length: 80 }, (_, i) => ({
      geometry: { kind: 'path', path: wave(i) },
      transform: place(i),
      style: { ...thin, lineCap },
    })),
  ]),
])('a large drawing is scanned without the canvas, and matches it: %s', (_, shapeTrees) => {
  const drawing = drawingOf([...CROWD, ...shapeTrees]);
  const scanned = pixels(drawing, true);
  const painted = pixels(drawing, false);
  expect(difference(scanned, painted)).toBeLessThan(0.002);
  // Edges are shaded a little differently, and in the pile every pixel is an edge. The whole is no lighter or darker.
  expect(meanOf(Math.abs, scanned, painted)).toBeLessThan(4);
  expect(meanOf(Math.abs, scanned, painted)).toBeGreaterThan(0);
  expect(Math.abs(meanOf(Number, scanned, painted))).toBeLessThan(0.5);
});

test('tiny shapes keep their stacking order among large shapes', () => {
  const black = { style: { fill: '#000000' } };
  const sheet = rect(0, 0, 100, 100, { style: { fill: '#ffffff' } });
  const { data } = pixels(drawingOf([rect(10, 10, 3, 3, black), sheet, rect(20, 10, 3, 3, black)]), true);
  expect([11, 21].map((x) => data[(11 * SIZE + x) * 4])).toEqual([255, 0]);
});

test('skipping covered shapes changes no pixel, and spares most of a deep pile', () => {
  const seeThrough = [
    { style: { fill: '#00ffff80' } },
    { style: { fill: '#00ffff', fillOpacity: 0.5 } },
    { style: { stroke: '#00ffff' } },
    { transform: rotation(20) },
    { hidden: true },
  ];
  for (const seed of [1, 2, 3]) {
    const inFront = [{ style: { opacity: 0.5 } }, { hidden: true }, { transform: rotation(30) }].map((rest) =>
      group(scatter(9, 20, 50, seed), rest),
    );
    const drawing = drawingOf([...scatter(2000, 8, 50, seed, (i) => seeThrough[i % 11] ?? {}), ...inFront]);
    expect(Buffer.from(pixels(drawing, true).data).equals(Buffer.from(pixels(drawing, false).data))).toBe(true);
    expect(withoutOccluded(drawing.rowsIn(pageAreaOf(blank())), blank(), drawing).rows.length).toBeLessThan(700);
  }
});

test('painting that is given up halfway leaves nothing behind for the next picture', () => {
  const tinyShapes = drawingOf(scatter(45_000, 0.3, 0.8, 1));
  const slices = paintInSlices(blank(), tinyShapes, { quick: true });
  expect(slices.next().done).toBe(false);
  expect(slices.next().done).toBe(false);
  slices.return();
  const { data } = pixels(drawingOf([rect(0, 0, 1, 1, { style: { fill: '#ffffff' } })]), true);
  expect(data.every((channel) => channel === 255)).toBe(true);
});

test("a path's area and rough length are those of its flattened outline", () => {
  const number = fc.integer({ min: -50, max: 50 });
  const curves = fc.array(fc.array(number, { minLength: 6, maxLength: 6 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(number, curves, (start, list) => {
      const builder = list.reduce((path, curve) => path.bezierCurveTo(...curve), new PathBuilder().moveTo(start, 3));
      const path = builder.lineTo(9, start).closePath().build();
      const lines = flatten(path, IDENTITY, 1e-4);
      expect(pathArea(path)).toBeCloseTo(areaOfLines(lines), -0.5);
      expect(Math.abs(Math.log(roughLength(path) / lengthOfLines(lines)))).toBeLessThan(Math.log(2));
    }),
    { seed: 1 },
  );
  const circle = new PathBuilder().arc(0, 0, 10, 10, 0, 2 * Math.PI).build();
  expect(roughLength(circle) / (20 * Math.PI)).toBeCloseTo(1, 1);
});
