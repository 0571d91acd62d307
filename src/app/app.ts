import { messageOf } from '../base/errors';
import type { Action } from '../editor/action';
import type { Editor, EditorWindow } from '../editor/editor';
import type { Input } from '../editor/input';
import { KeyBindings } from '../editor/keys/key-bindings';
import { Workspace } from '../editor/workspace';
import { IMAGE_EXTENSIONS, type ImageFile } from '../formats/image-file';
import type { Notice } from '../history/protection';
import { Overlay } from '../render/overlay/overlay';
import type { RendererName } from '../render/renderer';
import { Stage } from '../render/stage';
import { TileManager } from '../render/tiles/tile-manager';
import { FrameContext, type System } from '../systems/frame-context';
import { TOOLS } from '../tools';
import { handTool } from '../tools/view/hand';
import { colors, useTheme } from '../ui/core/theme';
import { AcknowledgeDialog } from '../ui/dialogs/acknowledge-dialog';
import { Chrome } from './chrome/chrome';
import { useUiFont } from './chrome/ui-font';
import { Failure } from './failure';
import { Files } from './files/files';
import { addImageFiles, readImageFiles } from './files/images';
import { pickFiles } from './files/pickers';
import { FrameLoop } from './frame-loop';
import { Host } from './host';
import { listenForDrops } from './input/drops';
import { Keyboard } from './input/keyboard';
import { listenToPointer } from './input/pointer';
import { TextInput } from './input/text-input';
import { registerReload } from './offline/update';
import { Registrar } from './registrar';
import { Autosave } from './session/autosave';
import type { LayoutMemory } from './session/layout-memory';
import { frameSystems } from './systems';
import { isCancellation } from './workers/run-job';

export interface AppOptions {
  /** See `Host`. */
  readonly ownsPage: boolean;
  /** The name under which drawings and preferences are kept in the browser. Without one, nothing is. */
  readonly storage?: string;
  readonly renderer?: RendererName;
  /** Makes the actions that the menus, keys and scripts can run. */
  readonly actions: (app: App) => readonly Action[];
}

/** Wires the parts together in one element of a page. It is the window that editors are shown in. */
export class App implements EditorWindow {
  readonly workspace: Workspace = new Workspace(this, TOOLS[0]);
  readonly keyBindings: KeyBindings;
  readonly tiles: TileManager;
  readonly overlay: Overlay;
  readonly chrome: Chrome;
  readonly files: Files;
  readonly autosave: Autosave;
  /** It is set once start-up has brought the last layout back. */
  layoutMemory?: LayoutMemory;
  readonly textInput: TextInput;
  private readonly frame: FrameContext;
  private readonly systems: [name: string, System][];
  readonly registrar = new Registrar();
  private hasBeenSeen = false;
  private disposal?: Promise<void>;
  private readonly loop = new FrameLoop((forDisplay) => this.runFrame(forDisplay));

  private constructor(
    readonly host: Host,
    readonly stage: Stage,
    { storage, actions }: AppOptions,
  ) {
    const preferences = (): Storage => {
      if (storage === undefined) throw new Error('This editor has no storage.');
      return localStorage;
    };
    this.keyBindings = new KeyBindings(this.workspace, preferences, `${storage}.keys`);
    this.tiles = new TileManager(stage, () => colors);
    this.overlay = new Overlay(
      stage,
      () => colors,
      (editor) => this.chrome.guides.shown(editor),
    );
    const requestFrame = (): void => this.requestFrame();
    this.chrome = new Chrome(
      host,
      storage,
      stage,
      this.tiles,
      this.workspace,
      (doc) => this.autosave.stateOf(doc),
      requestFrame,
    );
    this.textInput = new TextInput(host);
    this.autosave = new Autosave(this.workspace, this.chrome.messages, requestFrame, storage);
    this.autosave.outdated.listen(() => registerReload(this));
    this.files = new Files(this.workspace, this.chrome.messages, this.autosave);
    this.frame = new FrameContext(this.workspace, this.chrome.ui, handTool);
    this.systems = Object.entries(frameSystems(this));
    for (const action of actions(this)) this.workspace.actions.register(action);
    this.keyBindings.restore();
  }

  static async create(parent: HTMLElement, options: AppOptions): Promise<App> {
    const { ownsPage, renderer } = options;
    const host = new Host(parent, ownsPage);
    try {
      const [stage] = await Promise.all([Stage.create(host.canvas, colors.desk, renderer), useUiFont(host.signal)]);
      const app = new App(host, stage, options);
      await app.autosave.connect(() => app.settled());
      app.measure();
      app.files.create();
      app.listen();
      return app;
    } catch (error) {
      host.dispose();
      throw error;
    }
  }

  /** Leaves the page at once, and resolves when the last edits are stored. */
  dispose(): Promise<void> {
    this.disposal ??= this.end();
    return this.disposal;
  }

