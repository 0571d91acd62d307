import type { CommandRecord } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/keys/key-map';
import { Memo } from '../../base/memo';
import type { MenuItem } from '../../ui/widgets/menus';

interface Branch extends MenuItem {
  readonly items: MenuItem[];
}

const trees = new WeakMap<Editor, Memo<MenuItem[]>>();

/** The menus, made from the command records in the order of their registration. */
export function menuTree(editor: Editor): MenuItem[] {
  const records = editor.commands.all;
  if (!trees.has(editor)) trees.set(editor, new Memo());
  return trees.get(editor)!.of([records.length, ...records], () => grow(editor, records));
}

function grow(editor: Editor, records: readonly CommandRecord[]): MenuItem[] {
  const root: Branch = { label: '', items: [] };
  for (const record of records) {
    if (!record.menu) continue;
    const menu = record.menu.split('/').reduce((parent, label) => {
      let branch = parent.items.find((item) => item.items && item.label === label) as Branch | undefined;
      // A submenu's first record says whether the submenu starts a section.
      if (!branch) parent.items.push((branch = { label, items: [], separated: record.separated }));
      return branch;
    }, root);
    menu.items.push(menuItem(editor, record, record.separated));
  }
  return root.items;
}

/** Only the items of an open menu are ever asked how they stand. */
export function menuItem(editor: Editor, record: CommandRecord, separated?: boolean): MenuItem {
  return {
    label: record.label,
    separated,
    get shortcut() {
      return editor.keyMap.chordsFor(record.id).map(chordLabel)[0];
    },
    get disabled() {
      return record.enabled?.(editor) === false;
    },
    get checked() {
      return record.checked?.(editor);
    },
    run: () => editor.invoke(record.id),
  };
}
