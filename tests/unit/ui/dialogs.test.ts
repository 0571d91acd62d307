import { describe, expect, test, vi } from 'vitest';
import { KeyBindings } from '../../../src/editor/keys/key-bindings';
import { parseNumbers } from '../../../src/editor/lengths/parse-numbers';
import { AcknowledgeDialog } from '../../../src/ui/dialogs/acknowledge-dialog';
import { Chooser } from '../../../src/ui/dialogs/chooser';
import { ConfirmDialog } from '../../../src/ui/dialogs/confirm-dialog';
import { CatalogDialog } from '../../../src/ui/dialogs/files/catalog-dialog';
import { PrintDialog, PrintMemory } from '../../../src/ui/dialogs/files/print-dialog';
import { GridDialog } from '../../../src/ui/dialogs/grid-dialog';
import { KeySheet } from '../../../src/ui/dialogs/key-sheet';
import { rect, SCREEN, TestEditor } from '../support/test-editor';

const boxOfTop = (t) => t.send().ui.layers.at(-1).root.box;
const type = (t, name, text) => t.control(name).control.text.type(text);

describe('a basic dialog', () => {
  test('shows its titles as they change, and gives empty ones no room', () => {
    const t = new TestEditor();
    const dialog = new AcknowledgeDialog();
    dialog.show(t.editor);
    const heightNow = () => boxOfTop(t).bottom - boxOfTop(t).top;
    const bare = heightNow();
    dialog.title = 'Title';
    const titled = heightNow();
    dialog.subtitle = 'Subtitle';
    expect(titled).toBeGreaterThan(bare);
    expect(heightNow()).toBeGreaterThan(titled);
    expect(t.control('Subtitle')).toBeDefined();
    dialog.title = '';
    dialog.subtitle = '';
    expect(heightNow()).toBe(bare);
  });

  test('pops up where its alignment says', () => {
    const t = new TestEditor();
    new AcknowledgeDialog('Centred').show(t.editor);
    expect(boxOfTop(t).left + boxOfTop(t).right).toBe(SCREEN.right);
    new AcknowledgeDialog('Cornered', '', 'bottomRight').show(t.editor);
    expect(boxOfTop(t)).toMatchObject({ right: SCREEN.right - 16, bottom: SCREEN.bottom - 16 });
  });

  test('keeps every key, click and wheel from what is below', () => {
    const t = new TestEditor([rect(0, 0, 50, 50)]).select();
    const { bits, editor } = t;
    const { camera } = editor.activeViewer;
    new ConfirmDialog('Sure?').show(editor);
    t.send().shortcut('delete').drag(20, 20, 90, 90).click(900, 700);
    t.send({ type: 'wheel', at: { x: 9, y: 9 }, pan: { x: 0, y: 50 }, zoom: 2 });
    expect(t.bits).toEqual(bits);
    expect(t.selected).toEqual(t.ids);
    expect(editor.activeViewer.camera).toEqual(camera);
    expect(editor.dialogs.length).toBe(1);
  });

  test('several can be up and go in any order; the focus returns to where it was', async () => {
    const t = new TestEditor();
    const [bottom, middle, top] = ['Bottom', 'Middle', 'Top'].map((title) => new ConfirmDialog(title));
    const answer = bottom.show(t.editor);
    t.key('Tab', { shift: true });
    for (const dialog of [middle, top]) dialog.show(t.send().editor);
    t.send().editor.removeDialog(middle);
    t.key('y').key('Enter');
    expect(await top.answer).toBe('yes');
    expect(await answer).toBe('no');
    expect(t.editor.dialogs).toEqual([]);
    expect(t.send().ui.focus).toBeUndefined();
  });
});

test.each([
  ['y', {}, 'yes'],
  ['N', {}, 'no'],
  ['Enter', {}, 'yes'],
  ['Escape', {}, 'cancel'],
  ['g', { mod: true }, 'cancel'],
])('Confirm answers %s %o with %s', async (key, modifiers, expected) => {
  const t = new TestEditor();
  const answer = new ConfirmDialog('Sure?').show(t.editor);
  t.key(key, modifiers);
  expect(await answer).toBe(expected);
});

