import { describe, expect, test } from 'vitest';
import { deleteShapes } from '../../../src/commands/add-remove';
import { replaceContents } from '../../../src/commands/replace-contents';
import { moveBy } from '../../../src/commands/transform';
import { rotation } from '../../../src/geometry/matrix';
import { command } from '../../../src/history/command';
import { Doc } from '../../../src/history/doc';
import { History } from '../../../src/history/history';
import { MacroCommand } from '../../../src/history/macro-command';
import { ROOT_ID } from '../../../src/model/shape';
import { drawingOf, group, rect, TestEditor } from '../support/test-editor';

const row = (count) => new TestEditor(Array.from({ length: count }, (_, i) => rect(i * 100, 0, 40, 20)));
const order = (t) => t.drawing.children().map((id) => t.ids.indexOf(id));
const failing = () =>
  command('Fail', (edit, ids) => {
    edit.move(ids, () => ({ x: 7, y: 7 }));
    throw new Error('No.');
  });

describe('the history', () => {
  test('undoes and redoes by count, stops at its ends, and loses its future to a new command', () => {
    const t = row(1).select();
    for (const dx of [1, 10, 100]) t.run('edit.move', { dx });
    expect(t.run('edit.undo', { count: 2 }).box(0).left).toBe(1);
    expect(t.run('edit.redo', { count: 9 }).box(0).left).toBe(111);
    expect(t.run('edit.undo').run('edit.move', { dx: 5 }).run('edit.redo').box(0).left).toBe(16);
  });

  test('restores the selection as it was before and after', () => {
    const t = row(3).select(2, 0).run('edit.delete').select(1);
    expect(t.run('edit.undo').selected).toEqual([t.ids[2], t.ids[0]]);
    expect(t.run('edit.redo').selected).toEqual([]);
  });

  test('gives back bits that subtraction would not', () => {
    const t = new TestEditor([rect(0, 0, 5, 5, { transform: [1, 0, 0, 1, 0.1, 0.7] })]).select();
    const { bits } = t;
    expect(t.run('edit.move', { dx: 1e9 / 3, dy: 0.2 }).run('edit.undo').bits).toBe(bits);
  });

  test('the modified mark clears only at the saved state', () => {
    const t = row(1).select().run('edit.move', { dx: 1 });
    const { doc } = t.editor;
    doc.savedState = doc.history.state;
    const marks = ['edit.nudgeLeft', 'edit.undo', 'edit.undo', 'edit.nudgeUp'].map(
      (id) => t.run(id).editor.state('modified').value,
    );
    expect(marks).toEqual([true, false, true, true]);
  });

  test('a command that changes nothing is not logged', () => {
    const t = row(2)
      .select(0)
      .run('edit.move', { dx: 0, dy: 0 })
      .run('align.left')
      .run('arrange.back')
      .run('edit.rotate', { degrees: 360 });
    expect(t.editor.doc.history.isEmpty).toBe(true);
    expect(t.editor.doc.modified).toBe(false);
  });

  test('forgets its oldest entries once it is over its budget', () => {
    const t = row(1);
    const editor = t.workspace.open({
      doc: new Doc(drawingOf([rect(0, 0, 1, 1)]), 'Small', new History(2000)),
      root: ROOT_ID,
    });
    t.select(0);
    for (let i = 0; i < 20; i++) t.run('edit.move', { dx: 1 });
    expect(t.run('edit.undo', { count: 20 }).box(0).left).toBe(16);
    expect(editor.doc.modified).toBe(true);
  });
});

