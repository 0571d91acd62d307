import type { Editor } from '../../editor/editor';
import { scopeOf, selectableAround, shapeUnder } from '../../editor/selection/scope';
import type { Workspace } from '../../editor/workspace';
import { centerOf, EMPTY_BOX, intersection, isEmpty, transformBox } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { viewerAt } from '../../systems/input';
import { controlKey, type Ui } from '../../ui/core/ui';
import type { MenuItem, Menus } from '../../ui/widgets/menus';
import { menuItem, menuTree } from './menu-tree';

/** The sections of a context menu. Each lists command ids, or names of menus in the menu bar. */
type MenuSections = readonly (readonly string[])[];

const WITH_SELECTION: MenuSections = [
  ['edit.cut', 'edit.copy', 'edit.paste', 'edit.duplicate', 'edit.delete'],
  ['arrange.group', 'arrange.ungroup', 'view.openGroup'],
  ['arrange.front', 'arrange.forward', 'arrange.backward', 'arrange.back'],
  ['Align', 'arrange.flipHorizontal', 'arrange.flipVertical'],
  ['layer.rename', 'layer.hide', 'layer.lock', 'view.fitSelection'],
];

const WITHOUT_SELECTION: MenuSections = [
  ['edit.undo', 'edit.redo'],
  ['edit.paste', 'edit.selectAll'],
  ['layer.showAll', 'layer.unlockAll'],
  ['view.fit', 'grid.show', 'view.rulers', 'view.panels'],
];

/** Offers what can be done to the selection now, or with none, to the drawing. */
export class ContextMenu {
  constructor(
    private readonly workspace: Workspace,
    private readonly menus: Menus,
  ) {}

  open(at: Point, byKey = false): void {
    this.menus.popUp(menuFor(this.workspace.focused), at, byKey);
  }

  openOnDrawing(at: Point): void {
    selectUnder(this.workspace.focused, at);
    this.open(at);
  }

  /** Opens the menu at the control that has the focus, or else at the selection. */
  openByKey(ui: Ui): void {
    const { activeViewer: viewer, selection, selectionBox, gesture } = this.workspace.focused;
    if (gesture) return;
    const focused = ui.find(ui.focus);
    const current = focused?.control.current && ui.find(controlKey(focused.layer, focused.control.current));
    const selected =
      selection.size > 0 ? intersection(transformBox(viewer.matrix, selectionBox), viewer.viewport) : EMPTY_BOX;
    const box = (current || focused)?.box ?? (isEmpty(selected) ? viewer.viewport : selected);
    this.open(centerOf(box), true);
  }
}

function menuFor(editor: Editor): MenuItem {
  const bar = menuTree(editor);
  const itemsFor = (name: string, separated: boolean): MenuItem[] => {
    const action = editor.actions.find(name);
    if (action) return [menuItem(editor, action, separated)];
    return bar.filter(({ label }) => label === name).map((menu) => ({ ...menu, separated }));
  };
  const applies = (name: string): boolean => editor.actions.find(name)?.enabled?.(editor) !== false;
  const sections = editor.selection.size > 0 ? WITH_SELECTION : WITHOUT_SELECTION;
  const items = sections.flatMap((names) => names.filter(applies).flatMap((name, i) => itemsFor(name, i === 0)));
  return { label: 'Context menu', items };
}

/** Selects what a click at that point of the screen would, unless it is part of the selection already. */
function selectUnder(editor: Editor, at: Point): void {
  const viewer = viewerAt(editor, at);
  if (!viewer) return;
  const { drawing, selection } = editor;
  const leaf = shapeUnder(editor, { viewer, page: viewer.toPage(at) });
  editor.activeViewer = viewer;
  if (leaf === undefined) selection.set([]);
  else if (!selection.covers(leaf)) selection.set([drawing.idOf(selectableAround(drawing, leaf, scopeOf(editor)))]);
}
