import { describe, expect, test } from 'vitest';
import { arrowheadName } from '../../../src/model/outlines/arrowheads';
import { contoursIn } from '../../../src/model/outlines/node-shape';
import { rect, TestEditor } from '../support/test-editor';

const drawn = (t) => t.drawing.shapeTree(t.drawing.children().at(-1));
const clicks = (t, ...points) => points.reduce((t, [x, y]) => t.move(x, y).click(x, y), t);
const type = (t, text) => [...text].reduce((t, key) => t.key(key), t);
const CORNERS = [
  [100, 100],
  [300, 130],
  [220, 310],
];

describe('lines', () => {
  test('a drag or two clicks draw one, with a stroke and no fill', () => {
    for (const draw of [(t) => t.drag(100, 100, 300, 130), (t) => clicks(t, [100, 100], [300, 130])]) {
      const t = draw(new TestEditor().shortcut('l'));
      expect(drawn(t).geometry).toEqual({ kind: 'line', x1: 100, y1: 100, x2: 300, y2: 130 });
      expect(drawn(t).style).toEqual({ stroke: t.editor.newStyle.stroke });
      expect(t.editor.tool.id).toBe('select');
    }
  });

  test.each([
    [0.012, 100],
    [0.38, undefined],
    [4, undefined],
    [64, 0.1],
  ])('at zoom %d the stroke can be seen', (zoom, width) => {
    const t = new TestEditor()
      .look(0, 0, zoom)
      .shortcut('l')
      .drag(0, 0, 200 / zoom, 30 / zoom);
    expect(drawn(t).style.strokeWidth).toBe(width);
  });

  test('an arrow has a head at its end only', () => {
    const { style } = drawn(new TestEditor().shortcut('a').drag(100, 100, 300, 130));
    expect(style.markerStart).toBeUndefined();
    expect(arrowheadName(style.markerEnd)).toBe('arrow');
  });

  test('Shift keeps to 15° steps, and without it a step only catches from near by', () => {
    const angle = (t, y) => {
      const { x1, y1, x2, y2 } = drawn(t.shortcut('l').drag(100, 100, 300, y)).geometry;
      return (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
    };
    expect(angle(new TestEditor().hold({ shift: true }), 200)).toBeCloseTo(30, 6);
    expect(angle(new TestEditor(), 212)).toBeCloseTo(30, 6);
    expect(angle(new TestEditor(), 200)).toBeCloseTo(26.565, 3);
    expect(angle(new TestEditor().run('view.snapToAngles'), 212)).toBeCloseTo(29.249, 3);
  });
});

describe('tools of many clicks', () => {
  test.each([
    ['polyline', 'Enter', (t) => t.key('Enter'), 'polyline'],
    ['polyline', 'a double click', (t) => t.click(220, 310, 2), 'polyline'],
    ['polyline', 'closing', (t) => clicks(t, [103, 102]), 'polygon'],
    ['polygon', 'Enter', (t) => t.key('Enter'), 'polygon'],
    ['spline', 'Enter', (t) => t.key('Enter'), 'spline'],
    ['spline', 'closing', (t) => clicks(t, [103, 102]), 'closedSpline'],
    ['closedSpline', 'Enter', (t) => t.key('Enter'), 'closedSpline'],
  ])('%s ends on %s, as one step', (tool, _, end, kind) => {
    const t = new TestEditor().run(`tool.${tool}`);
    end(clicks(t, ...CORNERS));
    expect(drawn(t).geometry).toEqual({ kind, points: Float64Array.from(CORNERS.flat()) });
    expect('fill' in drawn(t).style).toBe(kind === 'polygon' || kind === 'closedSpline');
    expect(t.shortcut('mod+z').drawing.count).toBe(0);
  });

  test('a double click that closes a shape does not go on to edit it', () => {
    const t = clicks(new TestEditor().run('tool.polygon'), ...CORNERS, [100, 100]).click(100, 100, 2);
    expect(t.editor.tool.id).toBe('select');
  });

  test('Backspace and the right button take points back, and Escape all of them', () => {
    const t = clicks(new TestEditor([rect(700, 700, 9, 9)]).run('tool.polyline'), ...CORNERS, [620, 333]);
    t.key('Backspace').send({ type: 'press', at: t.at, button: 'right', clicks: 1 }).release().key('Enter');
    expect([...drawn(t).geometry.points]).toEqual(CORNERS.slice(0, 2).flat());
    expect(
      clicks(t.run('tool.polyline'), ...CORNERS)
        .key('Escape')
        .key('Enter').drawing.count,
    ).toBe(2);
  });

  test('they survive the wheel, zooming, a pan and a pinch', () => {
    const t = clicks(new TestEditor().run('tool.polyline'), CORNERS[0], CORNERS[1]);
    const middle = (type, x) => ({ type, at: { x, y: 50 }, button: 'middle', clicks: 1 });
    t.send({ type: 'wheel', at: t.at, pan: { x: 30, y: 0 }, zoom: 1 }).run('view.zoomOut');
    const { x } = t.editor.activeViewer.camera.center;
    t.send(middle('press', 50)).send(middle('move', 90)).send(middle('release', 90));
    expect(t.editor.activeViewer.camera.center.x).toBe(x - 80);
    t.press(700, 700).send({ type: 'interrupt' });
    clicks(t, CORNERS[2]).key('Enter');
    expect([...drawn(t).geometry.points]).toEqual(CORNERS.flat());
  });

  test("typed lengths draw a room, in the page's unit", () => {
    const t = new TestEditor().run('tool.polygon');
    t.drawing.page = { ...t.drawing.page, unit: 'in' };
    type(t.click(100, 100).move(250, 108), '2.5').key('Enter');
    type(t.move(333, 290), '1').key('Enter').key('Enter');
    expect([...drawn(t).geometry.points]).toEqual([100, 100, 340, 100, 340, 196]);
  });

  test('the pen makes a corner of a click and a smooth node of a drag', () => {
    const t = new TestEditor().shortcut('p').click(100, 100).move(300, 130).drag(300, 130, 340, 155);
    clicks(t, [220, 310], [100, 100]);
    const [{ nodes, closed }] = contoursIn(drawn(t).geometry);
    expect(closed).toBe(true);
    expect(nodes.length).toBe(3);
    expect(nodes[1]).toEqual({ at: { x: 300, y: 130 }, before: { x: 260, y: 105 }, after: { x: 340, y: 155 } });
  });
});

test('a rectangle takes a typed size', () => {
  const t = type(new TestEditor().shortcut('r').press(300, 300).move(250, 350), '40x30').key('Enter');
  expect(t.editor.selectionBox).toEqual({ left: 260, top: 300, right: 300, bottom: 330 });
});

test('a freehand stroke becomes a few curves that keep to it', () => {
  const t = new TestEditor().run('tool.freehand').press(400, 300);
  for (let turn = 0; turn <= Math.PI; turn += Math.PI / 60) {
    t.move(300 + 100 * Math.cos(turn), 300 + 100 * Math.sin(turn));
  }
  expect(contoursIn(drawn(t.release()).geometry)[0].nodes.length).toBeLessThan(6);
  expect(Math.abs(t.editor.selectionBox.bottom - 400)).toBeLessThan(2);
});

test('the zoom tool fills the view with an area, and a click doubles or halves', () => {
  const t = new TestEditor().shortcut('z').drag(100, 100, 217, 150);
  expect(t.editor.activeViewer.camera).toEqual({ center: { x: 158.5, y: 125 }, zoom: 8 });
  expect(t.hold({ alt: true }).click(150, 120).editor.activeViewer.camera.zoom).toBe(4);
});

test("a drag scrolls only at the viewer's edge, and never with the hand", () => {
  const t = new TestEditor([rect(100, 100, 50, 50)]).press(120, 120).move(990, 120).send();
  const center = () => t.editor.activeViewer.camera.center.x;
  expect(center()).toBe(500);
  t.move(1012, 120).send().send();
  expect(center()).toBe(530);
  expect(t.release().box(0).left).toBe(1022);
  t.look(500, 400, 1).shortcut('h').press(900, 120).move(1012, 120).send().send();
  expect(center()).toBe(388);
});
