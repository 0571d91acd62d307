import { X } from 'lucide';
import { boxAt, widthOf, type Box } from '../geometry/box';
import { ROOT_ID } from '../drawing/shape';
import type { Editor } from '../editor/editor';
import type { Workspace } from '../editor/workspace';
import type { Menus } from './menus';
import { shorten } from './text';
import { colors, fonts, sizes } from './theme';
import type { Layer, View } from './view';
import { drawGhost, iconButton, label, row, SPACER } from './widgets';

const WIDEST_TAB_TEXT = 180;
/** Narrower windows leave out the program's name. */
const ROOMY = 640;

/** The name, the menus, and a tab for each editor. While a menu is open, nothing below it takes input. */
export function topBar(screen: Box, menus: Menus, workspace: Workspace): Layer {
  const width = widthOf(screen);
  const tabs: View = {
    ...row(4, ...workspace.editors.map((editor, i) => tab(workspace, editor, i))),
    shrink: true,
    control: { id: 'tabs', role: 'tablist', name: 'Drawings' },
  };
  const name = width > ROOMY && label('Plumbdraw', { font: fonts.brand });
  // As wide as the menus, so that the tabs are centred in the window.
  const balance = width > ROOMY && { width: 340, shrink: true };
  return {
    id: 'top',
    modal: menus.isOpen,
    dismiss: () => menus.close(),
    place: () => ({ x: screen.left, y: screen.top }),
    view: {
      ...row(9, name, menus.titles(), SPACER, tabs, SPACER, balance),
      width,
      height: sizes.menuBar,
      padding: [0, width > ROOMY ? 14 : 4],
      draw(list, box) {
        list.box(box, { fill: colors.panel });
        list.box(boxAt(box.left, box.bottom - 1, width, 1), { fill: colors.line });
      },
    },
  };
}

/** An editor's title: its drawing, its group if it has one, and its number if it is one of several views. */
export function titleOf(workspace: Workspace, editor: Editor): string {
  const { doc, drawing, component } = editor;
  const twins = workspace.editors.filter((other) => other.doc === doc && other.component.root === component.root);
  const info =
    component.root !== ROOT_ID && drawing.has(component.root) && drawing.infoAt(drawing.rowOf(component.root));
  const group = info ? ` › ${info.label ?? info.name ?? 'Group'}` : '';
  return doc.name + group + (twins.length > 1 ? ` (${twins.indexOf(editor) + 1})` : '');
}

function tab(workspace: Workspace, editor: Editor, index: number): View {
  const { editors } = workspace;
  const isFocused = editor === workspace.focused;
  const title = titleOf(workspace, editor);
  const look = isFocused ? { font: fonts.strong } : { color: colors.muted };
  const text = label(shorten(title, fonts.strong, WIDEST_TAB_TEXT), look);
  const close = iconButton(X, { id: `close-${index}`, activate: () => editor.invoke('file.close') }, 18);
  return {
    ...row(4, { ...text, shrink: true }, editor.doc.modified && label('•', look), isFocused && close),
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
