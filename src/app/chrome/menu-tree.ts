import { getOrCreate } from '../../base/maps';
import { Memo } from '../../base/memo';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/keys/key-map';
import type { MenuItem } from '../../ui/widgets/menus';

interface Menu extends MenuItem {
  readonly items: MenuItem[];
}

const trees = new WeakMap<Editor, Memo<MenuItem[]>>();

/** Returns the menus, made from the actions in the order of their registration, which `actions/menus.ts` sets. */
export function menuTree(editor: Editor): MenuItem[] {
  const actions = editor.actions.all;
  const memo = getOrCreate(trees, editor, () => new Memo<MenuItem[]>());
  return memo.of([actions.length, ...actions], () => buildMenus(editor, actions));
}

function buildMenus(editor: Editor, actions: readonly Action[]): MenuItem[] {
  const root: Menu = { label: '', items: [] };
  for (const action of actions) {
    if (!action.menu) continue;
    let menu = root;
    for (const label of action.menu.split('/')) menu = submenuOf(menu, label, action.separated);
    menu.items.push(menuItem(editor, action, action.separated));
  }
  return root.items;
}

/** Finds or adds a submenu. The action that adds it decides whether it starts a section. */
function submenuOf(parent: Menu, label: string, separated: boolean | undefined): Menu {
  const existing = parent.items.find((item): item is Menu => item.items !== undefined && item.label === label);
  if (existing) return existing;
  const submenu: Menu = { label, items: [], separated };
  parent.items.push(submenu);
  return submenu;
}

/** The item's state is read through getters, so that it is worked out only while its menu is open. */
export function menuItem(editor: Editor, action: Action, separated?: boolean): MenuItem {
  return {
    label: action.label,
    separated,
    get shortcut() {
      return editor.keyMap.chordsFor(action.id).map(chordLabel)[0];
    },
    get disabled() {
      return action.enabled?.(editor) === false;
    },
    get checked() {
      return action.checked?.(editor);
    },
    run: () => editor.runFromUi(action.id),
  };
}
