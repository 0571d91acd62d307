import { getOrCreate } from '../../base/maps';
import type { Editor } from '../../editor/editor';
import type { Input, PointerInput, ShortcutInput } from '../../editor/input';
import { isDragging } from '../../editor/tool';
import type { Workspace } from '../../editor/workspace';
import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Doc } from '../../history/doc';
import type { Stage } from '../../render/stage';
import type { TileManager } from '../../render/tiles/tile-manager';
import type { FrameContext } from '../../systems/frame-context';
import { TOOL_SLOTS, TOOLS } from '../../tools';
import { AccessibilityTree } from '../../ui/accessibility/accessibility-tree';
import { Announcer } from '../../ui/accessibility/announcer';
import { KeyboardPointer } from '../../ui/accessibility/keyboard-pointer';
import { statusBar } from '../../ui/bars/status-bar';
import { storageStatus, storageWarning, type StorageStatus } from '../../ui/bars/storage-status';
import { hasTooltip, toolbar, TOOLBAR_INSET, ToolbarMemory, tooltip } from '../../ui/bars/toolbar';
import { titleOf, topBar } from '../../ui/bars/top-bar';
import { Panes } from '../../ui/core/panes';
import { PointerUi } from '../../ui/core/pointer-ui';
import { clearTextWidths } from '../../ui/core/text';
import { colors, sizes } from '../../ui/core/theme';
import { NON_EDITING_CHORD } from '../../ui/core/ui';
import type { Grab, UiLayer } from '../../ui/core/view';
import { BasicDialog, scrim } from '../../ui/dialogs/basic-dialog';
import { Messages } from '../../ui/messages';
import { Inspector } from '../../ui/panels/inspector';
import { LeftPanel } from '../../ui/panels/left-panel';
import { PanelLayout } from '../../ui/panels/panel-layout';
import { dividers } from '../../ui/viewers/dividers';
import { gestureLabels } from '../../ui/viewers/gesture-labels';
import { Guides } from '../../ui/viewers/guides';
import { Meter } from '../../ui/viewers/meter';
import { rulerLayers } from '../../ui/viewers/rulers';
import { Menus } from '../../ui/widgets/menus';
import type { Host } from '../host';
import { ContextMenu } from './context-menu';
import { menuTree } from './menu-tree';
import { ThemeChoice } from './theme-choice';

/** The UI system: everything around and over the drawing. */
export class Chrome {
  readonly ui: PointerUi = new PointerUi({
    grab: (press) => this.guideAt(press),
    menu: () => (this.workspace.focused.gesture ? undefined : (at) => this.contextMenu.openOnDrawing(at)),
    menuKey: () => this.contextMenu.openByKey(this.ui),
  });
  readonly menus = new Menus(() => menuTree(this.workspace.focused));
  readonly contextMenu: ContextMenu;
  readonly layout = new PanelLayout();
  readonly keyboardPointer = new KeyboardPointer();
  readonly leftPanel = new LeftPanel(this.ui, (at) => this.contextMenu.open(at));
  readonly guides = new Guides();
  readonly meter = new Meter();
  readonly theme: ThemeChoice;
  readonly messages: Messages;
  /** The box of the whole app. An app that starts out hidden keeps this default, since it must have some size. */
  screen: Box = boxAt(0, 0, 960, 600);
  private isSelectTool = false;
  private dialogCount = 0;
  private readonly toolbarMemory = new ToolbarMemory();
  private readonly inspector = new Inspector();
  /** The layers that are reused during continuous input, by the name of their part. */
  private readonly cachedLayers = new Map<string, UiLayer[]>();
  private readonly panes = new Panes();
  private readonly accessibilityTree: AccessibilityTree;
  private readonly announcer = new Announcer();

  constructor(
    private readonly host: Host,
    storage: string | undefined,
    private readonly stage: Stage,
    private readonly tiles: TileManager,
    private readonly workspace: Workspace,
    private readonly storageStatusOf: (doc: Doc) => StorageStatus,
    private readonly requestFrame: () => void,
  ) {
    this.accessibilityTree = new AccessibilityTree(host.canvas, this.ui, requestFrame);
    this.contextMenu = new ContextMenu(workspace, this.menus);
    this.messages = new Messages(requestFrame, host.signal);
    this.theme = new ThemeChoice(host, storage, () => {
      stage.background = colors.desk;
      requestFrame();
    });
  }

  /** Viewers stand side by side between the bars. */
  layOut({ viewers }: Editor): void {
    const area = this.layout.regions(this.screen).viewers;
    const pitch = (widthOf(area) + sizes.divider) / viewers.length;
    viewers.forEach((viewer, i) => {
      const left = Math.round(i * pitch);
      const right = Math.round((i + 1) * pitch) - sizes.divider;
      viewer.viewport = boxAt(area.left + left, area.top, Math.max(1, right - left), Math.max(1, heightOf(area)));
      viewer.bottomInset = TOOLBAR_INSET - sizes.margin;
    });
  }

  /** While the drawing has the keys, some of them may stand for the pointer. */
  translate(input: Input): Input[] {
    if (input.type === 'shortcut' && this.isTyping) return this.translateWhileTyping(input);
    const isOnDrawing = this.ui.focus === undefined || input.type === 'keyup';
    return isOnDrawing ? this.keyboardPointer.translate(input, this.workspace.focused) : [input];
  }

