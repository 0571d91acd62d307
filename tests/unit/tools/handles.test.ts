import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rotation, about } from '../../../src/geometry/matrix';
import { contoursIn } from '../../../src/model/outlines/node-shape';
import { ellipse, group, rect, TestEditor } from '../support/test-editor';

const STROKED = { style: { fill: '#cccccc', stroke: '#000000', strokeWidth: 4 } };
const shapeTree = (t, i = 0) => t.drawing.shapeTree(t.ids[i]);
const edges = (t, i = 0) => Object.values(t.box(i)).map((value) => Number(value.toFixed(6)));
const one = () => new TestEditor([rect(100, 100, 200, 100, STROKED)]).select();

describe('resizing', () => {
  test.each([
    ['a corner', {}, [300, 200, 340, 260], [100, 100, 340, 260]],
    ['an edge', {}, [100, 150, 60, 170], [60, 100, 300, 200]],
    ['a corner with Shift', { shift: true }, [300, 200, 410, 230], [100, 100, 400, 250]],
    ['an edge with Shift', { shift: true }, [300, 150, 400, 150], [100, 75, 400, 225]],
    ['a corner with Alt', { alt: true }, [300, 200, 340, 220], [60, 80, 340, 220]],
    ['an edge past its opposite', {}, [300, 150, 40, 150], [40, 100, 100, 200]],
  ])('by %s', (_, held, drag, box) => {
    expect(
      edges(
        one()
          .hold(held)
          .drag(...drag),
      ),
    ).toEqual(box);
  });

  test('keeps strokes and corner radii, in groups too, and is one step', () => {
    const rounded = { ...STROKED, geometry: { ...rect(100, 100, 100, 100).geometry, rx: 8, ry: 8 } };
    const t = new TestEditor([group([rounded, ellipse(250, 150, 50, 50, STROKED)])]).select();
    const before = t.bits;
    const [first, second] = shapeTree(t.drag(300, 150, 700, 150)).children;
    expect(first).toMatchObject({ ...STROKED, transform: [1, 0, 0, 1, 0, 0], geometry: { width: 300, rx: 8, ry: 8 } });
    expect(second.geometry).toMatchObject({ cx: 550, rx: 150, ry: 50 });
    expect(t.shortcut('mod+z').bits).toBe(before);
  });

  test('a turned shape is resized along its own sides', () => {
    const transform = about({ x: 200, y: 200 }, rotation(45));
    const t = new TestEditor([rect(100, 150, 200, 100, { transform })]).select().hold({ mod: true });
    const [from, to] = [100, 150].map((length) => 200 + length * Math.SQRT1_2);
    const { geometry } = shapeTree(t.drag(from, from, to + 9, to - 9));
    expect(geometry.width).toEqual(expect.closeTo(250, 6));
    expect(geometry.height).toEqual(expect.closeTo(100, 6));
  });

  test('a snapped edge equals its target', () => {
    const awkward = fc.integer({ min: 0, max: 1e5 }).map((n) => n / 9973);
    fc.assert(
      fc.property(awkward, awkward, fc.boolean(), (a, b, round) => {
        const shape = round ? ellipse(200 + a, 150, 100, 50) : rect(100 + a, 100, 200, 100);
        const t = new TestEditor([shape, rect(600 + b, 600, 50, 50)]).select(0);
        expect(t.drag(300 + a, 150, 602 + b, 150).box(0).right).toBe(t.box(1).left);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('flattening, and Escape, change nothing', () => {
    const t = one();
    const before = t.bits;
    expect(t.drag(300, 150, 100, 150).press(300, 200).move(400, 300).key('Escape').release().bits).toBe(before);
  });

  test.each([
    [10, 10],
    [200, 2],
  ])('a press inside a selection of %d by %d moves it', (width, height) => {
    const t = new TestEditor([rect(100, 100, width, height)]).select().drag(101, 101, 151, 161);
    expect(edges(t)).toEqual([150, 160, 150 + width, 160 + height]);
  });

  test('handles reach farther for a finger, and show their cursors', () => {
    const t = one();
    expect(
      [
        [300, 200],
        [300, 100],
        [200, 100],
        [200, 150],
      ].map(([x, y]) => t.move(x, y).frame.cursor),
    ).toEqual(['nwse-resize', 'nesw-resize', 'ns-resize', 'default']);
    expect(edges(t.hold({ touch: true }).drag(307, 150, 347, 150))).toEqual([100, 100, 340, 200]);
  });
});

test('a drag outside a corner turns, by steps with Shift or as typed', () => {
  expect(edges(one().hold({ shift: true }).drag(310, 210, 145, 262))).toEqual([150, 50, 250, 250]);
  expect(edges(one().press(310, 210).move(300, 230).key('9').key('0').key('Enter'))).toEqual([150, 50, 250, 250]);
});

test('a click on a handle goes through to what lies beneath', () => {
  const t = new TestEditor([rect(100, 100, 200, 100), rect(305, 205, 50, 50)]).select(0);
  expect(t.click(310, 210).selected).toEqual([t.ids[1]]);
});

test('the handle inside a rectangle rounds its corners, as far as they go', () => {
  expect(shapeTree(one().drag(286, 114, 280, 120)).geometry).toMatchObject({ rx: 12, ry: 12 });
  expect(shapeTree(one().drag(286, 114, 100, 300)).geometry).toMatchObject({ rx: 50, ry: 50 });
});

test("a line's ends are its handles", () => {
  const line = { geometry: { kind: 'line', x1: 100, y1: 100, x2: 300, y2: 130 }, ...STROKED };
  expect(shapeTree(new TestEditor([line]).select().drag(300, 130, 320, 250)).geometry).toMatchObject({
    x1: 100,
    x2: 320,
    y2: 250,
  });
});

test('Alt+drag duplicates in one step, and the original attracts its copy', () => {
  const t = one().hold({ alt: true }).drag(200, 150, 403, 152);
  expect(edges(t)).toEqual([100, 100, 300, 200]);
  expect(t.editor.selectionBox).toEqual({ left: 300, top: 100, right: 500, bottom: 200 });
  expect(t.editor.doc.history.nextUndo.command.label).toBe('Duplicate');
  expect(t.shortcut('mod+z').drawing.count).toBe(1);
});

describe('editing nodes', () => {
  const editing = (shape = rect(100, 100, 200, 100)) => new TestEditor([shape]).click(200, 150).click(200, 150, 2);
  const nodes = (t) => contoursIn(shapeTree(t).geometry)[0].nodes;

  test('a double click starts it, and a rectangle with a moved corner is a polygon', () => {
    const t = editing().drag(300, 200, 340, 260);
    expect(shapeTree(t).geometry).toEqual({
      kind: 'polygon',
      points: Float64Array.of(100, 100, 300, 100, 340, 260, 100, 200),
    });
    expect(t.key('Enter').editor.tool.id).toBe('select');
  });

  test("a node lines up with its own shape's others, whatever the transform", () => {
    const t = editing(rect(50, 50, 100, 50, { transform: [2, 0, 0, 2, 0, 0] })).drag(300, 200, 303, 260);
    expect(nodes(t)[2].at).toEqual({ x: 150, y: 130 });
  });

  test('a node added to a curve leaves its shape alone', () => {
    const t = editing(ellipse(200, 150, 100, 50));
    const x = 200 + 100 * Math.SQRT1_2;
    const y = 150 + 50 * Math.SQRT1_2;
    t.click(x, y).click(x, y, 2);
    expect(nodes(t).length).toBe(5);
    expect(edges(t)).toEqual([100, 100, 300, 200]);
    expect(nodes(t)[1].at.x).toBeCloseTo(x, 1);
  });

  test('a double click smooths a corner, whose control points then turn together', () => {
    const t = editing().click(300, 100).click(300, 100, 2);
    const { after } = nodes(t)[1];
    t.hold({ mod: true }).drag(after.x, after.y, 300, 140).hold({ mod: false });
    expect(nodes(t)[1].before).toEqual({ x: expect.closeTo(300), y: expect.closeTo(100 - 200 / 3) });
    expect(nodes(t.run('nodes.corner'))[1]).toEqual({ at: { x: 300, y: 100 } });
  });

  test('a marquee selects nodes and Delete removes them, and with too few left the shape', () => {
    const t = editing().drag(350, 50, 250, 150).key('Delete');
    expect(nodes(t).length).toBe(3);
    expect(t.drag(350, 250, 50, 150).key('Delete').drawing.count).toBe(0);
  });

  test('a spline stays one, and can be given a corner, by keys alone', () => {
    const points = Float64Array.of(100, 100, 200, 300, 300, 100);
    const t = new TestEditor([{ geometry: { kind: 'spline', points }, ...STROKED }]).select().shortcut('n');
    t.key(']').key(']').key('ArrowDown').run('nodes.corner');
    expect(shapeTree(t).geometry.kind).toBe('spline');
    expect(t.box(0).bottom).toBe(301);
    expect(t.run('nodes.smooth').box(0).bottom).toBeLessThan(250);
  });
});
