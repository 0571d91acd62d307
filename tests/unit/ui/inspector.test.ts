import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors';
import { PROPERTIES } from '../../../src/editor/properties';
import { fill } from '../../../src/editor/properties/fill';
import { MIXED, SelectionSummary } from '../../../src/editor/properties/selection-summary';
import { stippleOfPaint } from '../../../src/formats/idraw/stipples';
import { boxAt, centerOf, widthOf } from '../../../src/geometry/box';
import { scaling } from '../../../src/geometry/matrix';
import { Inspector } from '../../../src/ui/panels/inspector';
import { COLORS, lengthsIn } from '../../../src/ui/panels/inspector/notations';
import { group, rect, SCREEN, TestEditor } from '../support/test-editor';

const line = (style) => ({ geometry: { kind: 'line', x1: 0, y1: 0, x2: 90, y2: 0 }, style });
const font = { type: 'font', family: 'serif', size: 10 };
const words = (...texts) => ({
  geometry: { kind: 'text', lines: texts.map((text, i) => ({ x: 50, y: 50 + 12 * i, spans: [{ text, font }] })) },
  style: { fill: '#000000' },
});

/** A test editor with the inspector at its right. */
class Inspected extends TestEditor {
  constructor(content, height = 800) {
    super(content);
    const show = this.ui.show.bind(this.ui);
    const inspector = new Inspector();
    this.ui.show = (dialogs, width) => {
      const panel = inspector.layer(boxAt(760, 0, 240, height), this.editor);
      show([panel, ...inspector.popupLayers(SCREEN, this.editor), ...dialogs], width);
    };
  }

  clickOn(name) {
    const { x, y } = centerOf(this.control(name).box);
    return this.click(x, y);
  }

  type(name, text) {
    this.clickOn(name).control(name).control.text.type(text);
    return this.send();
  }

  shown(name) {
    const { text, value, aria } = this.control(name).control;
    return value ?? (text.text || aria.placeholder);
  }

  set = (id, value) => this.run(id, { value });
  style = (index) => this.drawing.shapeTree(this.ids[index]).style;
}

describe('notations', () => {
  test.each([
    ['12mm + 3', 'mm', 15],
    ['1in - 2 * (3 + ,5)', 'pt', 65],
    ['(1 + 1) cm / −4', 'mm', -5],
    ['1e2', 'px', 100],
  ])('%s in %s is %d', (text, unit, value) => {
    const { read, show } = lengthsIn(unit);
    expect(show(read(text))).toBe(String(value));
  });

  test.each(['', '1 +', '(1', '1 2', '1/0', '1e999', '3 furlongs', '2 constructor', '('.repeat(9999)])(
    'bad sum %# is refused',
    (text) => expect(() => lengthsIn('px').read(text)).toThrow(InputError),
  );

  test('colours', () => {
    expect(['F80', ' Orange', '#11223380', 'None'].map(COLORS.read)).toEqual([
      '#ff8800',
      '#ffa500',
      '#11223380',
      'none',
    ]);
    for (const text of ['', 'ggg', 'constructor', 'rgb(']) expect(() => COLORS.read(text)).toThrow(InputError);
  });
});

describe('properties', () => {
  test('each refuses what it cannot hold, and changes nothing', () => {
    const t = new Inspected([rect(0, 0, 9, 9), words('a')]).select();
    const before = [t.bits, t.editor.newStyle, t.editor.newFont];
    for (const { id } of PROPERTIES) {
      for (const value of [undefined, NaN, {}, '']) expect(() => t.set(id, value), id).toThrow(InputError);
    }
    expect([t.bits, t.editor.newStyle, t.editor.newFont]).toEqual(before);
  });

  test('paint reaches the leaves of a group, in page units, and becomes the default', () => {
    const t = new Inspected([group([rect(0, 0, 9, 9)], { transform: scaling(4) })]).select();
    t.set('style.stroke', '#F00').set('style.dash', 'dashed').set('style.strokeWidth', 8).set('shape.cornerRadius', 4);
    const { style, children } = t.drawing.shapeTree(t.ids[0]);
    expect(style).toEqual({});
    expect(children[0]).toMatchObject({
      geometry: { rx: 1 },
      style: { stroke: '#ff0000', strokeWidth: 2, dash: [8, 6] },
    });
    expect(['Stroke width', 'Dashes', 'Corner radius'].map((name) => t.shown(name))).toEqual(['8', 'Dashed', '4']);
    expect(t.editor.newStyle).toMatchObject({ stroke: '#ff0000', strokeWidth: 8, dash: [32, 24] });
  });

  test('patterns and arrowheads follow the colours', () => {
    const t = new Inspected([rect(0, 0, 9, 9), line({})]).select();
    t.set('style.stroke', '#000000').set('style.pattern', 'grid').set('style.endArrowhead', 'triangle');
    t.set('style.stroke', '#0000ff').set('style.fill', '#ffff00');
    expect(stippleOfPaint(t.style(0).fill)).toMatchObject({ foreground: '#0000ff', background: '#ffff00' });
    expect(t.style(0).markerEnd).toBeUndefined();
    expect(t.style(1).markerEnd.content[0].style.fill).toBe('#0000ff');
    expect(t.shown('Pattern')).toBe('Grid');
    expect(t.shown('End arrowhead')).toBe('Triangle');
  });

  test.each([false, true])('position and size come out as asked, with includeStroke %s', (includeStroke) => {
    const t = new Inspected([rect(10, 10, 50, 50, { style: { stroke: '#000000', strokeWidth: 20 } })]).select();
    t.editor.settings.includeStroke = includeStroke;
    t.set('shape.x', 5).set('shape.width', 200);
    expect(t.shown('X')).toBe('5');
    expect(t.shown('Width')).toBe('200');
    expect(t.shown('Height')).toEqual(includeStroke ? '70' : '50');
    expect(t.shown('Stroke width')).toBe('20');
    expect(t.set('shape.angle', 30).set('shape.angle', 405).shown('Angle')).toBe('45°');
  });

  test('text keeps its place when aligned, and its lines move apart as it grows', () => {
    const t = new Inspected([words('a long line', 'short')]).select();
    const before = t.box(0);
    t.set('style.textAlignment', 'right');
    expect(t.box(0).left).toEqual(expect.closeTo(before.left));
    expect(widthOf(t.box(0))).toEqual(expect.closeTo(widthOf(before)));
    t.set('style.fontSize', 20).set('style.italic', true);
    const [, second] = t.drawing.shapeTree(t.ids[0]).geometry.lines;
    expect(second).toMatchObject({ y: 74, anchor: 'end', spans: [{ font: { size: 20, italic: true } }] });
    expect(t.editor.newFont).toMatchObject({ size: 20, italic: true });
  });

  test('a large selection is read over several frames, down to its last shape', () => {
    const shapes = Array.from({ length: 100_000 }, (_, i) => rect(i, 0, 1, 1));
    const t = new TestEditor([group([...shapes, rect(0, 0, 1, 1, { style: { fill: '#ff0000' } })])]).select();
    const summary = new SelectionSummary(t.editor, PROPERTIES);
    let isDone = summary.advance();
    expect(isDone).toBe(false);
    expect(summary.of(fill)).toBe('#cccccc');
    while (!isDone) isDone = summary.advance();
    expect(summary.of(fill)).toBe(MIXED);
  });
});

