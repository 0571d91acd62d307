import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { placeText } from '../../../src/editor/placing/placing';
import { Typing } from '../../../src/editor/text/typing';
import { shapeSpan } from '../../../src/formats/pdf/write/text/shaping';
import { createEditor } from '../../../src/index.node';
import { caretAt } from '../../../src/model/text/caret';
import { directionOf, resolvedDirectionOf } from '../../../src/model/text/direction';
import { newText, retyped } from '../../../src/model/text/editing';
import { TestEditor } from '../support/test-editor';

const HEBREW = readFileSync(new URL('../../fixtures/faults/edit/hebrew.txt', import.meta.url), 'utf8').trim();
const FONT = { type: 'font', family: 'sans-serif', size: 16 };

function typed(string) {
  let text = newText(300, 100, FONT);
  for (let end = 1; end <= string.length; end++) text = retyped(text, string.slice(0, end), end);
  return text;
}

const textIn = ({ drawing }) => drawing.geometryAt(drawing.rowOf(drawing.children()[0]));

describe.each([
  [HEBREW, 'rtl'],
  ['مرحبا!', 'rtl'],
  ['12. שלום abc\nxyz', 'rtl'],
  ['12. abc שלום', 'ltr'],
  ['12.5', 'ltr'],
])('%s runs %s', (string, way) => {
  test('when typed', () => expect(resolvedDirectionOf(typed(string))).toBe(way));

  test('when pasted', () => {
    const t = new TestEditor();
    t.editor.execute(placeText(t.editor, string));
    expect(resolvedDirectionOf(textIn(t))).toBe(way);
  });

  test('when a script adds it, with its left end at x', async () => {
    const editor = await createEditor();
    const [id] = editor.drawing.add([{ kind: 'text', x: 50, y: 50, text: string }]);
    expect((await (await editor.export('svg')).text()).includes('direction="rtl"')).toBe(way === 'rtl');
    expect(editor.drawing.bounds(id).left).toBeCloseTo(50);
  });
});

test('typed Hebrew grows leftwards from the click, and the caret leads it past the final dots', () => {
  const text = typed(HEBREW);
  const carets = Array.from({ length: HEBREW.length + 1 }, (_, index) => caretAt(text, index)[0].x);
  expect(carets[0]).toBeCloseTo(300);
  expect(carets).toEqual(carets.toSorted((a, b) => b - a));
});

test('a PDF has the final dots at the left', async () => {
  const [first] = await shapeSpan(typed(HEBREW).lines[0].spans[0]);
  expect(first.glyphs[0].text).toBe('.');
});

test('the direction follows when the letters are replaced', () => {
  expect(resolvedDirectionOf(retyped(typed(HEBREW), 'Hello', 5))).toBe('ltr');
});

test('a direction that was set keeps the text in place, outlasts typing, and gives way to auto', () => {
  const t = new TestEditor([{ geometry: typed(HEBREW) }]).select();
  const { left } = t.box(0);
  t.run('style.textDirection', { value: 'ltr' });
  expect(t.box(0).left).toBeCloseTo(left);
  Typing.of(t.editor, t.ids[0]).type(`${HEBREW} עוד`);
  expect(directionOf(textIn(t))).toBe('ltr');
  t.run('style.textDirection', { value: 'auto' });
  expect(resolvedDirectionOf(textIn(t))).toBe('rtl');
});

describe.each(['plumb', 'svg'] as const)('a %s file', (format) => {
  test.each([
    [HEBREW, undefined],
    [HEBREW, 'ltr'],
    ['Hello!\nWorld!', 'rtl'],
  ] as const)('keeps %s with the direction %s', async (text, direction) => {
    const editor = await createEditor();
    const { drawing } = editor;
    const added = drawing.get(drawing.add([{ kind: 'text', x: 50, y: 50, text, direction }])[0]);
    expect(added).toMatchObject(direction ? { direction } : { text });
    await editor.open(await editor.export(format));
    expect(drawing.get(drawing.children()[0])).toEqual(added);
  });
});
