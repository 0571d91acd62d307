import type { Command } from '../history/command';
import type { Arguments } from '../editor/arguments';
import type { CommandRecord } from '../editor/action';
import type { Editor } from '../editor/editor';
import type { Settings } from '../editor/state/variables';

type Naming = Omit<CommandRecord, 'run'>;

/** A record whose work is one command on the selection, which must hold at least `least` shapes. */
export function onSelection(
  naming: Naming,
  make: (args: Arguments, editor: Editor) => Command,
  least = 1,
): CommandRecord {
  return {
    enabled: (editor) => editor.selection.size >= least,
    ...naming,
    run: (editor, args) => editor.execute(make(args, editor)),
  };
}

type Switch = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings];

export function toggle(naming: Naming, name: Switch, turnedOn?: (editor: Editor) => void): CommandRecord {
  return {
    ...naming,
    checked: (editor) => editor.settings[name],
    run(editor) {
      editor.settings[name] = !editor.settings[name];
      if (editor.settings[name]) turnedOn?.(editor);
    },
  };
}

/** Puts the records in a menu, as one section of it. */
export function section(menu: string, ...records: CommandRecord[]): CommandRecord[] {
  return records.map((record, i) => ({ menu, separated: i === 0, ...record }));
}

export function hasGroup({ drawing, selection }: Editor): boolean {
  return selection.ids().some((id) => drawing.isGroup(drawing.rowOf(id)));
}
