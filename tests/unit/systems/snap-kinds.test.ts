import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ellipse, rect, TestEditor } from '../support/test-editor';

const line = (x1, y1, x2, y2) => ({ geometry: { kind: 'line', x1, y1, x2, y2 }, style: { stroke: '#000000' } });
const triangle = (...points) => ({
  geometry: { kind: 'polygon', points: Float64Array.from(points) },
  style: { fill: '#cccccc' },
});
function withGuides(t, ...guides) {
  t.drawing.page = { ...t.drawing.page, guides };
  return t;
}
/** Where a press of the line tool would land. */
const aim = (t, x, y) => t.shortcut('l').move(x, y).offset;
const lengths = (t) => t.frame.feedback.measures.map(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y));
const ZIGZAG = triangle(100, 100, 170.3, 140.7, 390, 330, 120, 300);

describe.each([
  ['a vertex', 'snapToPoints', () => new TestEditor([ZIGZAG]), [173, 143], [170.3, 140.7]],
  ['a midpoint', 'snapToPoints', () => new TestEditor([ZIGZAG]), [257, 312], [255, 315]],
  [
    'an intersection',
    'snapToIntersections',
    () => new TestEditor([line(0, 0, 600, 600), line(100, 200, 400, 50)]),
    [169, 164],
    [500 / 3, 500 / 3],
  ],
  [
    'a ruler guide',
    'snapToGuides',
    () => withGuides(new TestEditor(), { x: 123.4, y: 0, angle: 90 }),
    [127, 200],
    [123.4, 200],
  ],
  [
    'a slanting guide',
    'snapToGuides',
    () => withGuides(new TestEditor(), { x: 0, y: 0, angle: 45 }),
    [204, 200],
    [202, 202],
  ],
  ['the page', 'snapToPage', () => new TestEditor(), [996, 403], [1000, 400]],
  ['an edge', 'snapToEdges', () => new TestEditor([rect(100, 100, 50, 50)]), [153, 300], [150, 300]],
])('%s', (_, setting, make, [x, y], [toX, toY]) => {
  test('catches a point', () => {
    expect(aim(make(), x, y)).toEqual({ x: expect.closeTo(toX, 9), y: expect.closeTo(toY, 9) });
  });

  test('does not when it is switched off, or all are, or Ctrl is down', () => {
    for (const t of [make().run(`view.${setting}`), make().run('view.snapToShapes'), make().hold({ mod: true })]) {
      expect(aim(t, x, y)).toEqual({ x, y });
    }
  });

  test('gives way to gravity', () => {
    const at = aim(make().run('grid.gravity'), x, y);
    expect(at.x % 8).toBe(0);
    expect(at.y % 8).toBe(0);
  });
});

test('a line crosses a circle on its curve', () => {
  const { x, y } = aim(new TestEditor([ellipse(300, 300, 100, 100), line(0, 0, 700, 700)]), 232, 227);
  expect(x - y).toEqual(expect.closeTo(0, 9));
  expect(Math.hypot(x - 300, y - 300)).toEqual(expect.closeTo(100, 1));
});

test('the corner nearest to the press lands exactly on a vertex, from 6 screen pixels', () => {
  const t = new TestEditor([ZIGZAG, rect(600, 500, 33, 33)]).look(400, 320, 2).press(604, 504);
  expect(t.move(174.3 + 3.1, 144.7).offset.x).toBeCloseTo(-426.6, 9);
  expect(
    t
      .move(174.3 + 2.9, 144.7)
      .release()
      .box(1),
  ).toMatchObject({ left: 170.3, top: 140.7 });
});

test('an edge beats a guide unless that is clearly nearer', () => {
  const left = (x) =>
    withGuides(new TestEditor([rect(100, 100, 100, 50), rect(600, 170, 70, 70)]), { x: 205, y: 0, angle: 90 })
      .drag(620, 200, x + 20, 200)
      .box(1).left;
  expect(left(203)).toBe(200);
  expect(left(204.5)).toBe(205);
});

