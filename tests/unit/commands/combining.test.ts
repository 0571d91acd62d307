import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rotation } from '../../../src/geometry/matrix';
import { flatten, windingNumber } from '../../../src/geometry/paths/flatten';
import { CUBIC, LINE, VERB_LENGTH } from '../../../src/geometry/paths/path';
import { outlineOf } from '../../../src/model/kinds';
import { newText } from '../../../src/model/text/editing';
import { areaOfLines } from '../support/area';
import { ellipse, group, rect, TestEditor } from '../support/test-editor';

const pathOf = (t) => t.drawing.shapeTree(t.selected[0]).geometry.path;
const linesOf = ({ drawing }, id) => {
  const row = drawing.rowOf(id);
  return flatten(outlineOf(drawing.geometryAt(row)), drawing.pageMatrix(row), 0.001);
};

function countOf(verb, path) {
  let count = 0;
  for (let i = 0; i < path.length; i += VERB_LENGTH[path[i]]) if (path[i] === verb) count++;
  return count;
}

async function combined(operation, shapeTrees) {
  const t = new TestEditor(shapeTrees).select();
  await t.editor.run(`combine.${operation}`);
  return t;
}

describe('booleans', () => {
  test.each(Object.entries({ union: 175, difference: 75, intersection: 25, exclusion: 150 }))(
    '%s has the right area and the backmost look, in one undo step',
    async (operation, area) => {
      const shapeTrees = [rect(0, 0, 10, 10, { style: { fill: '#ff0000' } }), rect(5, 5, 10, 10)];
      const t = await combined(operation, shapeTrees);
      expect(areaOfLines(linesOf(t, t.selected[0]))).toBe(area);
      expect(t.drawing.count).toBe(1);
      expect(t.drawing.shapeTree(t.selected[0]).style).toEqual({ fill: '#ff0000' });
      expect(t.run('edit.undo').bits).toBe(new TestEditor(shapeTrees).bits);
    },
  );

  test('walls that meet become one outline with their exact coordinates', async () => {
    const t = await combined('union', [rect(0.1, 0.3, 10, 1 / 3), rect(5, 0.3, 20.7, 1 / 3)]);
    expect(countOf(LINE, pathOf(t))).toBe(3);
    expect(new Set(pathOf(t).filter((value) => value % 1))).toEqual(new Set([0.1, 0.3, 25.7, 0.3 + 1 / 3]));
  });

  test('curves stay curves', async () => {
    const t = await combined('union', [ellipse(0, 0, 50, 50), ellipse(60, 7, 50, 50)]);
    expect(countOf(CUBIC, pathOf(t))).toBe(8);
    expect(countOf(LINE, pathOf(t))).toBe(0);
  });

  test('each point is in the result just when the operation says so', async () => {
    const rules = {
      union: (a, b) => a || b,
      difference: (a, b) => a && !b,
      intersection: (a, b) => a && b,
      exclusion: (a, b) => a !== b,
    };
    const size = fc.integer({ min: 20, max: 60 });
    const place = fc.integer({ min: -10, max: 10 });
    const shapeTree = fc
      .tuple(fc.constantFrom(rect, ellipse), place, place, size, size, fc.integer({ min: 0, max: 20 }))
      .map(([make, x, y, width, height, angle]) => make(x, y, width, height, { transform: rotation(angle) }));
    const check = async (operation, back, front) => {
      const t = new TestEditor([back, group([front])]).select();
      const [a, b] = [t.ids[0], t.drawing.children(t.ids[1])[0]].map((id) => linesOf(t, id));
      const isEmpty = await t.editor.run(`combine.${operation}`).catch(() => true);
      const result = isEmpty ? [] : linesOf(t, t.selected[0]);
      let wrong = 0;
      for (let i = 0; i < 400; i++) {
        const point = { x: (i % 20) * 7.13 - 70.017, y: Math.floor(i / 20) * 7.13 - 70.017 };
        const [inA, inB, inResult] = [a, b, result].map((lines) => windingNumber(lines, point) !== 0);
        if (inResult !== rules[operation](inA, inB)) wrong++;
      }
      expect(wrong).toBe(0);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(rules)), shapeTree, shapeTree, check), {
      seed: 3,
      numRuns: 30,
    });
  });

  test('an empty result, or text, is refused and nothing changes', async () => {
    const text = { geometry: newText(0, 0, { type: 'font', family: 'serif', size: 9 }, 'A') };
    const t = new TestEditor([rect(0, 0, 5, 5), rect(9, 9, 5, 5), text]);
    const before = t.bits;
    await expect(t.select(0, 1).editor.run('combine.intersection')).rejects.toThrow('Nothing would be left');
    await expect(t.select().editor.run('combine.union')).rejects.toThrow('Text and images');
    expect(t.bits).toBe(before);
  });
});

describe('Duplicate', () => {
  const corner = (t) => Object.values(t.drawing.bounds(t.selected[0])).slice(0, 2);

  test('repeats the way from the original to its copy', () => {
    const t = new TestEditor([rect(0, 0, 10, 10)]).select().run('edit.duplicate');
    t.run('edit.move', { dx: 22, dy: -8 }).run('edit.duplicate').run('edit.duplicate');
    expect(corner(t)).toEqual([90, 0]);
  });

  test('repeats an Alt+drag', () => {
    const t = new TestEditor([rect(0, 0, 100, 100)]).hold({ alt: true }).drag(50, 50, 200, 50).hold({ alt: false });
    expect(corner(t.run('edit.duplicate'))).toEqual([300, 0]);
  });

  test('starts afresh with another shape', () => {
    const t = new TestEditor([rect(0, 0, 10, 10), rect(0, 50, 10, 10)]).select(0).run('edit.duplicate');
    t.run('edit.move', { dx: 22 }).select(1).run('edit.duplicate');
    expect(corner(t)).toEqual([8, 58]);
  });
});

test('Select All With reaches into groups, but not to hidden or locked shapes', () => {
  const red = { style: { fill: '#ff0000' } };
  const t = new TestEditor([
    rect(0, 0, 1, 1, red),
    group([ellipse(0, 0, 1, 1, { style: { fill: '#FF0000', stroke: '#000000' } }), rect(0, 0, 1, 1)]),
    group([rect(0, 0, 1, 1, red)], { locked: true }),
    rect(0, 0, 1, 1, { ...red, hidden: true }),
  ]);
  const [oval, gray] = t.drawing.children(t.ids[1]);
  expect(t.select(0).run('edit.selectSameFill').selected).toEqual([t.ids[0], oval]);
  expect(t.select(0).run('edit.selectSameStroke').selected).toEqual([t.ids[0], gray]);
  expect(t.select(0).run('edit.selectSameKind').selected).toEqual([t.ids[0], gray]);
});
