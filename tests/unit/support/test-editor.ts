/** An editor without a browser, driven through the real systems by pointer and key calls. */
import { createHash } from 'node:crypto';
import { EDITOR_ACTIONS } from '../../../src/actions';
import { windowActions } from '../../../src/actions/interface/window';
import { EDITING_SYSTEMS } from '../../../src/app/systems';
import { Workspace } from '../../../src/editor/workspace';
import { boxAt } from '../../../src/geometry/box';
import { Doc } from '../../../src/history/doc';
import { Drawing } from '../../../src/model/drawing';
import { BatchBuilder } from '../../../src/model/ecs/batch';
import { ROOT_ID } from '../../../src/model/shape';
import { FrameContext } from '../../../src/systems/frame-context';
import { TOOLS } from '../../../src/tools';
import { handTool } from '../../../src/tools/view/hand';
import { Ui } from '../../../src/ui/core/ui';
import { BasicDialog } from '../../../src/ui/dialogs/basic-dialog';

export const SCREEN = boxAt(0, 0, 1000, 800);
const FILLED = { fill: '#cccccc' };

export const rect = (x, y, width, height, rest = {}) => ({
  geometry: { kind: 'rect', x, y, width, height },
  style: FILLED,
  ...rest,
});
export const ellipse = (cx, cy, rx, ry, rest = {}) => ({
  geometry: { kind: 'ellipse', cx, cy, rx, ry },
  style: FILLED,
  ...rest,
});
export const group = (children, rest = {}) => ({ geometry: { kind: 'group' }, children, ...rest });

export function drawingOf(shapeTrees) {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing({ width: 1000, height: 800, unit: 'px' }));
}

/** Equal for two drawings only if every bit of every shape is. */
export function bitsOf(drawing) {
  const hash = createHash('sha1').update(JSON.stringify(drawing.page));
  for (const column of Object.values(drawing.toData().shapes)) hash.update(column);
  return hash.digest('hex');
}

export class TestEditor {
  ui = new Ui();
  errors = [];
  notices = [];
  workspace = new Workspace(
    {
      layOut: (editor) =>
        editor.viewers.forEach((viewer) => {
          viewer.viewport = SCREEN;
        }),
      requestFrame() {},
      report: (error) => this.errors.push(error),
      notify: (notice) => this.notices.push(notice),
    },
    TOOLS[0],
  );
  frame = new FrameContext(this.workspace, this.ui, handTool);
  systems = {
    ...EDITING_SYSTEMS,
    Interface: ({ editor }) => {
      const dialogs = editor.dialogs.filter((dialog) => dialog instanceof BasicDialog);
      this.ui.show(
        dialogs.map((dialog) => dialog.layer(SCREEN)),
        SCREEN.right,
      );
    },
  };
  held = { shift: false, mod: false, alt: false };

  /** The page starts out lying on the screen one to one. */
  constructor(content = []) {
    for (const action of [...EDITOR_ACTIONS, ...windowActions(this.workspace)]) this.workspace.actions.register(action);
    this.workspace.open({
      doc: new Doc(content instanceof Drawing ? content : drawingOf(content), 'Test'),
      root: ROOT_ID,
    });
    this.look(500, 400, 1);
    this.ids = this.drawing.children();
  }

  get editor() {
    return this.workspace.focused;
  }

  get drawing() {
    return this.editor.drawing;
  }

  get bits() {
    return bitsOf(this.drawing);
  }

  get selected() {
    return [...this.editor.selection.ids()];
  }

  /** Where the drag in progress has taken the selection. */
  get offset() {
    return this.drawing.world.moving()[0].result.offset;
  }

  look(x, y, zoom) {
    this.editor.activeViewer.camera = { center: { x, y }, zoom };
    return this;
  }

  box(index) {
    return this.drawing.bounds(this.ids[index]);
  }

  select(...indices) {
    this.editor.selection.set(indices.length > 0 ? indices.map((index) => this.ids[index]) : this.ids);
    return this;
  }

  run(id, args = {}) {
    this.editor.runSync(id, args);
    return this;
  }

  send(...inputs) {
    this.frame.queue.push(...inputs);
    for (const system of Object.values(this.systems)) system(this.frame);
    return this;
  }

  /** Points are on the page. */
  pointer(type, x, y, clicks = 1) {
    this.at = x === undefined ? this.at : this.editor.activeViewer.toScreen({ x, y });
    return this.send({ type, at: this.at, button: 'left', clicks, ...this.held });
  }

  press = (x, y, clicks) => this.pointer('press', x, y, clicks);
  move = (x, y) => this.pointer('move', x, y);
  release = () => this.pointer('release');
  click = (x, y, clicks) => this.press(x, y, clicks).release();
  drag = (x, y, toX, toY) => this.press(x, y).move(toX, toY).release();

  hold(modifiers) {
    Object.assign(this.held, modifiers);
    return this.send({ type: 'keydown', key: 'Shift', ...this.held });
  }

  key(key, modifiers = {}) {
    return this.send().send({ type: 'keydown', key, ...this.held, ...modifiers });
  }

  shortcut(chord) {
    return this.send({ type: 'shortcut', chord, repeat: false });
  }

  /** A control of the top dialog, by its name. */
  control(name) {
    this.send();
    return this.ui.reachable.flatMap(({ controls }) => controls).find(({ control }) => control.name === name);
  }
}
