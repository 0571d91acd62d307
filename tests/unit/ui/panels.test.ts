/** The left-hand panel and the rulers, driven through the interface without a browser. */
import { describe, expect, test } from 'vitest';
import { ContextMenu } from '../../../src/app/chrome/context-menu';
import { moveInTree } from '../../../src/commands/structure/layers';
import { boxAt, centerOf } from '../../../src/geometry/box';
import { HIDDEN } from '../../../src/model/ecs/columns';
import { PointerUi } from '../../../src/ui/core/pointer-ui';
import { CommandChooser } from '../../../src/ui/dialogs/command-chooser';
import { nameOf } from '../../../src/ui/panels/layers/names';
import { LeftPanel } from '../../../src/ui/panels/left-panel';
import { PanelLayout } from '../../../src/ui/panels/panel-layout';
import { Guides } from '../../../src/ui/viewers/guides';
import { rulerLayers, ticksOf } from '../../../src/ui/viewers/rulers';
import { Menus } from '../../../src/ui/widgets/menus';
import { group, rect, SCREEN, TestEditor } from '../support/test-editor';

const PLAIN = { shift: false, mod: false, alt: false };
const box = (label, x = 0, rest = {}) => rect(x, 10, 20, 20, { info: { label }, ...rest });
const office = () => [
  box('Wall', 100),
  group([box('Desk', 10), box('Chair', 40)], { info: { label: 'Furniture' }, transform: [2, 0, 0, 2, 300, 300] }),
  box('Rug', 200),
];

/** The panel stands to the left of the test editor's viewer, and the rulers just outside it. */
class TestWindow {
  guides = new Guides();
  menus = new Menus(() => []);

  constructor(shapeTrees) {
    this.t = new TestEditor(shapeTrees);
    const menu = new ContextMenu(this.t.workspace, this.menus);
    this.ui = new PointerUi({
      grab: (press) => this.guides.grab(this.t.editor, press),
      menu: () => (at) => menu.openOnDrawing(at),
    });
    this.panel = new LeftPanel(this.ui, (at) => menu.open(at));
    this.show();
  }

  show() {
    const { editor } = this.t;
    const panel = this.panel.layers(boxAt(-300, 0, 208, 650), editor);
    const rulers = rulerLayers({ ...SCREEN, left: -20, top: -20 }, editor, this.guides);
    this.ui.show([...panel, ...rulers, ...this.menus.layers(SCREEN)], 1000);
    return this;
  }

  controls(role) {
    return this.show().ui.layers.flatMap(({ controls }) => controls.filter(({ control }) => control.role === role));
  }

  names = (role) => this.controls(role).map(({ control }) => control.name);
  selected = () => this.t.selected.map((id) => nameOf(this.t.drawing, this.t.drawing.rowOf(id)));

  at(name, down = 0, role = 'treeitem') {
    const { x, y } = centerOf(this.controls(role).find(({ control }) => control.name === name).box);
    return { x, y: y + down };
  }

  pointer(type, at, rest) {
    this.ui.take({ type, at, button: 'left', clicks: 1, ...PLAIN, ...rest });
    return this.show();
  }

  click = (at, rest) => this.pointer('press', at, rest).pointer('release', at, rest);
  drag = (from, to) => this.pointer('press', from).pointer('move', to).pointer('release', to);

  key(key, rest) {
    this.ui.take({ type: 'keydown', key, ...PLAIN, ...rest });
    return this.show();
  }
}

