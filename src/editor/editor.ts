import { InputError } from '../base/errors';
import { Memo } from '../base/memo';
import { Signal } from '../base/signal';
import type { ImageFile } from '../formats/image-file';
import { union, type Box } from '../geometry/box';
import type { CommandContext } from '../history/command';
import type { Doc } from '../history/doc';
import type { Undoable } from '../history/macro-command';
import type { Notice } from '../history/protection';
import type { Change } from '../history/queue';
import type { Drawing } from '../model/drawing';
import type { Font } from '../model/kinds/text';
import { ROOT_ID, type ShapeId } from '../model/shape';
import { measureAll } from '../model/spatial/measure';
import type { Style } from '../model/style';
import type { Action, ActionRegistry } from './action';
import type { Arguments } from './arguments';
import type { KeyMap } from './keys/key-map';
import { Selection } from './selection/selection';
import type { StateVariable } from './state/state-variable';
import { DEFAULT_SETTINGS, stateVariables, type Settings } from './state/variables';
import type { Typing } from './text/typing';
import type { Gesture, Tool } from './tool';
import { Viewer } from './viewer';

/** What an editor edits: a whole drawing, or one group of it. */
export interface EditTarget {
  readonly doc: Doc;
  readonly root: ShapeId;
}

/** Where editors are shown. */
export interface EditorWindow {
  /** Nobody looks at it, so nobody would answer a dialog. */
  readonly isHeadless?: boolean;
  /** Gives the editor's viewers their frames. */
  layOut(editor: Editor): void;
  requestFrame(): void;
  /** Tells the user of a failure that no caller is waiting to hear about. */
  report(error: unknown): void;
  notify?(notice: Notice): void;
  /** Asks the user for image files. Resolves to none if they cancel. */
  pickImages?(): Promise<ImageFile[]>;
}

export interface Dialog {
  /** Answers as if the user had cancelled. */
  cancel(): void;
}

/** Unites a component with the viewers, selection, tool, keys and dialogs through which it is edited. */
export class Editor implements CommandContext {
  readonly opened = new Signal();
  readonly closed = new Signal();
  /** After a command has been started here. */
  readonly ran = new Signal<[Action]>();
  /** After each entry that is logged, undone or redone in whichever drawing it shows. */
  readonly changed = new Signal<[Change]>();
  /** After it has been given another component. */
  readonly replaced = new Signal();
  readonly settings: Settings = { ...DEFAULT_SETTINGS };
  readonly viewers: Viewer[] = [new Viewer()];
  /** The viewer that was last used, in which commands count as issued. */
  activeViewer = this.viewers[0];
  /** Bottom to top. Only the top one takes input. */
  readonly dialogs: Dialog[] = [];
  /** How new shapes and new text look. */
  newStyle: Style = { fill: '#dfe5ee', stroke: '#5b6b88' };
  newFont: Font = { type: 'font', family: 'Helvetica, Arial, sans-serif', size: 16 };
  keyMap: KeyMap;
  window?: EditorWindow;
  gesture?: Gesture;
  /** The text that is being edited in place. Taking up any tool ends that. */
  typing?: Typing;

  private shown!: EditTarget;
  private chosen!: Selection;
  private engaged?: Tool;
  private readonly measured = new Memo<Box>();
  private detach: (() => void)[] = [];
  private readonly variables: Map<string, StateVariable>;

  constructor(
    component: EditTarget,
    readonly actions: ActionRegistry,
  ) {
    this.keyMap = actions.keyMap;
    this.attach(component, new Selection(component.doc.drawing));
    this.variables = stateVariables(this);
  }

  get target(): EditTarget {
    return this.shown;
  }

  /** Starts afresh on another component: nothing selected, and all of it in view. */
  set target(component: EditTarget) {
    this.doc.queue.logDraft();
    this.cancelGesture();
    this.cancelDialogs();
    this.attach(component, new Selection(component.doc.drawing));
    this.fit();
    this.replaced.emit();
  }

  get selection(): Selection {
    return this.chosen;
  }

  set selection(selection: Selection) {
    if (selection.drawing !== this.drawing) throw new InputError('That selection belongs to another drawing.');
    this.attach(this.shown, selection);
    this.update();
  }

  get tool(): Tool | undefined {
    return this.engaged;
  }

  set tool(tool: Tool | undefined) {
    this.cancelGesture();
    if (this.typing) this.doc.queue.logDraft();
    this.typing = undefined;
    this.engaged = tool;
    this.update();
  }

  get doc(): Doc {
    return this.shown.doc;
  }

  get drawing(): Drawing {
    return this.doc.drawing;
  }

  get grid(): CommandContext['grid'] {
    return this.activeViewer.grid;
  }

  get includeStroke(): boolean {
    return this.settings.includeStroke;
  }

  /** Measuring visits every selected shape, so the answer is kept until something changes. */
  get selectionBox(): Box {
    const { drawing, includeStroke } = this;
    const ids = this.selection.ids();
    return this.measured.of([ids, drawing.version, includeStroke], () => measureAll(drawing, ids, includeStroke));
  }

  viewer(index = 0): Viewer | undefined {
    return this.viewers[index];
  }

  /** Replaces the viewer at `index`, adds one just past the last, or with no viewer removes one (never the only). */
  setViewer(viewer: Viewer | undefined, index = 0): void {
    if (!viewer && this.viewers.length === 1) return;
    this.cancelGesture();
    this.viewers.splice(index, 1, ...(viewer ? [viewer] : []));
    if (!this.viewers.includes(this.activeViewer)) this.activeViewer = viewer ?? this.viewers[0];
    this.update();
  }

