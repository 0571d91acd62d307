import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boxAt, contains, EMPTY_BOX, grow, isEmpty, union } from '../../../src/geometry/box';
import { rotation, translation } from '../../../src/geometry/matrix';
import { ROOT } from '../../../src/model/ecs/world';
import { shownBounds } from '../../../src/model/spatial/shown-bounds';
import { useNodeCanvas } from '../../../src/paint/node-canvas';
import { selectionFrame } from '../../../src/tools/select/selection-frame';
import { paint } from '../paint/picture';
import { openFixture } from '../support/open-fixture';
import { richFigures } from '../support/rich-drawings';
import { seeded } from '../support/seed';
import { drawingOf, ellipse, group, rect, TestEditor } from '../support/test-editor';

const clipTo = (...content) => ({ fill: '#cccccc', clip: { type: 'clip', content } });
const cropped = rect(100, 100, 400, 400, { style: clipTo(rect(200, 200, 100, 100)) });
const boxOf = (shapeTree) => new TestEditor([shapeTree]).select().editor.selectionBox;
const closeTo = (box) => Object.fromEntries(Object.entries(box).map(([side, at]) => [side, expect.closeTo(at, 2)]));

describe('the box of a selection', () => {
  const white = rect(20, 20, 500, 500, { style: { fill: '#ffffff' } });
  const mask = { type: 'mask', region: boxAt(0, 0, 50, 50), content: [white] };
  const diagonal = { geometry: { kind: 'line', x1: 0, y1: 0, x2: 100, y2: 100 } };

  test.each([
    ['a clip', cropped, boxAt(200, 200, 100, 100)],
    ['a clip on a member', group([cropped, rect(250, 250, 100, 10)]), boxAt(200, 200, 150, 100)],
    ['a hidden member', group([cropped, rect(0, 0, 9, 9, { hidden: true })]), boxAt(200, 200, 100, 100)],
    [
      'a member that is cut away',
      group([rect(5, 5, 9, 9), rect(90, 90, 9, 9)], { style: clipTo(rect(0, 0, 50, 50)) }),
      boxAt(5, 5, 9, 9),
    ],
    ['a mask', rect(0, 0, 99, 99, { style: { fill: '#000000', mask } }), boxAt(20, 20, 30, 30)],
    ['a round clip', rect(30, 0, 99, 99, { style: clipTo(ellipse(0, 0, 50, 50)) }), boxAt(30, 0, 20, 40)],
    [
      'a clip across a line',
      { ...diagonal, style: { stroke: '#000000', clip: clipTo(rect(20, 0, 10, 99)).clip } },
      boxAt(20, 20, 10, 10),
    ],
  ])('goes by what shows with %s', (_, shapeTree, box) => {
    expect(boxOf(shapeTree)).toEqual(closeTo(box));
  });

  test('is the whole shape if nothing of it shows', () => {
    expect(boxOf(rect(0, 0, 9, 9, { style: clipTo(rect(50, 50, 9, 9)) }))).toEqual(boxAt(0, 0, 9, 9));
  });

  test('counts a stroke only where it shows', () => {
    const style = { ...clipTo(rect(0, 0, 50, 99)), stroke: '#000000', strokeWidth: 4 };
    const t = new TestEditor([rect(10, 10, 80, 20, { style })]).select().run('align.includeStroke');
    expect(t.editor.selectionBox).toEqual(boxAt(8, 8, 42, 24));
  });

  test('turns with a clipped shape', () => {
    const t = new TestEditor([{ ...cropped, transform: rotation(30) }]).select();
    expect(selectionFrame(t.editor).box).toEqual(closeTo(boxAt(200, 200, 100, 100)));
  });
});

