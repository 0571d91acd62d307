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
import { parseArguments, type Arguments } from './arguments';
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
  /** Whether the window is invisible, so that nobody would answer a dialog. */
  readonly isHeadless?: boolean;
  /** Gives the editor's viewers their viewports. */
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

/**
 * Unites an edit target with the viewers, selection, tool, keys and dialogs through which it is edited.
 *
 * There are four ways to run something. Each is built on the next:
 *
 * - `runFromUi` runs an action for a menu, key or button, and shows a failure to the user.
 * - `run` runs an action, and first asks for its arguments if it needs some. A failure rejects its promise.
 * - `runSync` runs an action at once, with the arguments given, as one undo entry. A failure throws.
 * - `execute` takes a command and not an action. Actions and finished gestures change the drawing with it.
 */
export class Editor implements CommandContext {
  /** Emitted once the editor is in a window. The workspace then adopts its drawing. */
  readonly opened = new Signal();
  /** Emitted when the editor has closed. The workspace then forgets it, and releases its drawing. */
  readonly closed = new Signal();
  /** Emitted after an action has been started in this editor. */
  readonly ran = new Signal<[Action]>();
  /** Emitted after each entry that is logged, undone or redone in the drawing that the editor shows. */
  readonly changed = new Signal<[Change]>();
  /** Emitted after the editor has been given another target. */
  readonly replaced = new Signal();
  readonly settings: Settings = { ...DEFAULT_SETTINGS };
  readonly viewers: Viewer[] = [new Viewer()];
  /** The viewer that was last used, in which commands count as issued. */
  activeViewer = this.viewers[0];
  /** The open dialogs, from bottom to top. Only the top one takes input. */
  readonly dialogs: Dialog[] = [];
  /** How new shapes and new text look. */
  newStyle: Style = { fill: '#dfe5ee', stroke: '#5b6b88' };
  newFont: Font = { type: 'font', family: 'Helvetica, Arial, sans-serif', size: 16 };
  /** The workspace replaces the key map when the user picks a preset or changes a key. */
  keyMap: KeyMap;
  window?: EditorWindow;
  /** The tool that the editor starts with, and that the drawing tools return to when they are done. */
  defaultTool?: Tool;
  /** The drag or other gesture in progress. The tool system starts it, and `endGesture` says who ends it. */
  gesture?: Gesture;
  /** The text that is being edited in place. Setting the tool ends the editing. */
  typing?: Typing;

  private currentTarget!: EditTarget;
  private currentSelection!: Selection;
  private currentTool?: Tool;
  private readonly selectionBoxMemo = new Memo<Box>();
  private unsubscribers: (() => void)[] = [];
  private readonly variables: Map<string, StateVariable>;

  constructor(
    target: EditTarget,
    readonly actions: ActionRegistry,
  ) {
    this.keyMap = actions.keyMap;
    this.attach(target, new Selection(target.doc.drawing));
    this.variables = stateVariables(this);
  }

  get target(): EditTarget {
    return this.currentTarget;
  }

  /** Starts afresh on another target: nothing selected, and all of it in view. */
  set target(target: EditTarget) {
    this.doc.queue.logDraft();
    this.cancelGesture();
    this.cancelDialogs();
    this.attach(target, new Selection(target.doc.drawing));
    this.fit();
    this.replaced.emit();
  }

  get selection(): Selection {
    return this.currentSelection;
  }

  set selection(selection: Selection) {
    if (selection.drawing !== this.drawing) throw new InputError('That selection belongs to another drawing.');
    this.attach(this.currentTarget, selection);
    this.update();
  }

  get tool(): Tool | undefined {
    return this.currentTool;
  }

  set tool(tool: Tool | undefined) {
    this.cancelGesture();
    if (this.typing) this.doc.queue.logDraft();
    this.typing = undefined;
    this.currentTool = tool;
    this.update();
  }

  get doc(): Doc {
    return this.currentTarget.doc;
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
    return this.selectionBoxMemo.of([ids, drawing.version, includeStroke], () =>
      measureAll(drawing, ids, includeStroke),
    );
  }

  viewer(index = 0): Viewer | undefined {
    return this.viewers[index];
  }

  /** Replaces the viewer at `index`, or adds one just past the last. `undefined` removes one, unless it is the only one. */
  setViewer(viewer: Viewer | undefined, index = 0): void {
    if (!viewer && this.viewers.length === 1) return;
    this.cancelGesture();
    if (viewer) this.viewers.splice(index, 1, viewer);
    else this.viewers.splice(index, 1);
    if (!this.viewers.includes(this.activeViewer)) this.activeViewer = viewer ?? this.viewers[0];
    this.update();
  }