describe('equal gaps', () => {
  const row = () => new TestEditor([rect(100, 100, 60, 40), rect(192.3, 100, 60, 40), rect(700, 600, 60, 40)]);

  test('a gap in the row is repeated, and both show', () => {
    const t = row().press(720, 620).move(308, 121);
    expect(lengths(t)).toEqual([expect.closeTo(32.3, 9), expect.closeTo(32.3, 9)]);
    expect(t.release().box(2)).toMatchObject({ left: 284.6, top: 100 });
    expect(row().run('view.snapToGaps').drag(720, 620, 308, 121).box(2).left).toBe(288);
  });

  test('a shape settles midway between two', () => {
    const t = new TestEditor([rect(100, 100, 40, 60), rect(100, 301, 40, 60), rect(700, 600, 40, 50)]);
    expect(t.drag(720, 620, 120, 229).box(2).top).toBe(205.5);
  });
});

test('among all kinds at once, a steady drag never goes back, strays or moves by itself', () => {
  const place = fc.integer({ min: 1000, max: 3000 }).map((n) => n / 10);
  const shapes = fc.array(fc.tuple(place, place, place, place), { minLength: 4, maxLength: 12 });
  fc.assert(
    fc.property(shapes, fc.constantFrom(0.3, 1), (list, slope) => {
      const shapeTrees = list.map(([a, b, c, d], i) => (i % 2 ? line(a, b, c, d) : rect(a, b, c / 10, d / 10)));
      const t = withGuides(new TestEditor([...shapeTrees, rect(40, 60, 30, 30)]), { x: 0, y: 30, angle: 40 });
      t.press(45, 65).move(49, 65 + 4 * slope);
      for (let step = 5; step < 250; step += 1.5) {
        const last = t.offset;
        const { x, y } = t.move(45 + step, 65 + step * slope).offset;
        expect(Math.min(x - last.x, y - last.y)).toBeGreaterThan(-1e-9);
        expect(Math.max(Math.abs(x - step), Math.abs(y - step * slope))).toBeLessThanOrEqual(6 + 1e-9);
        expect(t.send().offset).toEqual({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9) });
      }
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('a typed number sets the distance of a drag, and can be corrected', () => {
  const t = new TestEditor([rect(100, 100, 50, 50), rect(227, 300, 9, 9)]).press(120, 120).move(300, 130);
  for (const key of ['1', '2', '9', 'Backspace', '5', '.', '5']) t.key(key);
  expect(t.key('Enter').release().box(0)).toMatchObject({ left: 225.5, top: 100 });
});

test('Alt measures from the selection to the shape under the pointer, or to its edges from inside', () => {
  const t = new TestEditor([rect(50, 60, 600, 300), rect(100, 100, 50, 50), rect(230, 120, 50, 50)]).select(1);
  expect(lengths(t.move(250, 140))).toEqual([]);
  expect(lengths(t.hold({ alt: true }))).toEqual([80]);
  expect(lengths(t.move(500, 300))).toEqual([50, 500, 40, 210]);
});

test('snapping looks at no more shapes in a drawing ten times as dense', () => {
  const visits = (count) => {
    const t = new TestEditor([
      ...Array.from({ length: count }, (_, i) => rect((i * 7.31) % 97, (i * 3.77) % 89, 1, 1)),
      rect(200, 200, 30, 30),
    ]);
    const search = t.drawing.search.bind(t.drawing);
    let seen = 0;
    t.press(210, 210).move(220, 220);
    const counting = (visit) => (row) => {
      seen++;
      visit(row);
    };
    t.drawing.search = (box, visit, maxHits) => search(box, counting(visit), maxHits);
    t.move(40, 40);
    return seen;
  };
  expect(visits(100_000)).toBeLessThan(2 * visits(10_000));
});
