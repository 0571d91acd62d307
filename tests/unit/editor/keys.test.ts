import { describe, expect, test, vi } from 'vitest';
import { appActions } from '../../../src/actions';
import { IDRAW_KEYS } from '../../../src/editor/keys/idraw-keys';
import { KeyBindings } from '../../../src/editor/keys/key-bindings';
import { chordOf, isBindable } from '../../../src/editor/keys/key-map';
import { Workspace } from '../../../src/editor/workspace';
import { Announcer } from '../../../src/ui/accessibility/announcer';
import { KeySheet } from '../../../src/ui/dialogs/key-sheet';
import { group, rect, SCREEN, TestEditor } from '../support/test-editor';

// Keys are named as on Windows and Linux, wherever the tests run.
vi.hoisted(() => vi.stubGlobal('navigator', { platform: '', userAgent: '' }));

/** Stands in for the app and the page, which actions need only when they run. */
const anything = new Proxy(() => {}, { get: () => anything, apply: () => anything });
vi.stubGlobal('document', anything).stubGlobal('window', anything);
const actions = appActions(anything);

function storageOf(text = null) {
  const storage = {
    getItem: () => text,
    setItem(_key, value) {
      text = value;
    },
  };
  return () => storage;
}

function start(storage) {
  const workspace = new Workspace(anything);
  for (const action of actions) workspace.actions.register(action);
  const bindings = new KeyBindings(workspace, storage);
  bindings.restore();
  return { bindings, keyMap: () => workspace.actions.keyMap };
}

test('no key is given twice, and each is one that a user could choose', () => {
  for (const chords of [actions.flatMap(({ keys = [] }) => keys), Object.values(IDRAW_KEYS)]) {
    expect(chords.filter((chord, i) => chords.indexOf(chord) !== i || !isBindable(chord))).toEqual([]);
  }
  expect(Object.keys(IDRAW_KEYS).filter((id) => !actions.some((action) => action.id === id))).toEqual([]);
});

test.each([
  [{ key: 'G', code: 'KeyG', mod: true, shift: true }, 'mod+shift+g'],
  [{ key: 'z', code: 'KeyY', mod: true }, 'mod+z'],
  [{ key: 'я', code: 'KeyZ' }, 'z'],
  [{ key: 'å', code: 'KeyA', keyCode: 65, alt: true }, 'alt+a'],
  [{ key: 'æ', code: 'KeyQ', keyCode: 65, alt: true }, 'alt+a'],
  [{ key: '@', code: 'KeyL', keyCode: 76, alt: true }, 'alt+l'],
  [{ key: 'é', code: 'KeyW', keyCode: 87 }, 'é'],
  [{ key: '!', code: 'Digit1', shift: true }, 'shift+1'],
  [{ key: '+', code: 'Equal', shift: true }, '+'],
  [{ key: 'ArrowLeft', code: 'ArrowLeft' }, 'left'],
])('%o is the chord %s', (press, chord) => expect(chordOf(press)).toBe(chord));

describe('key bindings', () => {
  test('a preset and own keys outlast the page, and reset', () => {
    const storage = storageOf();
    const first = start(storage).bindings;
    first.choosePreset('idraw');
    first.set('edit.duplicate', ['g']);
    first.set('edit.delete', []);
    const { bindings, keyMap } = start(storage);
    expect(keyMap().chordsFor('edit.undo')).toEqual(['shift+u', 'mod+z']);
    expect(['edit.duplicate', 'arrange.group', 'edit.delete'].map((id) => keyMap().chordsFor(id))).toEqual([
      ['g'],
      ['mod+g'],
      [],
    ]);
    bindings.reset('edit.duplicate');
    expect(keyMap().commandFor('g')).toBe('arrange.group');
    bindings.resetAll();
    bindings.choosePreset('plumbdraw');
    for (const { id, keys = [] } of actions) expect(keyMap().chordsFor(id)).toEqual(keys);
  });

  test.each(['{', 'null', '{"preset":"vi","own":{}}', '{"preset":"idraw","own":{"edit.undo":[""]}}'])(
    'the stored text %s is ignored',
    (text) => expect(start(storageOf(text)).keyMap().chordsFor('edit.undo')).toEqual(['mod+z']),
  );

  test('without storage, keys still change', () => {
    const { bindings, keyMap } = start(() => {
      throw new Error('Denied');
    });
    bindings.set('edit.undo', ['u']);
    expect(keyMap().commandFor('u')).toBe('edit.undo');
    expect(bindings.isRemembered).toBe(false);
  });

  test('a preset reaches every open editor, and those that open later', () => {
    const t = new TestEditor().run('view.new');
    new KeyBindings(t.workspace, storageOf()).choosePreset('idraw');
    t.run('view.new');
    const commands = t.workspace.editors.map(({ keyMap }) => keyMap.commandFor('shift+u'));
    expect(commands).toEqual(['edit.undo', 'edit.undo', 'edit.undo']);
  });

  test('the sheet asks before it takes a key from another command', () => {
    const t = new TestEditor();
    void new KeySheet(t.editor, new KeyBindings(t.workspace, storageOf()), SCREEN).show(t.editor);
    t.control('Filter').control.text.type('ctrl+d');
    t.key('Enter').key('g', { mod: true });
    expect(t.control('Ctrl+G runs Group. Press Enter to reassign it, or another key.')).toBeDefined();
    t.key('Escape');
    expect(t.editor.keyMap.commandFor('mod+g')).toBe('arrange.group');
    t.key('Enter').key('w', { mod: true }).key('g', { mod: true }).key('Enter');
    expect(t.editor.keyMap.chordsFor('edit.duplicate')).toEqual(['mod+g']);
    expect(t.editor.keyMap.chordsFor('arrange.group')).toEqual([]);
  });
});

describe('without a mouse or a screen', () => {
  test('Tab walks through layers, past hidden and locked shapes, and lets go at the end', () => {
    const layer = group([rect(20, 0, 9, 9, { locked: true }), rect(5000, 0, 9, 9)], { info: { layer: true } });
    const t = new TestEditor([rect(0, 0, 9, 9), rect(9, 0, 9, 9, { hidden: true }), layer, group([rect(40, 0, 9, 9)])]);
    const lefts = [];
    while (t.editor.handleKey('tab')) lefts.push(t.editor.selectionBox.left);
    while (t.editor.handleKey('shift+tab')) lefts.push(t.editor.selectionBox.left);
    expect(lefts).toEqual([0, 5000, 40, 5000, 0]);
    expect(t.shortcut('tab').editor.activeViewer.visible.right).toBeGreaterThan(5009);
  });

  test('selections and results are put into words, once', () => {
    const t = new TestEditor([rect(10, 20, 30, 40, { info: { label: 'Desk' } }), rect(50, 50, 10, 10)]);
    const announcer = new Announcer();
    const news = () => announcer.news(t.editor);
    expect(news()).toBeUndefined();
    t.run('edit.selectNext');
    expect(news()).toBe('Rectangle “Desk” selected, 30 by 40 px, at 10, 20.');
    expect(news()).toBeUndefined();
    t.run('edit.delete');
    expect(news()).toBe('Delete. Nothing selected.');
    t.run('edit.undo');
    expect(news()).toMatch(/^Undid Delete\. Rectangle/);
    t.run('grid.gravity');
    expect(news()).toBe('Gravity on.');
  });
});
