import type { Action } from '../editor/action';
import type { Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import type { Settings } from '../editor/state/variables';
import type { Command } from '../history/command';

type Naming = Omit<Action, 'run'>;

/** A record whose work is one command on the selection, which must hold at least `least` shapes. */
export function onSelection(naming: Naming, make: (args: Arguments, editor: Editor) => Command, least = 1): Action {
  return {
    enabled: (editor) => editor.selection.size >= least,
    ...naming,
    run: (editor, args) => editor.execute(make(args, editor)),
  };
}

type Switch = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings];

export function toggle(naming: Naming, name: Switch, turnedOn?: (editor: Editor) => void): Action {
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
export function section(menu: string, ...actions: Action[]): Action[] {
  return actions.map((action, i) => ({ menu, separated: i === 0, ...action }));
}

export function hasGroup({ drawing, selection }: Editor): boolean {
  return selection.ids().some((id) => drawing.isGroup(drawing.rowOf(id)));
}
