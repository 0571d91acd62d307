import { Memo } from '../../base/memo';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/keys/key-map';
import type { MenuItem } from '../../ui/widgets/menus';

interface Branch extends MenuItem {
  readonly items: MenuItem[];
}

const trees = new WeakMap<Editor, Memo<MenuItem[]>>();

/** The menus, made from the command records in the order of their registration. */
export function menuTree(editor: Editor): MenuItem[] {
  const actions = editor.actions.all;
  if (!trees.has(editor)) trees.set(editor, new Memo());
  return trees.get(editor)!.of([actions.length, ...actions], () => grow(editor, actions));
}

function grow(editor: Editor, actions: readonly Action[]): MenuItem[] {
  const root: Branch = { label: '', items: [] };
  for (const action of actions) {
    if (!action.menu) continue;
    const menu = action.menu.split('/').reduce((parent, label) => {
      let branch = parent.items.find((item) => item.items && item.label === label) as Branch | undefined;
      // A submenu's first record says whether the submenu starts a section.
      if (!branch) parent.items.push((branch = { label, items: [], separated: action.separated }));
      return branch;
    }, root);
    menu.items.push(menuItem(editor, action, action.separated));
  }
  return root.items;
}

/** Only the items of an open menu are ever asked how they stand. */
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
