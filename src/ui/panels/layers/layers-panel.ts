import { Search, X } from 'lucide';
import { getOrCreate } from '../../../base/maps';
import type { Editor } from '../../../editor/editor';
import type { KeyInput } from '../../../editor/input';
import { boxAt, heightOf, widthOf, type Box } from '../../../geometry/box';
import type { Point } from '../../../geometry/point';
import type { PointerUi } from '../../core/pointer-ui';
import { TextModel } from '../../core/text-model';
import { colors, fonts, sizes } from '../../core/theme';
import type { UiLayer, View } from '../../core/view';
import { iconButton, row } from '../../widgets/basic';
import { textField } from '../../widgets/text-field';
import { HEADING_HEIGHT, heading, panelSection, scrollingRows } from '../panel-section';
import { layerRow, RENAME_FIELD, rowId, type RowContext } from './layer-row';
import { LayerTree } from './layer-tree';
import { RowDrag } from './row-drag';

const ID = 'layers';
const SEARCH_FIELD = 'Search layers';

/** The tree of shapes, front at the top. Only the rows in view are described. */
export class LayersPanel {
  private readonly trees = new WeakMap<Editor['target'], WeakMap<Editor, LayerTree>>();
  private nextFocus?: string;
  /** The rename that the focus was last sent to. */
  private renaming?: object;
  private readonly last: RowContext['last'] = {};

  constructor(
    private readonly ui: PointerUi,
    private readonly openMenu: (at: Point) => void,
  ) {}

  focus(): void {
    this.nextFocus = 'tree';
  }

  search(editor: Editor): void {
    const tree = this.treeOf(editor);
    tree.search ??= new TextModel();
    tree.search.selectAll();
    this.nextFocus = SEARCH_FIELD;
  }

  layer(box: Box, editor: Editor): UiLayer {
    const tree = this.treeOf(editor);
    const { scroll, layerList } = tree;
    scroll.shown = Math.max(1, Math.floor((heightOf(box) - HEADING_HEIGHT) / sizes.listRow));
    const drag = this.ui.grab instanceof RowDrag ? this.ui.grab : undefined;
    drag?.scroll();
    tree.update();
    if (tree.renaming && tree.renaming !== this.renaming) this.nextFocus = RENAME_FIELD;
    const holdsFocus = this.nextFocus;
    this.renaming = tree.renaming;
    this.nextFocus = undefined;

    const area = boxAt(box.left, box.top + HEADING_HEIGHT, widthOf(box), scroll.shown * sizes.listRow);
    const context: RowContext = {
      tree,
      hover: this.hoveredId(),
      last: this.last,
      drag: (line) => (layerList.query ? undefined : new RowDrag(tree, line, area)),
      menu: this.openMenu,
      focus: (id) => {
        this.nextFocus = id;
      },
    };
    const rows = scrollingRows(scroll, layerList.length, tree.cursor, (line) => layerRow(context, line), {
      id: 'tree',
      role: layerList.length > 0 ? 'tree' : 'group',
      name: 'Layers',
      aria: { multiselectable: layerList.length > 0 || undefined },
      current: scroll.shows(tree.cursor) && layerList.length > 0 ? rowId(tree, tree.cursor) : undefined,
      key: (input) => !tree.renaming && tree.takeKey(input),
    });
    const empty = layerList.query ? 'Nothing has that name' : 'Nothing drawn yet';
    const marks: View = {
      draw(list) {
        drag?.draw(list);
        if (layerList.length > 0) return;
        list.text(empty, boxAt(area.left + 12, area.top, widthOf(area), sizes.listRow), fonts.body, colors.muted);
      },
    };
    return { ...panelSection(ID, box, this.header(tree), rows, marks), holdsFocus };
  }

  private hoveredId(): string {
    const { touching, hover } = this.ui;
    return touching || !hover ? '' : hover.replace(`${ID}/`, '');
  }

  private header(tree: LayerTree): View {
    const button = (icon: typeof X, name: string, activate: () => void): View =>
      iconButton(icon, { id: 'find', role: 'button', name, focusable: 'tab', activate }, 22);
    if (!tree.search) {
      return heading(
        'Layers',
        button(Search, 'Search layers', () => this.search(tree.editor)),
      );
    }
    const close = (): void => {
      tree.search = undefined;
    };
    const key = ({ key }: KeyInput): boolean => {
      // The last letters of the query may have come in this very frame.
      tree.update();
      if (key === 'Escape') close();
      else if (key === 'Enter' || key === 'ArrowDown') tree.choose(0);
      else return false;
      this.focus();
      return true;
    };
    const field = textField(SEARCH_FIELD, tree.search, {
      placeholder: SEARCH_FIELD,
      control: { role: 'searchbox', key },
    });
    return {
      ...row(4, { ...field, height: 26 }, button(X, 'End search', close)),
      height: HEADING_HEIGHT,
      padding: [0, 10],
    };
  }

  private treeOf(editor: Editor): LayerTree {
    const byEditor = getOrCreate(this.trees, editor.target, () => new WeakMap<Editor, LayerTree>());
    return getOrCreate(byEditor, editor, () => new LayerTree(editor));
  }
}