  /** Nothing is returned for an unknown name. */
  state(name: string): StateVariable | undefined {
    return this.variables.get(name);
  }

  /** Called by the workspace once the editor is in a window. */
  open(): void {
    this.update();
    this.opened.emit();
  }

  /** Called by the workspace when the editor is no longer needed. */
  close(): void {
    this.doc.queue.logDraft();
    this.cancelGesture();
    this.cancelDialogs();
    this.closed.emit();
    for (const stop of this.detach.splice(0)) stop();
  }

  /** Brings the viewers and the observers of state variables up to date. */
  update(): void {
    this.window?.layOut(this);
    this.window?.requestFrame();
    for (const variable of this.variables.values()) variable.publish();
  }

  /** Whether the editor would lose its footing without `component`: its own, or a group around that. */
  dependsOn({ doc, root }: EditTarget): boolean {
    const { drawing } = this;
    if (doc !== this.doc || !drawing.has(root) || !drawing.has(this.shown.root)) return false;
    return drawing.tree.isWithin(drawing.rowOf(this.shown.root), drawing.rowOf(root));
  }

  /** Runs the command that the key map gives for `chord`, and says whether there is one. */
  handleKey(chord: string, isRepeat = false): boolean {
    const action = this.actions.find(this.keyMap.commandFor(chord) ?? '');
    if (action?.yieldsKey && action.enabled?.(this) === false) return false;
    if (action && (!isRepeat || action.repeats)) this.runFromUi(action.id);
    return action !== undefined;
  }

  /** `run`, for the user's own actions: failures are shown to them. */
  runFromUi(id: string, args?: Arguments): void {
    this.doc.queue.closeUndoGroup();
    this.run(id, args).catch((error: unknown) => this.window?.report(error));
  }

  /** Does what the command's menu item does. A command that is not enabled does nothing. */
  async run(id: string, given?: Arguments): Promise<void> {
    const action = this.actions.find(id);
    const asks = action?.ask && Object.keys(given ?? {}).length === 0;
    if (!asks) return this.runSync(id, given);
    if (action.enabled?.(this) === false) return;
    const args = await action.ask!(this);
    if (args) return this.runSync(id, args);
  }

  /** Like `run`, but asks for no arguments, and throws at once if the command fails before it first waits. */
  runSync(id: string, args: Arguments = {}): void | Promise<void> {
    const action = this.actions.find(id);
    if (!action) {
      throw new InputError(`There is no command "${id}"${this.window?.isHeadless ? ' in a headless editor' : ''}.`);
    }
    if (this.gesture && action.gesture !== 'keeps') {
      this.cancelGesture();
      if (action.gesture === 'cancels') return;
    }
    if (action.enabled?.(this) === false) return;
    let waiting: void | Promise<void> = undefined;
    const label = action.undoLabel?.(this) ?? action.label.replace(/…$/, '');
    this.transact(label, () => {
      waiting = action.run(this, args);
    });
    this.ran.emit(action);
    return waiting;
  }

  notify(notice: Notice): void {
    this.window?.notify?.(notice);
  }

  execute(command: Undoable): void {
    this.doc.queue.submit(command, this);
  }

  /** Makes one undo entry of all that `work` does. If it throws, the drawing is as it was. */
  transact(label: string, work: () => void): void {
    try {
      this.doc.queue.transact(label, this, work);
    } finally {
      this.update();
    }
  }

  insertDialog(dialog: Dialog): void {
    if (this.window?.isHeadless) {
      throw new InputError(
        'A headless editor cannot show a dialog. A command that asks for its arguments must be given them.',
      );
    }
    this.cancelGesture();
    if (!this.dialogs.includes(dialog)) this.dialogs.push(dialog);
    this.update();
  }

  removeDialog(dialog: Dialog): void {
    if (this.dialogs.includes(dialog)) this.dialogs.splice(this.dialogs.indexOf(dialog), 1);
    this.update();
  }

  cancelGesture(): void {
    const gesture = this.endGesture();
    gesture?.cancel?.();
  }

  /** Lets go of the gesture in progress, and of the motion that it may have started. */
  endGesture(): Gesture | undefined {
    const { gesture } = this;
    if (!gesture) return undefined;
    this.gesture = undefined;
    this.drawing.world.stopMotion();
    this.window?.requestFrame();
    return gesture;
  }

  /** Shows `box` in the active viewer; without one, the whole component and, for a drawing, its page. */
  fit(box: Box = this.extent()): void {
    this.window?.layOut(this);
    this.activeViewer.fit(box);
    this.update();
  }

  private extent(): Box {
    const { drawing, includeStroke } = this;
    const { root } = this.shown;
    if (root !== ROOT_ID) return measureAll(drawing, [root], includeStroke);
    return drawing.count > 0 ? union(measureAll(drawing, [root], includeStroke), drawing.pageBox) : drawing.pageBox;
  }

  private cancelDialogs(): void {
    for (const dialog of this.dialogs.splice(0).reverse()) dialog.cancel();
  }

  private attach(component: EditTarget, selection: Selection): void {
    for (const stop of this.detach) stop();
    this.shown = component;
    this.chosen = selection;
    this.detach = [
      selection.changed.listen(() => this.window?.requestFrame()),
      component.doc.stepped.listen(({ type }) => {
        // A gesture works from the drawing as it was when it began.
        this.endGesture();
        if (type === 'remove' || type === 'place' || type === 'unplace') selection.prune();
        this.window?.requestFrame();
      }),
      component.doc.queue.changed.listen((change) => {
        this.changed.emit(change);
        this.update();
      }),
    ];
  }
}
