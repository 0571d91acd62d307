import { getEntityComponents, hasComponent } from 'bitecs';
import { describe, expect, test, vi } from 'vitest';
import { chordLabel, KeyMap } from '../../../src/editor/keys/key-map';
import { Selection } from '../../../src/editor/selection/selection';
import { Viewer } from '../../../src/editor/viewer';
import { command } from '../../../src/history/command';
import { Doc } from '../../../src/history/doc';
import { ROOT_ID } from '../../../src/model/shape';
import { drawingOf, group, rect, TestEditor } from '../support/test-editor';

const nested = () => new TestEditor([group([group([rect(0, 0, 9, 9)]), rect(50, 0, 9, 9)]), rect(100, 0, 9, 9)]);

describe('an editor', () => {
  test('runs keys through a key map that can be replaced', () => {
    const t = nested().select(1);
    t.editor.keyMap = new KeyMap([['Shift+Ctrl+D', 'edit.delete']]);
    expect(t.editor.handleKey('delete')).toBe(false);
    expect(t.drawing.count).toBe(3);
    expect(t.editor.handleKey('mod+shift+d')).toBe(true);
    expect(t.drawing.count).toBe(2);
  });

  test('has observable state variables, and none for an unknown name', () => {
    const t = nested().select(1);
    const seen = [];
    const stop = t.editor.state('modified').observe((value) => seen.push(value));
    t.run('edit.nudgeLeft').run('edit.nudgeLeft').run('edit.undo', { count: 2 });
    stop();
    t.run('edit.redo');
    expect(seen).toEqual([true, false]);
    expect(['nonsense', 'constructor'].map((name) => t.editor.state(name))).toEqual([undefined, undefined]);
    expect(() => {
      t.editor.state('magnification').value = NaN;
    }).toThrow('finite');
    expect(() => {
      t.editor.state('modified').value = false;
    }).toThrow('only be read');
  });

  test('gets and sets its viewers, selection, tool and target', () => {
    const t = nested();
    const { editor } = t;
    const viewer = new Viewer();
    const selection = new Selection(t.drawing);
    editor.setViewer(viewer, 1);
    expect(editor.viewer(1) === viewer).toBe(true);
    expect(editor.viewer(2)).toBeUndefined();
    selection.set([t.ids[1]]);
    editor.selection = selection;
    expect(t.run('edit.delete').drawing.children()).toEqual([t.ids[0]]);
    expect(t.shortcut('r').editor.state('tool').value).toBe('rectangle');
    editor.target = { doc: new Doc(drawingOf([]), 'Other'), root: ROOT_ID };
    expect(editor.state('name').value).toBe('Other');
    expect(() => {
      editor.selection = selection;
    }).toThrow('another drawing');
  });

  test('depends on its target and the groups around that', () => {
    const t = nested();
    const { doc } = t.editor;
    const [inner] = t.drawing.children(t.ids[0]);
    const editor = t.workspace.open({ doc, root: t.ids[0] });
    expect([ROOT_ID, t.ids[0], inner, t.ids[1]].map((root) => editor.dependsOn({ doc, root }))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('the workspace', () => {
  test('editors on one drawing share its history, and drop deleted shapes from their selections', () => {
    const t = nested().select(1);
    const first = t.editor;
    t.run('view.new').select(1).run('edit.delete');
    expect(first.selection.size).toBe(0);
    expect(first.state('modified').value).toBe(true);
    first.runSync('edit.undo');
    expect(t.drawing.count).toBe(3);
    expect(t.editor.state('modified').value).toBe(false);
  });

  test('an editor on a group sees only that group, and closes when the group goes', () => {
    const t = nested().select(0);
    const first = t.editor;
    t.run('view.openGroup').look(500, 400, 1);
    const closed = vi.fn();
    t.editor.closed.listen(closed);
    expect(t.click(104, 4).selected).toEqual([]);
    expect(t.run('edit.selectAll').selected).toEqual(t.drawing.children(t.ids[0]));
    first.runSync('arrange.ungroup');
    expect(closed.mock.calls.length).toBe(1);
    expect(t.workspace.editors.length).toBe(1);
    expect(t.editor === first).toBe(true);
  });

  test('when a group goes, so do the editors on it and in it, but the last one shows the whole drawing', () => {
    const t = nested();
    const { workspace, editor } = t;
    const { doc } = editor;
    const [inner] = t.drawing.children(t.ids[0]);
    const editors = [t.ids[0], inner, t.ids[0]].map((root) => workspace.open({ doc, root }));
    workspace.close(editor);
    t.editor.execute(command('Delete', (edit) => edit.remove([t.ids[0]])));
    expect(workspace.editors.length).toBe(1);
    expect(workspace.focused === editors[0]).toBe(true);
    expect(workspace.focused.target.root).toBe(ROOT_ID);
  });

  test('adopts the drawing of an editor that opens, and frees it when the editor closes', () => {
    const t = nested();
    const doc = new Doc(drawingOf([]), 'Other');
    const freed = vi.fn();
    doc.freed.listen(freed);
    t.workspace.open({ doc, root: ROOT_ID }).close();
    expect(freed).toHaveBeenCalledOnce();
    expect(t.editor.doc.name).toBe('Test');
  });

  test('frees a drawing only when no editor shows any of it and the catalog does not know it', () => {
    const t = nested();
    const { workspace, editor } = t;
    const { doc } = editor;
    const freed = vi.fn();
    doc.freed.listen(freed);
    const relative = workspace.open({ doc, root: t.ids[0] });
    workspace.close(editor);
    workspace.catalog = { knows: () => true };
    workspace.close(relative);
    expect(freed).not.toHaveBeenCalled();
    workspace.catalog = { knows: () => false };
    workspace.release(doc);
    expect(freed).toHaveBeenCalledOnce();
  });

  test('replacing a drawing that holds work moves it to another editor, as it was', () => {
    const t = nested().select(1).run('edit.nudgeLeft').look(3, 4, 5);
    const { workspace, editor } = t;
    workspace.replace(editor, new Doc(drawingOf([]), 'Second'));
    workspace.replace(editor, new Doc(drawingOf([]), 'Third'));
    expect(workspace.editors.map(({ doc }) => doc.name)).toEqual(['Test', 'Third']);
    const [kept] = workspace.editors;
    expect(kept.selection.ids()).toEqual([t.ids[1]]);
    expect(kept.activeViewer.camera.zoom).toBe(5);
    expect(kept.doc.modified).toBe(true);
  });
});

test('every shape becomes a bitecs entity with transform and bounds, and loses them when deleted', () => {
  const t = nested();
  const { world } = t.drawing;
  const row = t.drawing.rowOf(t.ids[1]);
  const has = () => {
    world.register(Infinity);
    return [world.Transform, world.Bounds].map((component) => hasComponent(world.ecs, row, component));
  };
  expect(has()).toEqual([true, true]);
  expect(world.Bounds.bounds[row * 4]).toBe(100);
  t.select(1).run('edit.delete');
  expect(has()).toEqual([false, false]);
  const listed = (other) => getEntityComponents(world.ecs, other).length;
  expect(listed(row)).toBe(0);
  expect(listed(t.drawing.rowOf(t.drawing.children()[0]))).toBe(2);
  t.run('edit.undo');
  expect(has()).toEqual([true, true]);
});

test('no two commands share a key, none needs AltGr, and those in no menu have a key', () => {
  const actions = new TestEditor().workspace.actions.all;
  const chords = actions.flatMap(({ keys = [] }) => keys.map(chordLabel));
  expect(new Set(chords).size).toBe(chords.length);
  expect(chords.filter((chord) => chord.includes('Ctrl+Alt'))).toEqual([]);
  expect(actions.filter(({ menu, keys, needsArguments }) => !menu && !keys?.length && !needsArguments)).toEqual([]);
});