test('the box of what shows is the box of the painted pixels', async () => {
  useNodeCanvas();
  const size = 360;
  const margin = 120;
  // Like a stroke, what a filter adds is paint beyond the geometry.
  const unfiltered = (shapeTree) => ({
    ...shapeTree,
    style: { ...shapeTree.style, filter: undefined },
    children: shapeTree.children?.map(unfiltered),
  });
  const property = fc.asyncProperty(richFigures, async ([shapeTree]) => {
    const drawing = drawingOf([unfiltered(shapeTree)]);
    const { data } = (await paint(drawing, size, translation(margin, margin))).getImageData(0, 0, size, size);
    const boxAbove = (alpha) => {
      let box = EMPTY_BOX;
      for (let at = 0; at < size * size; at++) {
        if (data[at * 4 + 3] > alpha) {
          box = union(box, boxAt((at % size) - margin, Math.floor(at / size) - margin, 1, 1));
        }
      }
      return box;
    };
    const shown = shownBounds(drawing, ROOT);
    const solid = boxAbove(128);
    const traces = boxAbove(0);
    fc.pre(!isEmpty(solid));
    expect(contains(grow(shown, 1), solid)).toBe(true);
    // The tip of a sliver is too thin to leave a trace.
    expect(contains(grow(traces, 4), shown)).toBe(true);
  });
  await fc.assert(property, seeded(3, 30));
});

test('Align Left brings the visible edge to the key, and the bounds stay those of the geometry', async () => {
  const t = await openFixture('clipped.svg');
  t.select().run('align.left');
  expect(t.select(1).editor.selectionBox.left).toBe(50);
  expect(t.box(1).left).toBe(-50);
});

test('a member that its group cuts short shows its edge where it was aligned', () => {
  const t = new TestEditor([
    rect(150, 0, 9, 9),
    group([rect(0, 100, 200, 50)], { style: clipTo(rect(100, 0, 400, 400)) }),
  ]);
  const [member] = t.drawing.children(t.ids[1]);
  t.editor.selection.set([t.ids[0], member]);
  t.run('align.left').editor.selection.set([member]);
  expect(t.editor.selectionBox.left).toBe(150);
});

test('gaps are made equal between what shows', () => {
  const t = new TestEditor([rect(0, 0, 100, 9), cropped, rect(600, 0, 100, 9)]).select().run('distribute.horizGaps');
  expect(t.select(1).editor.selectionBox.left).toBe(300);
});

test('a typed width is that of what shows', () => {
  const t = new TestEditor([cropped]).select().run('shape.width', { value: 50 });
  expect(t.editor.selectionBox).toEqual(boxAt(200, 200, 50, 100));
});

test('a flip leaves what shows in its place', () => {
  expect(new TestEditor([cropped]).select().run('arrange.flipHorizontal').editor.selectionBox).toEqual(
    boxAt(200, 200, 100, 100),
  );
});

test('a marquee around what shows selects the shape', () => {
  expect(new TestEditor([cropped]).drag(180, 180, 320, 320).selected).toHaveLength(1);
});

test.each([
  ['snaps to a visible edge', 302, 640, 300],
  ['ignores an edge that is cut away', 102, 640, 102],
  ['ignores a corner that is cut away', 102, 102, 102],
])('a drag %s', (_, x, y, left) => {
  const t = new TestEditor([cropped, rect(700, 700, 40, 40)]).drag(705, 705, x + 5, y + 5);
  expect(t.box(1).left).toBe(left);
});

describe('Union', () => {
  test('reveals nothing that was clipped away', async () => {
    const t = (await openFixture('clipped.svg')).select();
    await t.editor.run('combine.union');
    expect(t.drawing.bounds(t.selected[0])).toEqual(boxAt(50, 20, 250, 180));
  });

  test('goes by the clip of a group that a shape leaves, and does not put it on the others', async () => {
    const t = new TestEditor([group([rect(0, 0, 99, 99)], { style: clipTo(rect(40, 40, 9, 9)) }), rect(200, 40, 9, 9)]);
    t.editor.selection.set([...t.drawing.children(t.ids[0]), t.ids[1]]);
    await t.editor.run('combine.union');
    expect(t.editor.selectionBox).toEqual(boxAt(40, 40, 169, 9));
  });

  test('refuses a mask', async () => {
    const mask = { type: 'mask', region: boxAt(0, 0, 5, 5), content: [rect(0, 0, 5, 5)] };
    const t = new TestEditor([group([cropped], { style: { mask } }), rect(0, 0, 9, 9)]).select();
    await expect(t.editor.run('combine.union')).rejects.toThrow('mask');
  });
});
