import { PanelLeft, PanelRight, Redo2, Search, Undo2, X, type IconNode } from 'lucide';
import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/keys/key-map';
import type { Workspace } from '../../editor/workspace';
import { boxAt, widthOf, type Box } from '../../geometry/box';
import { ROOT_ID } from '../../model/shape';
import { shorten } from '../core/text';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, UiLayer, View } from '../core/view';
import { isNarrow, isPhone, type PanelLayout, type PanelSide } from '../panels/panel-layout';
import { drawFocusRing, drawGhost, iconButton, label, row, SPACER } from '../widgets/basic';
import type { Menus } from '../widgets/menus';

const MAX_TAB_TEXT_WIDTH = 180;
const BUTTON = 32;

/**
 * The name, the menus, a tab for each editor and the search box. A narrow window gets buttons for the panels, and a
 * phone a second row. While a menu is open, nothing below the bar takes input.
 */
export function topBar(screen: Box, menus: Menus, workspace: Workspace, layout: PanelLayout): UiLayer {
  const width = widthOf(screen);
  const editor = workspace.focused;
  const tabs: View = {
    ...row(4, ...workspace.editors.map((other, i) => tab(workspace, other, i))),
    shrink: true,
    control: { id: 'tabs', role: 'tablist', name: 'Drawings' },
  };
  const command = (icon: IconNode, name: string, id: string): View =>
    iconButton(icon, { id, role: 'button', name, focusable: 'tab', activate: () => editor.runFromUi(id) }, BUTTON);
  const drawer = (icon: IconNode, name: string, side: PanelSide): View => {
    const expanded = layout.shows(side, screen);
    const activate = (): void => layout.show(side, screen, !expanded);
    return iconButton(
      icon,
      { id: side, role: 'button', name, aria: { expanded }, focusable: 'tab', activate },
      BUTTON,
      expanded,
    );
  };
  const search = command(Search, 'Search commands', 'help.commands');
  const undoRedo = [command(Undo2, 'Undo', 'edit.undo'), command(Redo2, 'Redo', 'edit.redo')];
  const left = drawer(PanelLeft, 'Layers and history', 'left');
  const right = drawer(PanelRight, 'Inspector', 'right');
  const line = (height: number, inset: number, ...children: Child[]): View => ({
    ...row(2, ...children),
    height,
    padding: [0, inset],
  });
  const lines = (): View[] => {
    if (isPhone(screen)) {
      return [
        line(sizes.menuBar, 4, menus.titles(7), SPACER, search),
        line(sizes.tabBar, 4, left, SPACER, tabs, SPACER, ...undoRedo, right),
      ];
    }
    if (isNarrow(screen)) {
      return [line(sizes.menuBar, 4, left, menus.titles(9), SPACER, tabs, SPACER, ...undoRedo, search, right)];
    }
    const start = row(9, label('Plumbdraw', { font: fonts.brand }), menus.titles(9));
    return [
      line(sizes.menuBar, 14, start, SPACER, tabs, SPACER, { width: 60, shrink: true }, searchBox(editor, search)),
    ];
  };
  return {
    id: 'top',
    modal: menus.isOpen,
    dismiss: () => menus.close(),
    place: () => ({ x: screen.left, y: screen.top }),
    view: {
      children: lines(),
      width,
      draw(list, box) {
        list.box(box, { fill: colors.panel });
        list.box(boxAt(box.left, box.bottom - 1, width, 1), { fill: colors.line });
      },
    },
  };
}

/** The search button at full size. It looks like a field, since it opens one. */
function searchBox(editor: Editor, { control }: View): View {
  const key = editor.keyMap.chordsFor('help.commands').map(chordLabel)[0] ?? '';
  const icon: View = { width: 14, height: 14, draw: (list, box) => list.icon(Search, box, colors.muted, 14) };
  const style = { color: colors.muted };
  return {
    ...row(9, icon, label('Search commands', style), SPACER, label(key.replaceAll('+', ' '), style)),
    width: 212,
    height: 28,
    padding: [0, 10],
    control,
    draw(list, box, state) {
      list.box(box, { fill: state.hovered ? colors.pressed : colors.hover, radius: sizes.radius });
      drawFocusRing(list, box, state);
    },
  };
}

/** An editor's title: its drawing, its group if it has one, and its number if it is one of several views. */
export function titleOf(workspace: Workspace, editor: Editor): string {
  const { doc, drawing } = editor;
  const { root } = editor.target;
  let title = doc.name;
  if (root !== ROOT_ID && drawing.has(root)) {
    const info = drawing.infoAt(drawing.rowOf(root));
    title += ` › ${info.label ?? info.name ?? 'Group'}`;
  }
  const views = workspace.editors.filter((other) => other.doc === doc && other.target.root === root);
  if (views.length > 1) title += ` (${views.indexOf(editor) + 1})`;
  return title;
}

function tab(workspace: Workspace, editor: Editor, index: number): View {
  const { editors } = workspace;
  const isFocused = editor === workspace.focused;
  const title = titleOf(workspace, editor);
  const style = isFocused ? { font: fonts.strong } : { color: colors.muted };
  const text = label(shorten(title, fonts.strong, MAX_TAB_TEXT_WIDTH), style);
  const close = iconButton(X, { id: `close-${index}`, activate: () => editor.runFromUi('file.close') }, 18);
  return {
    ...row(4, { ...text, shrink: true }, editor.doc.modified && label('•', style), isFocused && close),
    height: 28,
    padding: [0, 9],
    shrink: !isFocused || editors.length === 1,
    draw: (list, box, state) => drawGhost(list, box, state, isFocused),
    control: {
      id: `tab-${index}`,
      role: 'tab',
      name: editor.doc.modified ? `${title}, modified` : title,
      aria: { selected: isFocused },
      focusable: isFocused ? 'tab' : 'arrows',
      activate: () => workspace.focus(editor),
      key({ key }, focus) {
        const step = { ArrowLeft: editors.length - 1, ArrowRight: 1 }[key];
        if (!step) return false;
        workspace.focus(editors[(index + step) % editors.length]);
        focus(`tab-${(index + step) % editors.length}`);
        return true;
      },
    },
  };
}
