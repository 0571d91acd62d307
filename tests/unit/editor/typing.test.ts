import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { about, rotation } from '../../../src/geometry/matrix';
import { caretAt, indexNear } from '../../../src/model/text/caret';
import { editable, newText, retyped, stringOf } from '../../../src/model/text/editing';
import { layoutText } from '../../../src/model/text/layout';
import { rect, TestEditor } from '../support/test-editor';

// Without a canvas, each character is 0.55 of the font size wide: 11 here.
const font = { type: 'font', family: 'serif', size: 20 };
const bold = { ...font, weight: 700 };
const textOf = (...lines) => ({ kind: 'text', lines });
const label = (characters, rest = {}) => ({
  geometry: newText(100, 100, font, characters),
  style: { fill: '#000000' },
  ...rest,
});
const geometry = (t, id = t.selected[0]) => t.drawing.geometryAt(t.drawing.rowOf(id));
/** What the history holds after a pause in typing. */
function labels(t) {
  t.editor.doc.queue.logDraft();
  return t.editor.doc.history.past.map(({ command }) => command.label);
}

function typeKeys(t, characters) {
  for (const character of characters) t.editor.typing.type(t.editor.typing.string + character);
  return t;
}

describe('typing', () => {
  test('new text is in the drawing from its first character, as one undo step', () => {
    const t = new TestEditor();
    const before = t.bits;
    t.editor.newFont = bold;
    t.shortcut('t').click(200, 200);
    expect(t.drawing.count).toBe(0);
    typeKeys(t, 'Two\nlines');
    expect(labels(t)).toEqual(['Text']);
    expect(geometry(t).lines.map(({ x, spans }) => [x, spans])).toEqual([
      [200, [{ text: 'Two', font: bold }]],
      [200, [{ text: 'lines', font: bold }]],
    ]);
    t.click(700, 700);
    expect(t.editor.typing).toBeUndefined();
    expect(t.editor.tool.id).toBe('select');
    expect(t.drawing.count).toBe(1);
    expect(t.run('edit.undo').bits).toBe(before);
  });

  test('Enter and a double click edit the selected text, and an edit that changes nothing logs nothing', () => {
    const t = new TestEditor([label('Hall')]);
    typeKeys(t.select(0).shortcut('enter'), 's');
    t.editor.typing.type('Hall');
    expect(labels(t)).toEqual([]);
    t.click(700, 700).click(110, 95).click(110, 95, 2);
    expect(t.editor.typing).toMatchObject({ anchor: 0, head: 4 });
  });

  test('T and Enter start a text in the middle of the view', () => {
    const t = new TestEditor();
    typeKeys(t.shortcut('t').key('Enter'), 'Hi');
    expect(t.editor.selectionBox.left).toBe(500);
  });

  test('emptying a text deletes it, and typing on brings the same shape back', () => {
    const t = new TestEditor([label('Hall'), rect(0, 0, 5, 5)]);
    t.select(0).shortcut('enter').editor.typing.type('');
    expect(t.drawing.count).toBe(1);
    expect(labels(t)).toEqual(['Delete Text']);
    typeKeys(t, 'Den');
    expect(t.drawing.children()).toEqual(t.ids);
    expect(labels(t)).toEqual(['Edit Text']);
  });

  test('a command that runs meanwhile keeps the text, and is never undone by more typing', () => {
    const t = new TestEditor([label('Hall')]);
    typeKeys(t.select(0).shortcut('enter'), 'way').run('edit.move', { dx: 5 });
    expect(t.editor.typing.isCurrent).toBe(false);
    typeKeys(t, '!');
    expect(stringOf(geometry(t))).toBe('Hallway');
    expect(labels(t)).toEqual(['Edit Text', 'Precise Move']);
  });

  test('a long text adds to the tables in proportion to its length', () => {
    const t = new TestEditor();
    typeKeys(t.shortcut('t').click(200, 200), 'word '.repeat(400)).click(700, 700);
    expect(t.drawing.tables.since().values.join('').length).toBeLessThan(25_000);
  });

  test('listeners hear of typing at a pause and at its end, and never as an undo', () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const t = new TestEditor();
    const heard = [];
    t.editor.changed.listen(({ type }) => heard.push(type));
    typeKeys(t.shortcut('t').click(200, 200), 'Hall');
    expect(heard).toEqual([]);
    expect(t.editor.doc.modified).toBe(true);
    vi.advanceTimersByTime(1000);
    expect(heard).toEqual(['do']);
    typeKeys(t, 'way').click(700, 700);
    expect(heard).toEqual(['do', 'amend']);
    expect(labels(t)).toEqual(['Text']);
  });

  test('steady typing is logged every five seconds', () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const t = new TestEditor().shortcut('t').click(200, 200);
    for (let key = 0; key < 10; key++) {
      expect(t.editor.doc.history.length).toBe(0);
      typeKeys(t, 'a');
      vi.advanceTimersByTime(500);
    }
    expect(t.editor.doc.history.length).toBe(1);
  });

  test('the pointer selects characters, words and lines in turned text', () => {
    const t = new TestEditor([label('one two\nthree', { transform: about({ x: 100, y: 100 }, rotation(90)) })]);
    const range = () => [t.editor.typing.anchor, t.editor.typing.head];
    t.shortcut('t').drag(105, 100 + 56, 105, 100 + 10);
    expect(range()).toEqual([5, 1]);
    t.click(105, 100 + 56, 2);
    expect(range()).toEqual([4, 7]);
    t.click(81, 100 + 20, 3);
    expect(range()).toEqual([8, 13]);
  });
});

