import { boxAt, EMPTY_BOX, heightOf, widthOf, type Box } from '../geometry/box';
import type { Doc } from '../commands/doc';
import type { Editor } from '../editor/editor';
import type { Input } from '../editor/input';
import type { Workspace } from '../editor/workspace';
import type { Stage } from '../render/stage';
import type { Frame } from '../systems/frame';
import { TOOLS } from '../tools';
import { Announcer } from '../ui/announcer';
import { BasicDialog, scrim } from '../ui/dialogs/basic-dialog';
import { dividers } from '../ui/dividers';
import { inspectorPanel, inspectorPopups } from '../ui/inspector';
import { KeyboardPointer } from '../ui/keyboard-pointer';
import { Menus } from '../ui/menus';
import { Messages } from '../ui/messages';
import { Mirror } from '../ui/mirror';
import { PanelLayout } from '../ui/panel-layout';
import { Panes } from '../ui/panes';
import { statusBar } from '../ui/status-bar';
import { storageStatus, storageWarning, type Storing } from '../ui/storage-status';
import { forgetTextWidths } from '../ui/text';
import { sizes } from '../ui/theme';
import { toolbar, TOOLBAR_FOOT, tooltip } from '../ui/toolbar';
import { titleOf, topBar } from '../ui/top-bar';
import { Ui } from '../ui/ui';
import type { Layer } from '../ui/view';
import { menuTree } from './menu-tree';

/** The UI system: everything around and over the drawing. */
export class Chrome {
  readonly ui = new Ui();
  readonly menus = new Menus(() => menuTree(this.workspace.focused));
  readonly layout = new PanelLayout();
  readonly keyboardPointer = new KeyboardPointer();
  readonly messages: Messages;
  /** The whole of the app, in the window. */
  screen: Box = EMPTY_BOX;
  private readonly panes = new Panes();
  private readonly mirror: Mirror;
  private readonly announcer = new Announcer();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly stage: Stage,
    private readonly workspace: Workspace,
    private readonly storing: (doc: Doc) => Storing,
    private readonly requestFrame: () => void,
  ) {
    this.mirror = new Mirror(canvas, this.ui, requestFrame);
    this.messages = new Messages(requestFrame);
  }

  /** Viewers stand side by side between the bars. */
  layOut({ viewers }: Editor): void {
    const area = this.layout.regions(this.screen).viewers;
    const pitch = (widthOf(area) + sizes.divider) / viewers.length;
    viewers.forEach((viewer, i) => {
      const [left, right] = [Math.round(i * pitch), Math.round((i + 1) * pitch) - sizes.divider];
      viewer.frame = boxAt(area.left + left, area.top, Math.max(1, right - left), Math.max(1, heightOf(area)));
      viewer.hiddenFoot = TOOLBAR_FOOT - sizes.margin;
    });
  }

  /** While the drawing has the keys, some of them may stand for the pointer. */
  translate(input: Input): Input[] {
    const isOnDrawing = this.ui.focus === undefined || input.type === 'keyup';
    return isOnDrawing ? this.keyboardPointer.translate(input, this.workspace.focused) : [input];
  }

  /** Takes in what was typed into text fields since the last frame. */
  read(): void {
    this.mirror.read();
  }

  update(frame: Frame): void {
    const { ui, stage, screen } = this;
    const { editor } = frame;
    ui.show(this.layers(frame), widthOf(screen));
    stage.showPanes(this.panes.update(ui.layers, stage.corner, stage.pixelRatio));
    this.mirror.update(screen);
    this.mirror.announce(this.announcer.news(editor));
    const cursor = editor.gesture ? (editor.gesture.cursor ?? frame.tool?.cursor) : (ui.cursor ?? frame.tool?.cursor);
    this.canvas.parentElement!.style.cursor = cursor ?? '';
    const title = `${titleOf(this.workspace, editor)}${editor.doc.modified ? ' •' : ''} – Plumbdraw`;
    if (document.title !== title) document.title = title;
  }

  /** Call when a font has loaded, or the canvases have lost their pixels. */
  repaint(): void {
    forgetTextWidths();
    this.panes.forget();
    this.requestFrame();
  }

  /** Back to front. */
  private layers({ editor, tool }: Frame): Layer[] {
    const { screen, menus, messages, ui } = this;
    const { right, viewers: area } = this.layout.regions(screen);
    const dialogs = editor.dialogs.filter((dialog) => dialog instanceof BasicDialog);
    if (dialogs.length > 0) menus.close();
    if (editor.gesture) messages.dismissNotice();
    const storing = this.storing(editor.doc);
    const hovered = ui.find(ui.hover);
    return [
      ...dividers(editor),
      toolbar(area, editor, TOOLS),
      ...(right ? [inspectorPanel(right, editor)] : []),
      statusBar(screen, editor, tool, [...messages.statusItems(editor), storageStatus(editor, storing)]),
      ...storageWarning(area, editor, storing),
      ...messages.layers(area),
      topBar(screen, menus, this.workspace),
      ...menus.layers(screen),
      ...(hovered?.layer.id === 'toolbar' && !editor.gesture && dialogs.length === 0 ? [tooltip(hovered)] : []),
      ...this.keyboardPointer.layers(),
      ...(right ? inspectorPopups(screen, editor) : []),
      ...dialogs.flatMap((dialog, i) => [...(i === dialogs.length - 1 ? [scrim(screen)] : []), dialog.layer(screen)]),
    ];
  }
}
