import type { Editor } from '../../editor/editor';
import type { Overview } from '../../editor/viewer';
import { heightOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { PointerUi } from '../core/pointer-ui';
import { sizes } from '../core/theme';
import type { UiLayer, View } from '../core/view';
import { HistoryPanel } from './history-panel';
import { LayersPanel } from './layers/layers-panel';
import { minimapLayers } from './minimap';
import { foldingHeading, HEADING_HEIGHT, panelSection } from './panel-section';

const MAP_HEIGHT = 104;
/** A shorter panel has no minimap, and fewer rows of history. */
const MIN_TALL_HEIGHT = 480;
const HISTORY_ROWS = { tall: 5, short: 2 };

/** Layers, history and the minimap, top to bottom. The layers get the room that the others leave. */
export class LeftPanel {
  readonly tree: LayersPanel;
  private readonly history = new HistoryPanel();
  private readonly open = { History: true, Minimap: true };
  private focusesHistory = false;

  constructor(ui: PointerUi, openMenu: (at: Point) => void) {
    this.tree = new LayersPanel(ui, openMenu);
  }

  focusHistory(): void {
    this.open.History = true;
    this.focusesHistory = true;
  }

  /** Returns the three sections. The minimap's image and frame come from `mapLayers`. */
  layers(box: Box, editor: Editor): UiLayer[] {
    const { open } = this;
    const isTall = heightOf(box) >= MIN_TALL_HEIGHT;
    const rows = open.History ? HISTORY_ROWS[isTall ? 'tall' : 'short'] : 0;
    const mapTop = box.bottom - (isTall ? HEADING_HEIGHT : 0) - (this.showsMap(box) ? MAP_HEIGHT : 0);
    const historyTop = mapTop - HEADING_HEIGHT - rows * sizes.listRow - (rows > 0 ? 5 : 1);
    const fold = (title: keyof typeof open): View =>
      foldingHeading(title, open[title], () => {
        open[title] = !open[title];
      });
    const holdsFocus = this.focusesHistory ? 'states' : undefined;
    this.focusesHistory = false;
    const history = panelSection(
      'history',
      { ...box, top: historyTop, bottom: mapTop },
      fold('History'),
      rows > 0 && this.history.view(editor, rows),
    );
    const layers = [this.tree.layer({ ...box, bottom: historyTop }, editor), { ...history, holdsFocus }];
    const mapBox = { ...box, top: mapTop, bottom: box.bottom + 1 };
    if (isTall) layers.push(panelSection('minimap-section', mapBox, fold('Minimap')));
    return layers;
  }

  /** `overview` is called only if the minimap shows. */
  mapLayers(box: Box, editor: Editor, overview: () => Overview | undefined): UiLayer[] {
    const map = { ...box, top: box.bottom - MAP_HEIGHT, right: box.right - 1 };
    return this.showsMap(box) ? minimapLayers(map, editor.activeViewer, overview()) : [];
  }

  private showsMap(box: Box): boolean {
    return heightOf(box) >= MIN_TALL_HEIGHT && this.open.Minimap;
  }
}