describe('retyping', () => {
  const mixed = textOf(
    {
      x: 0,
      y: 0,
      spans: [
        { text: 'aa', font },
        { text: 'aab', font: bold, dx: 3 },
      ],
    },
    { x: 5, y: 30, anchor: 'middle', spans: [{ text: 'c', font }] },
  );

  test('new characters take the look of those before the caret', () => {
    const spansAfter = (caret) => retyped(mixed, 'aaaaab\nc', caret).lines[0].spans.map(({ text }) => text);
    expect(spansAfter(3)).toEqual(['aaa', 'aab']);
    expect(spansAfter(4)).toEqual(['aa', 'aaab']);
  });

  test('a new line keeps the pitch, and pushes the others down', () => {
    const { lines } = retyped(mixed, 'aaa\nab\nc', 4);
    expect(lines.map(({ x, y }) => [x, y])).toEqual([
      [0, 0],
      [0, 30],
      [5, 60],
    ]);
    expect(lines[1].spans).toEqual([{ text: 'ab', font: bold }]);
  });

  test('words that a file placed one by one become one line, and stay where they were', () => {
    const placed = textOf(...['ab', 'cd'].map((text, i) => ({ x: 50 * i, y: 9, spans: [{ text, font }] })));
    const joined = editable(placed, font);
    expect(stringOf(joined)).toBe('abcd');
    expect(layoutText(joined).map(({ x, y }) => [x, y])).toEqual([
      [0, 9],
      [50, 9],
    ]);
  });

  test('a line that a file lowers by its first span stays whole when typed before', () => {
    const lines = [0, 30].map((dy) => ({ x: 0, y: 9, spans: [{ text: 'a', font, dy }] }));
    const text = retyped(editable(textOf(...lines), font), 'a\nba', 3);
    expect(layoutText(text).map(({ y, span }) => [y, span.text])).toEqual([
      [9, 'a'],
      [39, 'ba'],
    ]);
  });

  test('any series of changes reads as asked, in whole characters', () => {
    const strings = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '😀', '😁') });
    const check = (wanted) => {
      let text = mixed;
      for (const string of wanted) {
        text = retyped(text, string, string.length);
        expect(stringOf(text)).toBe(string);
        expect(text.lines.every(({ spans }) => spans.length && spans.every((span) => span.text.isWellFormed()))).toBe(
          true,
        );
      }
    };
    fc.assert(fc.property(fc.array(strings), check), { seed: 5 });
  });

  test('the caret runs leftwards through Hebrew', () => {
    const text = newText(0, 0, font, 'a אבג');
    expect([2, 3, 4].map((index) => Math.round(caretAt(text, index)[0].x))).toEqual([22, 44, 33]);
    expect(indexNear(text, { x: 43, y: -5 })).toBe(3);
  });
});
