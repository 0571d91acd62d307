import { describe, expect, test } from 'vitest';
import { ellipse, group, rect, TestEditor } from '../support/test-editor';

const OUTLINED = { style: { stroke: '#000000' } };

describe('clicking', () => {
  test('hits the real fill or outline, not the box', () => {
    const t = new TestEditor([ellipse(200, 200, 100, 100), rect(400, 100, 200, 200, OUTLINED)]);
    expect(t.click(110, 110).selected).toEqual([]);
    expect(t.click(200, 200).selected).toEqual([t.ids[0]]);
    expect(t.click(500, 200).selected).toEqual([]);
    expect(t.click(403, 200).selected).toEqual([t.ids[1]]);
  });

  test('follows the fill rule and clips, and goes through hidden and locked shapes', () => {
    const square = (a, b) => [0, a, a, 1, b, a, 1, b, b, 1, a, b, 3];
    const path = Float64Array.from([...square(0, 300), ...square(100, 200)]);
    const clip = { type: 'clip', content: [rect(400, 0, 50, 300)] };
    const t = new TestEditor([
      { geometry: { kind: 'path', path }, style: { fill: '#000000', fillRule: 'evenodd' } },
      rect(400, 0, 300, 300, { style: { fill: '#000000', clip } }),
      rect(0, 0, 900, 900, { hidden: true }),
      rect(0, 0, 900, 900, { locked: true }),
    ]);
    expect([150, 50, 600, 420].map((x) => t.click(x, 150).selected)).toEqual([[], [t.ids[0]], [], [t.ids[1]]]);
  });

  test('takes the frontmost fill, but a thin line over it from a little way off', () => {
    const line = { geometry: { kind: 'line', x1: 0, y1: 50, x2: 300, y2: 50 }, ...OUTLINED };
    const t = new TestEditor([rect(0, 0, 300, 300), rect(100, 100, 50, 50), line]);
    expect(t.click(120, 120).selected).toEqual([t.ids[1]]);
    expect(t.click(98, 120).selected).toEqual([t.ids[0]]);
    expect(t.click(200, 53).selected).toEqual([t.ids[2]]);
  });

  test.each([{ fill: '#000000', fillOpacity: 0 }, { fill: '#00000000' }])(
    'goes through a fill that cannot be seen: %o',
    (fill) => {
      const t = new TestEditor([
        rect(100, 100, 50, 50),
        rect(10, 10, 500, 500, { style: { ...fill, stroke: '#000000' } }),
      ]);
      expect(t.click(120, 120).selected).toEqual([t.ids[0]]);
      expect(t.click(510, 300).selected).toEqual([t.ids[1]]);
    },
  );

  test('with Shift toggles, in click order', () => {
    const t = new TestEditor([rect(0, 0, 50, 50), rect(100, 0, 50, 50), rect(200, 0, 50, 50)]).hold({ shift: true });
    expect(t.click(220, 20).click(20, 20).click(120, 20).selected).toEqual([t.ids[2], t.ids[0], t.ids[1]]);
    expect(t.click(20, 20).selected).toEqual([t.ids[2], t.ids[1]]);
  });

  test('selects a group whole; a double click enters it, and a click elsewhere leaves it', () => {
    const t = new TestEditor([
      group([group([rect(0, 0, 50, 50)]), rect(100, 0, 50, 50)]),
      group([rect(300, 0, 50, 50)]),
    ]);
    const [inner, sibling] = t.drawing.children(t.ids[0]);
    expect(t.click(20, 20).selected).toEqual([t.ids[0]]);
    expect(t.click(20, 20, 2).selected).toEqual([inner]);
    expect(t.click(120, 20).selected).toEqual([sibling]);
    expect(t.run('edit.selectAll').selected).toEqual([inner, sibling]);
    expect(t.click(320, 20).selected).toEqual([t.ids[1]]);
    expect(t.hold({ mod: true }).click(20, 20).selected).toEqual(t.drawing.children(inner));
  });

  test('reaches through layers', () => {
    const t = new TestEditor([group([rect(0, 0, 50, 50), rect(100, 0, 50, 50)], { info: { layer: true } })]);
    const members = t.drawing.children(t.ids[0]);
    expect(t.click(20, 20).selected).toEqual([members[0]]);
    expect(t.drag(400, 400, -5, -5).selected).toEqual(members);
  });
});

test('a marquee takes what lies wholly inside, back to front', () => {
  const t = new TestEditor([
    rect(200, 100, 50, 50),
    rect(100, 100, 50, 50),
    group([rect(100, 200, 9, 9), rect(900, 200, 9, 9)]),
  ]);
  expect(t.drag(400, 400, 50, 50).selected).toEqual([t.ids[0], t.ids[1]]);
});

test('the selection refuses an unknown id and never holds a group with its member', () => {
  const t = new TestEditor([group([rect(0, 0, 5, 5)])]).select();
  expect(() => t.editor.selection.set([99])).toThrow('no shape with the id 99');
  expect(t.selected).toEqual(t.ids);
  t.editor.selection.set([...t.drawing.children(t.ids[0]), t.ids[0], t.ids[0]]);
  expect(t.selected).toEqual(t.ids);
});

describe.each([
  ['dragging', (t) => t.press(120, 120).move(300, 333)],
  ['banding', (t) => t.press(700, 700).move(10, 10)],
  ['drawing', (t) => t.shortcut('o').press(500, 500).move(600, 633)],
])('while %s', (_, begin) => {
  const start = () => {
    const t = new TestEditor([rect(100, 100, 50, 50)]);
    const first = t.bits;
    t.select().run('edit.move', { dx: 1, dy: 1 });
    return { t, first, before: t.bits };
  };

  test.each([
    ['Escape', (t) => t.key('Escape')],
    ['undo', (t) => t.shortcut('mod+z')],
  ])('%s restores the drawing and the selection, and keeps earlier history', (_, interrupt) => {
    const { t, first, before } = start();
    interrupt(begin(t)).move(400, 400).release();
    expect(t.bits).toEqual(before);
    expect(t.selected).toEqual(t.ids);
    expect(t.shortcut('mod+z').bits).toBe(first);
  });

  test('an editing command ends the gesture first, and leaves no step without effect', () => {
    const { t, first, before } = start();
    begin(t).shortcut('delete').move(400, 400).release();
    expect(t.drawing.count).toBe(0);
    expect(t.shortcut('mod+z').bits).toBe(before);
    expect(t.shortcut('mod+z').bits).toBe(first);
  });
});

test('the wheel during a drag keeps the shape under the pointer', () => {
  const t = new TestEditor([rect(100, 100, 50, 50)]).press(120, 120).move(220, 120);
  t.send({ type: 'wheel', at: t.at, pan: { x: 0, y: -70 }, zoom: 1 });
  expect(t.release().box(0)).toEqual({ left: 200, top: 170, right: 250, bottom: 220 });
});
