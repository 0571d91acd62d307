import { expect, test } from 'vitest';
import { IDENTITY } from '../../../src/geometry/matrix';
import { drawingOf } from '../formats/exports/drawings';
import { paint, pixelAt } from './picture';

test('a repeating radial gradient repeats inside its focal circle too', async () => {
  const stops = [
    { offset: 0, color: '#000000' },
    { offset: 1, color: '#ff0000' },
  ];
  const circles = { cx: 0.5, cy: 0.5, r: 60, fx: 0.5, fy: 0.5, fr: 20 };
  const fill = { type: 'radial', transform: IDENTITY, stops, spread: 'repeat', ...circles } as const;
  const drawing = drawingOf([{ geometry: { kind: 'rect', x: 0, y: 0, width: 99, height: 99 }, style: { fill } }]);
  const [red] = pixelAt(await paint(drawing, 100), 10, 0);
  expect(red / 255).toBeCloseTo(0.75, 1);
});