  /** Takes in what was typed into text fields since the last frame. */
  read(): void {
    this.accessibilityTree.read();
  }

  update(frame: FrameContext): void {
    const { host, ui, stage, screen } = this;
    const { editor } = frame;
    this.isSelectTool = frame.tool === TOOLS[0];
    if (editor.dialogs.length > this.dialogCount) host.takeFocus();
    this.dialogCount = editor.dialogs.length;
    ui.show(this.layers(frame), widthOf(screen));
    stage.showPanes(this.panes.update(ui.layers, stage.pixelRatio));
    // The panels and the accessibility tree catch up in the first frame without such input.
    if (frame.isContinuousInput) {
      this.requestFrame();
    } else {
      this.accessibilityTree.update(screen, host.hasKeys);
      this.accessibilityTree.announce(this.announcer.news(editor));
    }
    host.element.style.cursor = this.cursor(frame) ?? '';
    const title = `${titleOf(this.workspace, editor)}${editor.doc.modified ? ' •' : ''} – Plumbdraw`;
    if (host.ownsPage && document.title !== title) document.title = title;
  }

  /** Call when the focus has gone elsewhere in the page. A field that was being typed in takes its text. */
  releaseFocus(): void {
    this.read();
    this.menus.close();
    if (!this.ui.isModal) this.ui.focus = undefined;
  }

  /** Call when a font has loaded, or the canvases have lost their pixels. */
  repaint(): void {
    clearTextWidths();
    this.panes.invalidate();
    this.requestFrame();
  }

  private cursor(frame: FrameContext): string | undefined {
    if (isDragging(frame.editor.gesture)) return frame.cursor;
    return this.ui.cursor ?? (frame.pointer && this.guideAt(frame.pointer)?.cursor) ?? frame.cursor;
  }

  /** Whether the caret is in a text or a field. A dialog keeps its own keys. */
  private get isTyping(): boolean {
    const { typing, dialogs } = this.workspace.focused;
    return dialogs.length === 0 && (!!typing || this.ui.isTyping);
  }

  private translateWhileTyping(input: ShortcutInput): Input[] {
    const { typing, keyMap, actions } = this.workspace.focused;
    const action = actions.find(keyMap.commandFor(input.chord) ?? '');
    if (action?.worksWhileTyping && NON_EDITING_CHORD.test(input.chord)) {
      this.read();
      this.ui.leaveField();
      // The interruption gets a frame of its own, in which the field's popup closes.
      return [{ type: 'interrupt' }, input];
    }
    if (!typing) return [input];
    input.claimed = NON_EDITING_CHORD.test(input.chord);
    return [];
  }

  /** Only the select tool moves guides. With any other tool, a press on a guide starts drawing there. */
  private guideAt(pointer: PointerInput): Grab | undefined {
    const editor = this.workspace.focused;
    return this.isSelectTool ? this.guides.grab(editor, pointer) : undefined;
  }

  /** Returns this frame's layers, back to front. */
  private layers(frame: FrameContext): UiLayer[] {
    const { editor, tool } = frame;
    const { screen, menus, messages, ui } = this;
    const { left, right, middle, viewers: area } = this.layout.regions(screen);
    const dialogs = editor.dialogs.filter((dialog) => dialog instanceof BasicDialog);
    if (dialogs.length > 0) menus.close();
    if (editor.gesture) messages.dismissNotice();
    const storage = this.storageStatusOf(editor.doc);
    const hovered = ui.find(ui.hover);
    // A drag, pan or zoom leaves some parts as they are, and building them would cost a good share of each frame.
    const cached = (name: string, build: () => UiLayer[]): UiLayer[] => {
      if (!frame.isContinuousInput) this.cachedLayers.delete(name);
      return getOrCreate(this.cachedLayers, name, build);
    };
    return [
      ...dividers(editor),
      ...(this.layout.rulers ? rulerLayers(middle, editor, this.guides) : []),
      ...gestureLabels(frame),
      ...this.meter.layers(area),
      ...cached('tools', () => toolbar(area, editor, TOOL_SLOTS, this.toolbarMemory)),
      ...cached('left', () => (left ? this.leftPanel.layers(left, editor) : [])),
      ...(left ? this.leftPanel.mapLayers(left, editor, () => this.tiles.overviewOf(editor.activeViewer)) : []),
      ...cached('right', () => (right ? [this.inspector.layer(right, editor)] : [])),
      statusBar(screen, editor, tool, [...messages.statusItems(editor), ...storageStatus(editor, storage, screen)]),
      ...storageWarning(area, editor, storage),
      ...messages.layers({ ...area, bottom: area.bottom - TOOLBAR_INSET }),
      ...cached('top', () => [topBar(screen, menus, this.workspace, this.layout)]),
      ...this.guides.readOut(editor, screen),
      ...menus.layers(screen),
      ...(hasTooltip(hovered) && !editor.gesture && dialogs.length === 0 ? [tooltip(hovered, screen)] : []),
      ...this.keyboardPointer.layers(),
      ...(right ? this.inspector.popupLayers(screen, editor) : []),
      ...dialogs.slice(0, -1).map((dialog) => dialog.layer(screen)),
      ...dialogs.slice(-1).flatMap((topmost) => [scrim(screen), topmost.layer(screen)]),
    ];
  }
}