  /** Returns the state variable called `name`, if there is one. */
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
    this.stop();
    this.closed.emit();
  }

  /** Ends all that is under way, but leaves the editor in its workspace, as a disposed app does. */
  stop(): void {
    this.doc.queue.logDraft();
    this.cancelGesture();
    this.cancelDialogs();
    this.detach();
  }

  /** Brings the viewers and the observers of state variables up to date. */
  update(): void {
    this.window?.layOut(this);
    this.window?.requestFrame();
    for (const variable of this.variables.values()) variable.publish();
  }

  /** Whether the editor cannot do without a target: its own, even once that is deleted, or a group around its own. */
  dependsOn({ doc, root }: EditTarget): boolean {
    const { drawing } = this;
    if (doc !== this.doc) return false;
    if (root === this.currentTarget.root) return true;
    if (!drawing.has(root) || !drawing.has(this.currentTarget.root)) return false;
    return drawing.tree.isWithin(drawing.rowOf(this.currentTarget.root), drawing.rowOf(root));
  }

  /** Runs the action that the key map gives for `chord`, and returns whether the key was taken. */
  handleKey(chord: string, isRepeat = false): boolean {
    const action = this.actions.find(this.keyMap.commandFor(chord) ?? '');
    if (!action) return false;
    if (action.yieldsKey && action.enabled?.(this) === false) return false;
    if (!isRepeat || action.repeats) this.runFromUi(action.id);
    return true;
  }

  /** Runs an action for the user. It never joins a script's undo entry, and a failure is shown and not thrown. */
  runFromUi(id: string, args?: Arguments): void {
    this.doc.queue.closeUndoGroup();
    this.run(id, args).catch((error: unknown) => this.window?.report(error));
  }

  /** Runs an action, after asking the user for its arguments if none are given. A disabled action does nothing. */
  async run(id: string, given?: Arguments): Promise<void> {
    const action = this.actions.find(id);
    const hasArguments = Object.keys(given ?? {}).length > 0;
    if (!action?.ask || hasArguments) return this.runSync(id, given);
    if (action.enabled?.(this) === false) return;
    const args = await action.ask(this);
    if (args) return this.runSync(id, args);
  }

  /**
   * Runs an action at once, and never asks for arguments. All that the action does before it first waits is one undo
   * entry, and a failure in that part throws. An asynchronous action's promise is returned.
   */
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
    let result: void | Promise<void> = undefined;
    const label = action.undoLabel?.(this) ?? action.label.replace(/…$/, '');
    // Undo and redo come through here too. The queue is busy with this transaction, so they wait in it, and run as soon
    // as the transaction ends. It is empty then, and logs nothing.
    this.transact(label, () => {
      result = action.run(this, parseArguments(action.schema, args));
    });
    this.ran.emit(action);
    return result;
  }

  notify(notice: Notice): void {
    this.window?.notify?.(notice);
  }

  /** Submits `command` to the drawing's queue, as an undo entry of its own or as part of the open transaction. */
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
    const index = this.dialogs.indexOf(dialog);
    if (index >= 0) this.dialogs.splice(index, 1);
    this.update();
  }

  /** Ends the gesture in progress, if there is one, and has it put back what it changed in the editor. */
  cancelGesture(): void {
    const gesture = this.endGesture();
    gesture?.cancel?.();
  }

  /**
   * Drops the gesture in progress and the motion that it may have started, and returns the gesture.
   * Every drag ends here, in one of three ways:
   *
   * - It is finished. The tool system notes the release. Later in that frame, after snapping, the commit system calls
   *   this method and executes the command that the gesture's `finish` returns.
   * - It is cancelled, through `cancelGesture`: by Escape, an action, a dialog, or a change of tool, viewer or target.
   * - It is dropped, because something else has changed the drawing under it (see `attach`).
   *
   * The tool system also stops the motion in each frame that has no gesture. That clears a hover's motion, never a drag's.
   */
  endGesture(): Gesture | undefined {
    const { gesture } = this;
    if (!gesture) return undefined;
    this.gesture = undefined;
    this.drawing.world.stopMotion();
    this.window?.requestFrame();
    return gesture;
  }

  /** Shows `box` in the active viewer; without one, the whole target and, for a drawing, its page. */
  fit(box: Box = this.extent()): void {
    this.window?.layOut(this);
    this.activeViewer.fit(box);
    this.update();
  }

  private extent(): Box {
    const { drawing, includeStroke } = this;
    const { root } = this.currentTarget;
    if (root !== ROOT_ID) return measureAll(drawing, [root], includeStroke);
    if (drawing.count === 0) return drawing.pageBox;
    return union(measureAll(drawing, [root], includeStroke), drawing.pageBox);
  }

  private cancelDialogs(): void {
    for (const dialog of this.dialogs.splice(0).reverse()) dialog.cancel();
  }

  private detach(): void {
    for (const unsubscribe of this.unsubscribers.splice(0)) unsubscribe();
  }

  /** Takes on a target and a selection, and listens to them in place of the former ones. */
  private attach(target: EditTarget, selection: Selection): void {
    this.detach();
    this.currentTarget = target;
    this.currentSelection = selection;
    this.unsubscribers = [
      selection.changed.listen(() => this.window?.requestFrame()),
      target.doc.stepped.listen(({ type }) => {
        // A gesture works from the drawing as it was when the gesture began, so it cannot outlive a step.
        this.endGesture();
        if (type === 'remove' || type === 'place' || type === 'unplace') selection.prune();
        this.window?.requestFrame();
      }),
      target.doc.queue.changed.listen((change) => {
        this.changed.emit(change);
        this.update();
      }),
    ];
  }
}
