import type { Editor } from '../../editor/editor';
import type { Overview } from '../../editor/viewer';
import { heightOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { PointerUi } from '../core/pointer-ui';
import { sizes } from '../core/theme';
import type { UiLayer, View } from '../core/view';
import { HistoryList } from './history-panel';
import { LayersPanel } from './layers/layers-panel';
import { minimapLayers } from './minimap';
import { foldingHeading, HEADING, panelSection } from './panel-section';

const MAP_HEIGHT = 104;
/** A shorter panel has no minimap, and fewer rows of history. */
const ROOMY = 480;

/** Layers, history and the minimap, top to bottom. The layers get the room that the others leave. */
export class LeftPanel {
  readonly tree: LayersPanel;
  private readonly history = new HistoryList();
  private readonly open = { History: true, Minimap: true };
  private focusesHistory = false;

  constructor(ui: PointerUi, openMenu: (at: Point) => void) {
    this.tree = new LayersPanel(ui, openMenu);
  }

  focusHistory(): void {
    this.open.History = this.focusesHistory = true;
  }

  /** All but the minimap's picture. */
  layers(box: Box, editor: Editor): UiLayer[] {
    const { open } = this;
    const isRoomy = heightOf(box) >= ROOMY;
    const rows = open.History ? (isRoomy ? 5 : 2) : 0;
    const mapTop = box.bottom - (isRoomy ? HEADING : 0) - (this.showsMap(box) ? MAP_HEIGHT : 0);
    const historyTop = mapTop - HEADING - rows * sizes.listRow - (rows > 0 ? 5 : 1);
    const fold = (title: keyof typeof open): View =>
      foldingHeading(title, open[title], () => (open[title] = !open[title]));
    const holdsFocus = this.focusesHistory ? 'states' : undefined;
    this.focusesHistory = false;
    const history = panelSection(
      'history',
      { ...box, top: historyTop, bottom: mapTop },
      fold('History'),
      rows > 0 && this.history.view(editor, rows),
    );
    return [
      this.tree.layer({ ...box, bottom: historyTop }, editor),
      { ...history, holdsFocus },
      ...(isRoomy
        ? [panelSection('minimap-section', { ...box, top: mapTop, bottom: box.bottom + 1 }, fold('Minimap'))]
        : []),
    ];
  }

  /** `miniature` is called only if the minimap shows. */
  mapLayers(box: Box, editor: Editor, miniature: () => Overview | undefined): UiLayer[] {
    const map = { ...box, top: box.bottom - MAP_HEIGHT, right: box.right - 1 };
    return this.showsMap(box) ? minimapLayers(map, editor.activeViewer, miniature()) : [];
  }

  private showsMap(box: Box): boolean {
    return heightOf(box) >= ROOMY && this.open.Minimap;
  }
}