  layOut(editor: Editor): void {
    this.chrome.layOut(editor);
  }

  requestFrame(): void {
    this.loop.request();
  }

  notify({ title, lines }: Notice): void {
    this.chrome.messages.announce(title, lines);
  }

  readonly report = (error: unknown): void => {
    const { focused } = this.workspace;
    if (isCancellation(error)) return;
    const title = error instanceof Failure ? error.title : 'That did not work';
    const message = messageOf(error instanceof Failure ? error.cause : error);
    if (focused.dialogs.some((dialog) => dialog instanceof AcknowledgeDialog && dialog.subtitle === message)) return;
    void new AcknowledgeDialog(title, message).show(focused);
  };

  async pickImages(): Promise<ImageFile[]> {
    return readImageFiles(this.chrome.messages, await pickFiles(IMAGE_EXTENSIONS));
  }

  /** Resolves when no input waits and the screen shows the drawing exactly. */
  settled(): Promise<void> {
    return this.loop.until(() => this.frame.queue.length === 0 && !this.frame.isContinuousInput && this.tiles.isSharp);
  }

  /** Takes in what has changed outside the editor since the last frame: the theme, the size, and typing in native inputs. */
  readPage(): void {
    useTheme(this.chrome.theme.current);
    this.measure();
    this.chrome.read();
    this.textInput.read();
  }

  private listen(): void {
    const { host, workspace } = this;
    const { signal } = host;
    const receive = (input: Input): void => this.chrome.translate(input).forEach((meant) => this.receive(meant));
    new Keyboard(host, () => workspace.focused.keyMap, receive);
    listenToPointer(host, receive, (at) => !!this.chrome.ui.menuAt(at));
    listenForDrops(
      host,
      (file, target) => this.files.openForUser(workspace.focused, file, target),
      (images, at) => addImageFiles(this.chrome.messages, workspace.focused, images, at).catch(this.report),
    );
    host.onFocusLeft(() => {
      this.chrome.releaseFocus();
      receive({ type: 'interrupt' });
    });
    const resizes = new ResizeObserver(() => this.loop.runNow(true));
    resizes.observe(host.element);
    host.onDispose(() => resizes.disconnect());
    this.watchPixelRatio();
    for (const type of ['webglcontextrestored', 'contextrestored']) {
      host.canvas.addEventListener(type, () => this.repaintAll(), { signal });
    }
    document.fonts.addEventListener('loadingdone', () => this.chrome.repaint(), { signal });
  }

  private async end(): Promise<void> {
    const { workspace } = this;
    this.loop.stop();
    this.host.dispose();
    // A command may be what disposes of the app, and the frame that runs it must finish first.
    await Promise.resolve();
    for (const editor of workspace.editors) editor.stop();
    this.registrar.stop();
    this.tiles.dispose();
    this.stage.dispose();
    // Only drawings that are stored have a place in the layout.
    await this.autosave.flush();
    await this.layoutMemory?.write();
    this.autosave.disconnect();
  }

  /** Queues input for the input system, and runs or requests a frame. */
  private receive(input: Input): void {
    const { queue } = this.frame;
    // Of several moves in one frame only the last matters, since a drag is worked out from its start.
    if (input.type === 'move' && queue.at(-1)?.type === 'move') queue.pop();
    // A press or key must find the camera and the gesture as the moves before it left them.
    const canWait = input.type === 'move' || input.type === 'wheel' || input.type === 'leave';
    if (!canWait && queue.length > 0) this.loop.runNow();
    queue.push(input);
    if (canWait) this.loop.request();
    else this.loop.runNow();
  }

  private runFrame(forDisplay: boolean): void {
    if (this.workspace.editors.length === 0) return;
    this.frame.forDisplay = forDisplay;
    for (const [name, system] of this.systems) {
      try {
        this.chrome.meter.time(name, () => system(this.frame));
      } catch (error) {
        // The systems after it still run, so that the user gets to see the message.
        console.error(error);
        this.report(error);
      }
    }
  }

  private measure(): void {
    const { workspace, chrome } = this;
    // The host may be hidden, as it is while printing.
    const { box } = this.host;
    const viewers = box && !this.hasBeenSeen ? workspace.editors.flatMap(({ viewers }) => viewers) : [];
    const planned = viewers.map(({ visible }) => visible);
    if (box) this.hasBeenSeen = true;
    chrome.screen = box ?? chrome.screen;
    this.stage.resize(chrome.screen, devicePixelRatio);
    for (const editor of workspace.editors) this.layOut(editor);
    // What was fitted while the app was still hidden had to guess at its size.
    viewers.forEach((viewer, i) => viewer.fit(planned[i]));
  }

  private watchPixelRatio(): void {
    const changed = (): void => {
      this.requestFrame();
      this.watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
      signal: this.host.signal,
    });
  }

  private repaintAll(): void {
    this.tiles.dispose();
    this.chrome.repaint();
  }
}
