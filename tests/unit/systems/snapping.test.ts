import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ellipse, group, rect, TestEditor } from '../support/test-editor';

describe('snapping to shapes', () => {
  test('a snapped edge equals its target, whatever the decimals and the groups around it', () => {
    const awkward = fc.integer({ min: 0, max: 1e6 }).map((n) => n / 9973);
    fc.assert(
      fc.property(awkward, awkward, fc.constantFrom(1, 0.3, 2.7), (a, b, scale) => {
        const inner = rect((600 + a) / scale, 500 / scale, 77 / scale, 77 / scale);
        const t = new TestEditor([
          rect(100 + b, 100, 31, 31),
          group([inner], { transform: [scale, 0, 0, scale, 0, 0] }),
        ]);
        const [id] = t.drawing.children(t.ids[1]);
        t.editor.selection.set([id]);
        t.drag(620 + a, 520, 121.3 + b, 520);
        expect(t.drawing.bounds(id).left).toBe(t.box(0).left);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('centres snap too, and show a guide from the target to the moving shape', () => {
    const t = new TestEditor([rect(100, 100, 200, 40), ellipse(600, 500, 20, 20)]);
    t.press(600, 500).move(204, 430);
    expect(t.drawing.world.moving()[0].result.snapLines).toEqual([{ axis: 'x', at: 200, from: 100, to: 450 }]);
    expect(t.release().box(1)).toEqual({ left: 180, top: 410, right: 220, bottom: 450 });
  });

  test('the box of a group attracts, even at a centre where it has no member', () => {
    const t = new TestEditor([group([rect(100, 100, 10, 10), rect(390, 100, 10, 10)]), rect(700, 500, 40, 40)]);
    expect(t.drag(720, 520, 253, 520).box(1).left).toBe(230);
  });

  test("a neighbour's edge beats a far shape's centre that is a hair nearer", () => {
    const t = new TestEditor([rect(10, 189.75, 20, 20), rect(500, 200, 50, 50), rect(600, 400, 50, 50)]);
    expect(t.drag(610, 410, 610, 209).box(2).top).toBe(200);
  });

  test("a row of its twins beats another shape's edge that is a little nearer", () => {
    const t = new TestEditor([rect(300, 251, 90, 17), rect(500, 200, 50, 50), rect(600, 500, 50, 50)]);
    expect(t.drag(610, 510, 610, 210.9).box(2).top).toBe(200);
  });

  test('a steady drag past two targets 2 px apart never goes backwards, and a still pointer never moves it', () => {
    const t = new TestEditor([rect(300, 50, 200, 20), rect(302, 90, 200, 20), rect(100, 400, 80, 80)]);
    t.press(110, 410);
    const seen = [];
    for (let x = 114; x < 620; x += 0.5) {
      seen.push(t.move(x, 410).offset.x);
      expect(t.send().move(x, 410).offset.x).toBe(seen.at(-1));
    }
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen).toContain(200);
    expect(seen).toContain(202);
  });

  test('nor does it in a dense drawing, where targets come and go', () => {
    const field = Array.from({ length: 20_000 }, (_, i) => rect((i * 7.31) % 1000, (i * 3.77) % 800, 3, 3));
    const t = new TestEditor([...field, rect(100, 100, 50, 50)]);
    t.press(120, 120).move(124, 124);
    for (let step = 5; step < 300; step++) {
      const last = t.offset;
      const { x, y } = t.move(120 + step, 120 + step).offset;
      expect(Math.min(x - last.x, y - last.y)).toBeGreaterThan(-1e-9);
      expect(Math.max(Math.abs(x - step), Math.abs(y - step))).toBeLessThanOrEqual(6);
    }
  });

  test.each([0.1, 1, 64])('it catches within 6 screen pixels at zoom %d', (zoom) => {
    const px = 1 / zoom;
    const t = new TestEditor([rect(0, 0, 100 * px, 100 * px), rect(300 * px, 200 * px, 40 * px, 40 * px)]).look(
      0,
      0,
      zoom,
    );
    t.press(310 * px, 210 * px);
    expect(t.move(116.1 * px, 210 * px).offset.x).toBeCloseTo(-193.9 * px, 6);
    expect(t.move(115.9 * px, 210 * px).offset.x).toBeCloseTo(-200 * px, 6);
  });

  test('off-screen and hidden shapes never attract', () => {
    const t = new TestEditor([
      rect(200, 900, 50, 50),
      rect(200, 100, 50, 50, { hidden: true }),
      rect(600, 400, 50, 50),
    ]);
    expect(t.drag(610, 410, 212, 410).box(2).left).toBe(202);
    expect(t.look(500, 600, 1).drag(212, 410, 213, 420).box(2).left).toBe(200);
  });

  test('Ctrl suspends it and Shift locks the axis, as soon as the key changes', () => {
    const t = new TestEditor([rect(100, 100, 50, 50), rect(600, 400, 50, 50)]);
    expect(t.press(610, 410).move(113, 430).offset).toEqual({ x: -500, y: 20 });
    expect(t.hold({ mod: true }).offset).toEqual({ x: -497, y: 20 });
    expect(t.hold({ mod: false, shift: true }).offset).toEqual({ x: -500, y: 0 });
  });

  test.each([1, 20])('with Include Stroke, strokes of %d touch', (strokeWidth) => {
    const style = { fill: '#cccccc', stroke: '#000000', strokeWidth };
    const t = new TestEditor([rect(100, 100, 100, 100, { style }), rect(600, 400, 100, 100, { style })]);
    t.run('align.includeStroke').drag(610, 410, 212 + strokeWidth, 410);
    expect(t.box(1).left).toBe(200 + strokeWidth);
    expect(t.editor.selectionBox.left).toBe(200 + strokeWidth / 2);
  });
});

describe('gravity', () => {
  test.each([0.1, 1, 64])(
    'results are exact grid multiples at zoom %d, even beside a shape that is off the grid',
    (zoom) => {
      const t = new TestEditor([rect(1.3, 2.7, 200, 200), rect(25.1, -300, 9, 9)]).look(10, 5, zoom);
      t.run('grid.spacing', { x: 8, y: 4 }).run('grid.gravity');
      const reach = Math.max(7, 5 / zoom);
      const { left, top } = t.drag(5, 5, 5 + reach, 5 + reach / 2).box(0);
      expect(left % 8).toBe(0);
      expect(top % 4).toBe(0);
      expect(left).toBeGreaterThan(1.3);
    },
  );

  test('on-grid shapes dragged together, or as a group, stay on it and keep their offsets', () => {
    const shapes = [rect(16, 16, 21, 21), ellipse(80, 48, 13, 13)];
    for (const t of [new TestEditor(shapes), new TestEditor([group(shapes)])]) {
      const leaves = t.ids.length > 1 ? t.ids : t.drawing.children(t.ids[0]);
      t.select().run('grid.gravity').drag(80, 48, 131, 77);
      expect(leaves.map((id) => t.drawing.bounds(id))).toEqual([
        { left: 64, top: 48, right: 85, bottom: 69 },
        { left: 115, top: 67, right: 141, bottom: 93 },
      ]);
    }
  });

  test('both corners of a new shape snap', () => {
    const t = new TestEditor().run('grid.gravity').shortcut('r').drag(13, 21, 101, 77);
    expect(t.editor.selectionBox).toEqual({ left: 16, top: 24, right: 104, bottom: 80 });
    expect(t.editor.tool.id).toBe('select');
  });
});