describe('composite commands', () => {
  test('nest, make one entry, and undo last to first', () => {
    const t = row(2).select(0);
    const { bits } = t;
    t.editor.execute(
      new MacroCommand('Outer', [
        moveBy({ x: 0.1, y: 0 }),
        new MacroCommand('Inner', [moveBy({ x: 0.2, y: 0 }), deleteShapes()]),
      ]),
    );
    expect(t.drawing.count).toBe(1);
    expect(t.run('edit.undo').bits).toBe(bits);
    expect(t.editor.doc.history.nextUndo).toBeUndefined();
  });

  test('roll back whole if a member throws', () => {
    const t = row(2).select(0);
    const { bits } = t;
    const macro = new MacroCommand('Outer', [
      moveBy({ x: 1, y: 0 }),
      new MacroCommand('Inner', [deleteShapes(), failing()]),
    ]);
    expect(() => t.editor.execute(macro)).toThrow('No.');
    expect(t.bits).toEqual(bits);
    expect(t.selected).toEqual([t.ids[0]]);
    expect(t.editor.doc.history.isEmpty).toBe(true);
  });

  test("replace a drawing's shapes and page as one undo entry", () => {
    const t = row(2).select(0);
    const { bits } = t;
    const saved = new TestEditor([rect(7, 0, 9, 9)]).run('page.turn').drawing;
    t.editor.execute(replaceContents('Revert', saved));
    expect(t.drawing.children().map((id) => t.drawing.bounds(id).left)).toEqual([7]);
    expect(t.drawing.page).toEqual(saved.page);
    expect(t.selected).toEqual([]);
    expect(t.run('edit.undo').bits).toBe(bits);
    expect(t.selected).toEqual([t.ids[0]]);
  });

  test('are reversible if any member is', () => {
    const t = row(1).select();
    const macros = [0, 1].map((x) => new MacroCommand('Both', [moveBy({ x: 0, y: 0 }), moveBy({ x, y: 0 })]));
    for (const macro of macros) t.editor.execute(macro);
    expect(macros.map((macro) => macro.reversible)).toEqual([false, true]);
  });

  test("a script that waits between commands makes one entry, but never takes the user's edit with it", async () => {
    const t = row(1).select();
    const { editor } = t;
    const script = (after) =>
      editor.doc.queue.asyncTransaction('Script', editor, async () => {
        await editor.run('edit.move', { dx: 1 });
        await editor.run('edit.move', { dx: 10 });
        after();
      });
    await script(() => {});
    expect(t.run('edit.undo').box(0).left).toBe(0);
    await expect(script(() => editor.execute(failing()))).rejects.toThrow('No.');
    expect(t.box(0).left).toBe(0);
    await expect(script(() => t.shortcut('down').editor.execute(failing()))).rejects.toThrow('No.');
    expect(t.box(0).left).toBe(11);
    expect(t.box(0).top).toBe(1);
  });
});

test.each([
  ['edit.move', { dx: NaN }, 'dx must be a finite number, not NaN'],
  ['edit.move', { dy: '3' }, 'dy must be a finite number, not "3"'],
  ['edit.move', { dx: 1e300 }, 'distance from the origin'],
  ['edit.scale', { x: 0 }, 'cannot be zero'],
  ['edit.scale', { x: 1e200 }, 'distance from the origin'],
  ['grid.spacing', { x: -1 }, 'more than zero'],
  ['align.custom', { reference: 'middle' }, 'reference must be one of'],
  ['edit.frobnicate', {}, 'There is no command "edit.frobnicate"'],
])('%s %o is refused by name and changes nothing', async (id, args, message) => {
  const t = row(2).select();
  const { bits } = t;
  await expect(t.editor.run(id, args)).rejects.toThrow(message);
  expect(t.bits).toEqual(bits);
  expect(t.editor.doc.modified).toBe(false);
});

test.each([
  ['front', [0, 2, 4, 1, 3]],
  ['forward', [0, 2, 1, 4, 3]],
  ['backward', [1, 0, 3, 2, 4]],
  ['back', [1, 3, 0, 2, 4]],
])('arrange.%s', (name, expected) => {
  expect(order(row(5).select(3, 1).run(`arrange.${name}`))).toEqual(expected);
});