describe('layers', () => {
  test('list the front first, and open groups to reveal the selection', () => {
    const w = new TestWindow(office());
    expect(w.names('treeitem')).toEqual(['Rug', 'Furniture', 'Wall']);
    w.t.editor.selection.set([w.t.drawing.children(w.t.ids[1])[0]]);
    expect(w.names('treeitem')).toEqual(['Rug', 'Furniture', 'Chair', 'Desk', 'Wall']);
    expect(w.controls('treeitem')[3].control.aria).toMatchObject({ level: 2, posinset: 2, setsize: 2, selected: true });
  });

  test('describe only the rows in view, and scroll to the selection', () => {
    const w = new TestWindow(Array.from({ length: 5000 }, (_, i) => box(`Box ${i}`)));
    w.t.select(17);
    expect(w.names('treeitem')).toContain('Box 17');
    expect(w.names('treeitem').length).toBeLessThan(15);
  });

  test('select a range with Shift, and single rows with Ctrl', () => {
    const w = new TestWindow(office());
    w.click(w.at('Wall')).click(w.at('Rug'), { shift: true }).click(w.at('Furniture'), { mod: true });
    expect(w.selected()).toEqual(['Wall', 'Rug']);
  });

  test('regroup by dragging, in one step that moves nothing on the page', () => {
    const w = new TestWindow(office());
    const bits = w.t.bits;
    const place = w.t.box(2);
    w.drag(w.at('Rug'), w.at('Furniture'));
    expect(w.t.drawing.children(w.t.ids[1]).at(-1)).toBe(w.t.ids[2]);
    expect(w.t.box(2)).toEqual(place);
    expect(w.t.run('edit.undo').bits).toBe(bits);
    w.drag(w.at('Rug'), w.at('Wall', 8));
    expect(w.t.drawing.children()[0]).toBe(w.t.ids[2]);
  });

  test('drop nothing after Escape, or into the dragged group itself', () => {
    const w = new TestWindow(office());
    const { bits } = w.t;
    w.pointer('press', w.at('Rug')).pointer('move', w.at('Wall', 8)).key('Escape').pointer('release', w.at('Wall', 8));
    w.t.editor.selection.set(w.t.drawing.children(w.t.ids[1]));
    w.drag(w.at('Furniture'), w.at('Desk'));
    expect(() => w.t.editor.execute(moveInTree({ parent: w.t.ids[1] }))).toThrow('inside itself');
    expect(w.t.bits).toBe(bits);
  });

  test('work by keyboard alone', () => {
    const w = new TestWindow(office());
    w.panel.tree.focus();
    w.show().key('ArrowDown').key('ArrowRight').key('ArrowRight');
    expect(w.selected()).toEqual(['Chair']);
    w.key('ArrowLeft', { alt: true }).key('ArrowDown', { alt: true });
    expect(w.names('treeitem')).toEqual(['Rug', 'Furniture', 'Desk', 'Wall', 'Chair']);
    for (const [name, key] of [
      ['Stool', 'Enter'],
      ['Sofa', 'Escape'],
    ]) {
      w.key('F2').controls('textbox')[0].control.text.type(name);
      w.key(key);
    }
    expect(w.selected()).toEqual(['Stool']);
  });

  test('search inside closed groups', () => {
    const w = new TestWindow(office());
    w.panel.tree.search(w.t.editor);
    w.controls('searchbox')[0].control.text.type('DES');
    expect(w.names('treeitem')).toEqual(['Desk']);
    w.key('Enter');
    expect(w.selected()).toEqual(['Desk']);
  });

  test('select all the matches of a search, and nothing else, with Ctrl+A', () => {
    const w = new TestWindow(office());
    w.panel.tree.search(w.t.editor);
    w.controls('searchbox')[0].control.text.type('a');
    w.key('Enter');
    w.key('a', { mod: true });
    expect(w.selected()).toEqual(['Chair', 'Wall']);
  });

  test('show a hidden CAD layer together with its parts of blocks on other layers', () => {
    const part = rect(0, 0, 5, 5, { hidden: true, info: { cadLayer: 'Pipes' } });
    const w = new TestWindow([
      group([box('Pipe')], { hidden: true, info: { layer: true, label: 'Pipes' } }),
      group([part, box('Other', 0, { hidden: true })], { info: { layer: true, label: 'Blocks' } }),
    ]);
    const { drawing, ids } = w.t;
    drawing.page = { ...drawing.page, cad: { units: 4, x: 0, y: 0 } };
    const hidden = () =>
      [ids[0], ...drawing.children(ids[1])].map((id) => drawing.tree.inherits(drawing.rowOf(id), HIDDEN));
    w.click(w.at('Show Pipes', 0, 'button'));
    expect(hidden()).toEqual([false, false, true]);
    w.t.run('layer.showAll');
    expect(hidden()).toEqual([false, false, false]);
  });
});