test.each([
  ['16', 'px', [16]],
  [' .5  0,5 ', 'px', [0.5, 0.5]],
  ['10, 20', 'px', [10, 20]],
  ['10x20', 'px', [10, 20]],
  ['１２', 'px', [12]],
  ['72 36', 'pt', [96, 48]],
  ['2.54', 'cm', [96]],
  ['25.4 50.8 mm', 'px', [96, 192]],
  ['1in 3px', 'mm', [96, 3]],
])('“%s” in %s is %j pixels', (text, unit, expected) => {
  expect(parseNumbers(text, 2, unit)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

describe('the grid dialog', () => {
  test.each([
    ['', 'Enter a number.'],
    ['0', 'The grid spacing must be more than zero, not 0.'],
    ['8 -2', 'The grid spacing must be more than zero, not -2.'],
    ['12x', '“12x” is not a number.'],
    ['1 2 3', 'Enter one number, or two.'],
    ['1e999', '“1e999” is too large.'],
  ])('stays up for “%s” and says why', (text, message) => {
    const t = new TestEditor();
    new GridDialog({ x: 8, y: 8 }).show(t.editor);
    type(t, 'Spacing', text);
    expect(t.key('Enter').control(message)).toBeDefined();
  });

  test('opens with the current values selected, in the unit that they are round in', () => {
    const t = new TestEditor();
    const dialog = new GridDialog({ x: (5 * 96) / 25.4, y: (10 * 96) / 25.4 });
    dialog.show(t.editor);
    expect(t.control('Spacing').control.text).toMatchObject({ text: '5 10', selectionStart: 0, selectionEnd: 4 });
    expect(dialog.values.x).toBeCloseTo(18.8976, 4);
  });
});

describe('the chooser', () => {
  const chooserOf = (entries, Kind = Chooser) => {
    const chooser = new Kind('Pick', '', 'Take');
    for (const entry of entries) chooser.include(entry);
    return chooser;
  };

  test('sorts naturally, keeps copies, and excludes the first', () => {
    const chooser = chooserOf(['a10', 'Zebra', 'a2', 'apple', 'a2']);
    expect(chooser.matches).toEqual(['a2', 'a2', 'a10', 'apple', 'Zebra']);
    chooser.exclude('a2');
    chooser.exclude('absent');
    expect(chooser.matches).toEqual(['a2', 'a10', 'apple', 'Zebra']);
  });

  test('lets a subclass place entries and leave out parts', () => {
    class Latest extends Chooser {
      position = () => 0;
      addScroller = (view) => view;
    }
    const t = new TestEditor();
    const chooser = chooserOf(['a', 'c', 'b'], Latest);
    chooser.show(t.editor);
    expect(chooser.matches).toEqual(['b', 'c', 'a']);
    expect(t.control('Scroll')).toBeUndefined();
    expect(t.control('c')).toBeDefined();
  });

  test('filters as you type, lays out only the rows in view, and clears the list but not the field', async () => {
    const t = new TestEditor();
    const chooser = chooserOf(Array.from({ length: 100_000 }, (_, i) => `Room ${i}`));
    const answer = chooser.show(t.editor);
    expect(t.send().ui.layers[0].controls.filter(({ control }) => control.role === 'option')).toHaveLength(10);
    type(t, 'Filter', '9999 room');
    expect(t.key('ArrowDown').control('Room 19999').control.aria.selected).toBe(true);
    chooser.clear();
    t.key('Enter');
    expect(await answer).toBe('9999 room');
  });

  test("its list has Unidraw's keys", async () => {
    const t = new TestEditor();
    const answer = chooserOf(Array.from({ length: 50 }, (_, i) => String(i))).show(t.editor);
    for (const key of ['Tab', 'G', 'b', 'k', '>', 'p', 'Enter']) t.key(key);
    expect(await answer).toBe('37');
  });
});

describe('the catalog dialog', () => {
  /** Opens the dialog on drawings of these names, newest first. Rename calls a drawing Attic. */
  async function openCatalog(names) {
    const t = new TestEditor();
    let entries = names.map((name, i) => ({ id: `id${i}`, name, shapes: 1, updated: names.length - i }));
    const dialog = new CatalogDialog({
      list: async () => entries,
      async rename({ id }) {
        entries = entries.map((entry) => (entry.id === id ? { ...entry, name: 'Attic' } : entry));
        return id;
      },
      async duplicate(entry) {
        entries = [...entries, { ...entry, id: 'copy', name: `${entry.name} copy` }];
        return 'copy';
      },
      async delete({ id }) {
        entries = entries.filter((entry) => entry.id !== id);
        return id;
      },
    });
    const settled = () => new Promise((resolve) => setTimeout(resolve));
    const press = (name) => {
      t.ui.activate(t.control(name).key);
      return settled();
    };
    const answer = dialog.pick(t.editor);
    await settled();
    return { t, dialog, press, answer, exclude: vi.spyOn(dialog, 'exclude') };
  }

  test('excludes the former name of a renamed drawing, which stays highlighted', async () => {
    const { t, dialog, press, exclude } = await openCatalog(['Kitchen', 'Garden']);
    await press('Rename');
    expect(exclude.mock.calls).toEqual([['Kitchen']]);
    expect(dialog.matches).toEqual(['Attic', 'Garden']);
    expect(t.control('Attic').control.aria.selected).toBe(true);
  });

  test('excludes a deleted drawing, and explains the list once it is empty', async () => {
    const { t, dialog, press, exclude } = await openCatalog(['Kitchen']);
    await press('Delete');
    expect(exclude.mock.calls).toEqual([['Kitchen']]);
    expect(dialog.matches).toEqual([]);
    expect(t.control('Drawings are kept here as soon as you edit them.')).toBeDefined();
  });

  test('gives the plain name to the drawing that is left of two with one name', async () => {
    const { dialog, press, answer } = await openCatalog(['Plan', 'Plan']);
    expect(dialog.matches).toEqual(['Plan', 'Plan (2)']);
    await press('Delete');
    expect(dialog.matches).toEqual(['Plan']);
    await press('Open');
    expect(await answer).toMatchObject({ entry: { id: 'id1' }, revert: false });
  });

  test('lists and highlights a duplicate', async () => {
    const { t, dialog, press } = await openCatalog(['Plan']);
    await press('Duplicate');
    expect(dialog.matches).toEqual(['Plan', 'Plan copy']);
    expect(t.control('Plan copy').control.aria.selected).toBe(true);
  });
});

test("the key sheet's title says what the next key will do, until that key comes or is cancelled", () => {
  const t = new TestEditor();
  const title = () => t.send().ui.layers.at(-1).controls[0].control.name;
  const storage = { getItem: () => null, setItem() {} };
  new KeySheet(t.editor, new KeyBindings(t.workspace, () => storage), SCREEN).show(t.editor);
  expect(title()).toBe('Keyboard shortcuts');
  type(t, 'Filter', 'ctrl+d');
  t.key('Enter');
  expect(title()).toBe('Set the key for Duplicate');
  t.key('Escape');
  expect(title()).toBe('Keyboard shortcuts');
  t.ui.activate(t.control('Add').key);
  expect(title()).toBe('Add another key for Duplicate');
  t.key('F9');
  expect(title()).toBe('Keyboard shortcuts');
  expect(t.editor.keyMap.chordsFor('edit.duplicate')).toEqual(['mod+d', 'f9']);
});

test('in the print dialog, no choice undoes another, and all are there the next time', async () => {
  const choices = ['A3', 'Portrait', 'Tiled', 'File'];
  for (let first = 0; first < choices.length; first++) {
    const t = new TestEditor();
    const memory = new PrintMemory('Plan', SCREEN);
    const answerAfter = (names) => {
      const answer = new PrintDialog({ boxOf: () => SCREEN }, memory).show(t.editor);
      for (const name of names) t.ui.activate(t.control(name).key);
      t.key('Enter');
      return answer;
    };
    const sheets = { paper: 'A3', orientation: 'portrait', scaling: 'tile' };
    const inTurn = [...choices.slice(first), ...choices.slice(0, first), 'PostScript'];
    expect(await answerAfter(inTurn)).toMatchObject({ ...sheets, file: 'Plan.ps', format: 'idraw' });
    expect(await answerAfter(['Printer'])).toMatchObject(sheets);
  }
});