describe('groups', () => {
  test('take the place of the frontmost member, keep the stacking order, and need two', () => {
    const t = row(4).select(2, 0).run('arrange.group');
    expect(order(t)).toEqual([1, -1, 3]);
    expect(t.drawing.children(t.selected[0])).toEqual([t.ids[0], t.ids[2]]);
    expect(order(t.run('arrange.group'))).toEqual([1, -1, 3]);
    expect(order(t.run('arrange.ungroup'))).toEqual([1, 0, 2, 3]);
    expect(t.selected).toEqual([t.ids[0], t.ids[2]]);
  });

  test('made of shapes from different groups move nothing', () => {
    const t = new TestEditor([
      group([rect(50, 9, 30, 9), rect(0, 0, 1, 1)], { transform: rotation(30) }),
      rect(200, 0, 9, 9),
    ]);
    const [stranger] = t.drawing.children(t.ids[0]);
    const box = t.drawing.bounds(stranger);
    t.editor.selection.set([stranger, t.ids[1]]);
    expect(t.run('arrange.group').drawing.bounds(stranger)).toEqual(box);
  });

  test('hand their transform, opacity and clip down when ungrouped', () => {
    const clip = { type: 'clip', content: [rect(0, 0, 30, 30)] };
    const member = rect(0, 0, 50, 50, { transform: [1, 0, 0, 1, 10, 0], style: { fill: '#000000', opacity: 0.5 } });
    const t = new TestEditor([group([member], { transform: [2, 0, 0, 2, 0, 0], style: { opacity: 0.5, clip } })]);
    const { style, transform } = t.select().run('arrange.ungroup').drawing.shapeTree(t.selected[0]);
    expect(transform).toEqual([2, 0, 0, 2, 20, 0]);
    expect(style.opacity).toBe(0.25);
    expect(t.click(55, 30).selected.length).toBe(1);
    expect(t.click(70, 30).selected.length).toBe(0);
  });

  test('nest no deeper than the limit', () => {
    const t = row(258).select(0);
    const wrap = (i) => t.editor.selection.set([...t.selected, t.ids[i]]) ?? t.run('arrange.group');
    for (let i = 1; i <= 256; i++) wrap(i);
    expect(() => wrap(257)).toThrow('depth of nested groups');
  });
});

test('duplicates lie 8 px on, in front of their originals, and share their paths', () => {
  const path = { geometry: { kind: 'polygon', points: Float64Array.of(0, 0, 9, 0, 0, 9) } };
  const t = new TestEditor([group([path]), rect(50, 0, 5, 5), rect(99, 0, 5, 5)]);
  const lists = t.drawing.tables.lists.size;
  const copies = t.select(1, 0).run('edit.duplicate').selected;
  expect(t.drawing.children()).toEqual([t.ids[0], t.ids[1], copies[1], copies[0], t.ids[2]]);
  expect(copies.map((id) => t.drawing.bounds(id).left)).toEqual([58, 8]);
  expect(t.drawing.count).toBe(5);
  expect(t.drawing.tables.lists.size).toEqual(lists);
});

test.each([
  ['arrange.flipHorizontal', {}, [-1, 0, 0, 1, 240, 0]],
  ['arrange.flipVertical', {}, [1, 0, 0, -1, 0, 20]],
  ['arrange.turnRight', {}, [0, 1, -1, 0, 130, -110]],
  ['arrange.turnLeft', {}, [0, -1, 1, 0, 110, 130]],
  ['edit.scale', { x: 2, y: 3 }, [2, 0, 0, 3, -120, -20]],
  ['edit.rotate', { degrees: 180 }, [-1, 0, 0, -1, 240, 20]],
])('%s acts on each shape about its own centre', (id, args, transform) => {
  const t = row(2).select().run(id, args);
  expect(t.drawing.shapeTree(t.ids[1]).transform.map((value) => value + 0)).toEqual(transform);
});

test('the page turns under the shapes, and can be brought to the middle of the viewer', () => {
  const t = row(1).look(9, 9, 3).run('page.turn').run('view.centerPage');
  expect(t.drawing.page).toEqual({ width: 800, height: 1000, unit: 'px' });
  expect(t.box(0).left).toBe(0);
  expect(t.editor.activeViewer.camera).toEqual({ center: { x: 400, y: 500 }, zoom: 3 });
});