test('the history names its steps, and a click goes to that state', () => {
  const w = new TestWindow([rect(0, 0, 9, 9), rect(20, 20, 9, 9), rect(40, 40, 9, 9)]);
  const aligned = w.t.select().run('align.top').bits;
  w.t.run('arrange.group').run('layer.lock').run('layer.lock');
  const names = ['Align tops · 3 shapes', 'Group · 3 shapes', 'Lock · 1 shape', 'Unlock · 1 shape'];
  expect(w.names('option')).toEqual(['Open Test', ...names]);
  const { bits } = w.t;
  expect(w.click(w.at(names[0], 0, 'option')).t.bits).toBe(aligned);
  expect(w.click(w.at(names[3], 0, 'option')).t.bits).toBe(bits);
});

describe('rulers', () => {
  test('put round numbers of the unit where those lengths are', () => {
    const viewer = new TestEditor().look(0, 0, 37).editor.activeViewer;
    const numbered = ticksOf(viewer, 'x', 'mm').filter(({ text }) => text);
    expect(numbered.map(({ text }) => text)).toEqual(expect.arrayContaining(['-0.5', '0', '0.5', '1']));
    for (const { at, text } of numbered) expect(at).toBe(Math.round(500 + (text * 37 * 96) / 25.4));
  });

  test('give out guides, which snap, move and are deleted by dragging back', () => {
    const w = new TestWindow(office());
    const guides = () => w.t.drawing.page.guides;
    w.drag({ x: -10, y: 20 }, { x: 103, y: 20 });
    expect(guides()).toEqual([{ x: 100, y: 0, angle: 90 }]);
    w.drag({ x: 101, y: 600 }, { x: 640.2, y: 600 });
    expect(guides()).toEqual([{ x: 640, y: 0, angle: 90 }]);
    w.pointer('press', { x: 640, y: 600 }).pointer('move', { x: 50, y: 600 }).key('Escape');
    expect(w.guides.shown(w.t.editor)).toEqual([{ x: 640, y: 0, angle: 90 }]);
    w.drag({ x: 640, y: 600 }, { x: -10, y: 600 });
    expect(guides()).toBeUndefined();
    expect(w.names('option').slice(1)).toEqual(['Add guide', 'Move guide', 'Delete guide']);
  });

  test('keep the angle and label of a slanted guide that is moved', () => {
    const w = new TestWindow([]);
    w.t.drawing.page = { ...w.t.drawing.page, guides: [{ x: 0, y: 0, angle: 45, label: 'Roof' }] };
    w.drag({ x: 300, y: 301 }, { x: 400, y: 250 });
    expect(w.t.drawing.page.guides).toEqual([{ x: 400, y: 250, angle: 45, label: 'Roof' }]);
  });
});

test('a right click selects what is under it, unless that is selected already', () => {
  const w = new TestWindow(office());
  const rightClick = (x, y) => {
    w.menus.close();
    w.show().click({ x, y }, { button: 'right' });
    return w.selected();
  };
  w.t.select(0, 2);
  expect(rightClick(110, 20)).toEqual(['Wall', 'Rug']);
  expect(rightClick(340, 340)).toEqual(['Furniture']);
  expect(w.names('menuitem')).toContain('Ungroup');
  expect(rightClick(900, 700)).toEqual([]);
  expect(w.names('menuitem')).toContain('Unhide All');
});

test('the palette lists each command once, also those in no menu and those that cannot run now', () => {
  const { editor } = new TestEditor();
  const { matches } = new CommandChooser(editor);
  expect(matches).toHaveLength(editor.actions.all.filter((action) => !action.needsArguments).length);
  expect(matches).toContain('Nudge Left');
});

test('panels stand beside the viewers in a wide window, and open over them in a narrow one', () => {
  const layout = new PanelLayout();
  const wide = boxAt(0, 0, 1280, 720);
  const phone = boxAt(0, 0, 390, 844);
  expect(layout.regions(wide).middle).toMatchObject({ left: 208, right: 1040 });
  expect(layout.regions(phone)).toMatchObject({ left: undefined, right: undefined });
  layout.show('right', phone);
  expect(layout.regions(phone)).toMatchObject({ right: { left: 150 }, middle: { left: 0, right: 390 } });
});