describe('the panel', () => {
  const two = (height) =>
    new Inspected([rect(10, 10, 50, 50), rect(100, 10, 50, 50, { style: { fill: '#ff0000' } })], height);

  test('typing previews, Enter makes one step and gives the keys back', () => {
    const t = two().select(0).type('X', '2');
    t.type('X', '1in + 4').shortcut('backspace');
    expect(t.box(0).left).toBe(100);
    expect(t.editor.doc.history.isEmpty).toBe(true);
    t.key('Enter');
    expect(t.box(0).left).toBe(100);
    expect(t.ui.focus).toBeUndefined();
    expect(t.shortcut('mod+z').shown('X')).toBe('10');
    expect(t.editor.doc.queue.canUndo).toBe(false);
  });

  test('Escape reverts, and bad input gets a message and changes nothing', () => {
    const t = two().select(0);
    const { bits } = t;
    expect(t.type('Width', '80').key('Escape').shown('Width')).toBe('50');
    t.type('Width', '8').type('Width', '-8').key('Enter');
    expect(t.control('The width must be more than zero.')).toBeDefined();
    expect(t.click(500, 500).bits).toEqual(bits);
    expect(t.editor.doc.history.isEmpty).toBe(true);
  });

  test('leaving a field commits to the shapes for which it was typed', () => {
    const t = two().select(0).type('Y', '300').click(120, 30);
    expect(t.box(0).top).toBe(300);
    expect(t.box(1).top).toBe(10);
    expect(t.shown('Y')).toBe('10');
    t.type('Y', '400').select(0).send();
    expect(t.box(0).top).toBe(300);
    expect(t.box(1).top).toBe(400);
    expect(t.shown('Y')).toBe('300');
  });

  test('a drag in the picker is one step, and Escape cancels it', () => {
    const t = two().select();
    const { bits } = t;
    expect(t.shown('Fill color')).toBe('Mixed');
    const square = () => t.clickOn('Fill color picker').control('Saturation and brightness').box;
    const { left, top } = square();
    t.press(left + 50, top + 50)
      .move(left + 60, top + 60)
      .key('Escape')
      .release();
    expect(t.bits).toBe(bits);
    square();
    t.press(left + 50, top + 50)
      .move(left + 900, top - 90)
      .release()
      .key('Enter');
    expect(t.shown('Fill color')).toBe('FF0000');
    expect(t.run('edit.undo').bits).toBe(bits);
  });

  test('a list previews, and leaves nothing behind when dismissed', () => {
    const t = two().select(0);
    const { bits } = t;
    expect(t.clickOn('Pattern').key('ArrowDown').bits).not.toBe(bits);
    expect(t.click(300, 500).bits).toEqual(bits);
    expect(t.selected.length).toBe(1);
  });

  test("with nothing selected it shows the page, in the page's unit", () => {
    const t = two().clickOn('Unit').clickOn('Millimeters').type('Page width', '254').key('Enter');
    expect(t.drawing.page).toMatchObject({ unit: 'mm', width: 960 });
  });

  test('in a short window it scrolls to the focus', () => {
    const t = two(200).select(0);
    t.ui.focus = t.control('Opacity').key;
    expect(t.control('Opacity').box.bottom).toBeLessThan(200);
  });
});
