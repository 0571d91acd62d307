import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writerOptions } from '../../../src/cli/convert-options';
import { parseNumbers } from '../../../src/editor/lengths/parse-numbers';
import { pdf } from '../../../src/formats/pdf';
import { PIXELS_PER_UNIT, UNITS } from '../../../src/geometry/units';
import { NumbersDialog } from '../../../src/ui/dialogs/numbers-dialog';
import { lengthsIn } from '../../../src/ui/panels/inspector/notations';
import { seeded } from '../support/seed';
import { rect, TestEditor } from '../support/test-editor';

const { mm } = PIXELS_PER_UNIT;

function editorIn(unit, shapeTrees = []) {
  const t = new TestEditor(shapeTrees);
  return t.run('page.unit', { value: unit });
}

function typeKeys(t, text) {
  for (const key of text) t.key(key);
  return t;
}

function newest({ drawing }) {
  const { left, top, right, bottom } = drawing.bounds(drawing.children().at(-1));
  return { left, width: right - left, height: bottom - top };
}

/** Each place that takes a length, as the pixels that it makes of `text` on a page in `unit`. */
const PLACES = {
  inspector: (text, unit) => lengthsIn(unit).read(text),
  dialog(text, unit) {
    return new NumbersDialog({ name: 'Length', text, maxCount: 2, unit, read: ([length]) => length }).values;
  },
  rectangle(text, unit) {
    const t = editorIn(unit).run('tool.rectangle').press(100, 100).move(150, 130);
    return newest(typeKeys(t, `${text}x${text}`).key('Enter')).height;
  },
  line(text, unit) {
    const t = editorIn(unit).run('tool.line').click(100, 100).move(300, 100);
    return newest(typeKeys(t, text).key('Enter')).width;
  },
  move(text, unit) {
    const t = editorIn(unit, [rect(0, 100, 200, 200)]);
    t.press(100, 200).move(170, 200);
    return newest(typeKeys(t, text).release()).left;
  },
};

describe.each(Object.entries(PLACES))('a length in the %s', (_name, read) => {
  test('may name any unit on any page', () => {
    const units = fc.constantFrom(...UNITS);
    const spellings = fc.constantFrom(
      (amount, unit) => `${amount}${unit}`,
      (amount, unit) => `${amount} ${unit.toUpperCase()}`,
      (amount, unit) => `${amount},0${unit}`,
      (amount, unit) => `${amount - 1}${unit} + 1${unit}`,
      (amount, unit) => `(${amount} * 2)${unit} / 2`,
      (amount, unit) => `${amount * 4}/4${unit}`,
    );
    const agrees = (amount, unit, pageUnit, spell) => {
      expect(read(spell(amount, unit), pageUnit)).toBeCloseTo(amount * PIXELS_PER_UNIT[unit], 6);
    };
    fc.assert(fc.property(fc.integer({ min: 2, max: 2000 }), units, units, spellings, agrees), seeded(1, 15));
  });

  test.each([
    ['12', 120 * mm],
    ['1.5m', 1500 * mm],
    [`5'6"`, 66 * 96],
  ])('reads %s on a page in cm', (text, pixels) => expect(read(text, 'cm')).toBeCloseTo(pixels, 6));
});

test.each(['1600mmx800mm', '1600x800mm', '160 x 80', '1.6m × 80cm'])(
  '%s draws 1.6 by 0.8 m on a page in cm',
  (text) => {
    const t = editorIn('cm').run('tool.rectangle').press(100, 100).move(150, 130);
    const size = { width: expect.closeTo(1600 * mm, 6), height: expect.closeTo(800 * mm, 6) };
    expect(newest(typeKeys(t, text).key('Enter'))).toMatchObject(size);
  },
);

test('the command line reads lengths in the same way', () => {
  expect(writerOptions({ overlap: '1/4 in' }, pdf).print.overlap).toBe(24);
});

test('a minus after a space starts a second value only where two are wanted', () => {
  expect(parseNumbers('8 -2', 2)).toEqual([8, -2]);
  expect(parseNumbers('8 - 2', 2)).toEqual([6]);
  expect(parseNumbers('8 -2', 1)).toEqual([6]);
});

describe('typed text that is no length', () => {
  const mistyped = () => typeKeys(editorIn('px').run('tool.rectangle').press(100, 100).move(150, 130), '16q');

  test('is refused at Enter, and can be corrected', () => {
    const t = mistyped().key('Enter');
    expect(t.frame.feedback.readOut).toBe('“16q” is not a number.');
    expect(newest(t.key('Backspace').key('Enter')).width).toBe(16);
  });

  test('draws nothing when the button is let go, and says why', () => {
    const t = mistyped().release();
    expect(t.drawing.count).toBe(0);
    expect(t.errors.map(({ message }) => message)).toEqual(['“16q” is not a number.']);
  });

  test('does not cost a polyline its points', () => {
    const t = editorIn('px').run('tool.polyline').click(100, 100).click(200, 100).move(300, 100);
    typeKeys(t, '5q').click(300, 100).key('Enter');
    expect(newest(t).width).toBe(100);
  });
});
