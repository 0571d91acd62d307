/** Helpers that actions of several menus share. */
import type { Action, ActionInfo } from '../editor/action';
import type { Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import type { Settings } from '../editor/state/variables';
import type { Point } from '../geometry/point';
import type { Command } from '../history/command';

/** Makes an action that runs one command on the selection. It is enabled once `minSelected` shapes are selected. */
export function onSelection<Args extends Arguments>(
  info: ActionInfo<Args>,
  createCommand: (args: Args, editor: Editor) => Command,
  minSelected = 1,
): Action<Args> {
  return {
    enabled: (editor) => editor.selection.size >= minSelected,
    ...info,
    run: (editor, args) => editor.execute(createCommand(args, editor)),
  };
}

type BooleanSetting = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings];

/** Makes an action that turns one of the editor's settings on and off. */
export function toggle(info: ActionInfo, setting: BooleanSetting, onTurnedOn?: (editor: Editor) => void): Action {
  return {
    ...info,
    checked: (editor) => editor.settings[setting],
    run(editor) {
      editor.settings[setting] = !editor.settings[setting];
      if (editor.settings[setting]) onTurnedOn?.(editor);
    },
  };
}

export function hasSelection({ selection }: Editor): boolean {
  return selection.size > 0;
}

export function isGroupSelected({ drawing, selection }: Editor): boolean {
  return selection.ids().some((id) => drawing.isGroup(drawing.rowOf(id)));
}

/** The directions of the arrow keys, named as they are in ids and labels. */
export const ARROW_DIRECTIONS: readonly (Point & { readonly name: string })[] = [
  { name: 'Left', x: -1, y: 0 },
  { name: 'Right', x: 1, y: 0 },
  { name: 'Up', x: 0, y: -1 },
  { name: 'Down', x: 0, y: 1 },
];

/** A nudge moves by one pixel. With gravity on it moves by one grid step, so that shapes stay on the grid. */
export function nudgeStep({ settings, grid }: Editor): Point {
  return settings.gravity && grid ? grid : { x: 1, y: 1 };
}
