import { InputError } from '../base/errors';
import type { ObjectSchema } from '../base/schemas';
import type { Arguments } from './arguments';
import type { Editor } from './editor';
import { KeyMap } from './keys/key-map';

/** All of an action but `run`. */
export interface ActionInfo<Args extends Arguments = Arguments> {
  readonly id: string;
  readonly label: string;
  /** Its chords, as `KeyMap` writes them. Menus show the first. */
  readonly keys?: readonly string[];
  /** The menu that lists it: `Align`, or `Align/Distribute` for a submenu. */
  readonly menu?: string;
  /** The action starts a new section of its menu. */
  readonly separated?: boolean;
  /** Holding the key runs the action again and again. */
  readonly repeats?: boolean;
  /** While the action is not enabled, the browser gets its key. */
  readonly yieldsKey?: boolean;
  /** The key also works with the caret in a text or a field, and the action sees what was typed. */
  readonly worksWhileTyping?: boolean;
  /**
   * A gesture in progress is normally cancelled before the action runs. With `keeps` the gesture goes on. With `cancels`
   * it is cancelled, and the action does nothing more.
   */
  readonly gesture?: 'keeps' | 'cancels';
  /** The action cannot run without arguments and has no way to ask for them, so only panels and scripts offer it. */
  readonly needsArguments?: true;
  /** Parses the arguments for `run`, and documents them. A script is warned of any argument that it does not name. */
  readonly schema?: ObjectSchema<Args>;
  /** The action has no schema and reads its arguments itself, as a script's own command does. */
  readonly takesAnyArguments?: true;
  /** A script that gives no arguments gets the defaults, and `ask` is for the user alone. */
  readonly asksUserOnly?: true;
  /** Returns what the history calls the action, where the label makes sense only in its menu. */
  undoLabel?(editor: Editor): string;
  enabled?(editor: Editor): boolean;
  /** Returns whether a switch is on, or whether one of several choices is the current one. */
  checked?(editor: Editor): boolean;
  /** Gets the arguments from the user when none were given. Resolves to `undefined` if they cancel. */
  ask?(editor: Editor): Promise<Arguments | undefined>;
}

/** Something that the user can do, which the interface and the docs call a command. Menus, keys and scripts all run it. */
export interface Action<Args extends Arguments = Arguments> extends ActionInfo<Args> {
  /** All that this does to the drawing before its first `await` is one undo entry. */
  run(editor: Editor, args: Args): void | Promise<void>;
}

/** Lets TypeScript infer the arguments of `run` from the action's schema. */
export function defineAction<Args extends Arguments>(action: Action<Args>): Action {
  return action;
}

export class ActionRegistry {
  /** The actions' default keys. Editors use this key map until they are given another. */
  keyMap = new KeyMap();
  private readonly actions = new Map<string, Action>();

  /** The actions in the order of registration, which is the menus' order. */
  get all(): Action[] {
    return [...this.actions.values()];
  }

  find(id: string): Action | undefined {
    return this.actions.get(id);
  }

  /** Returns the function that unregisters the action, and gives its keys back to their former actions. */
  register(action: Action): () => void {
    if (this.actions.has(action.id)) throw new InputError(`There is a command "${action.id}" already.`);
    this.actions.set(action.id, action);
    const formerBindings = (action.keys ?? []).map((chord) => ({ chord, id: this.keyMap.commandFor(chord) }));
    for (const { chord } of formerBindings) this.keyMap.bind(chord, action.id);
    return () => {
      this.actions.delete(action.id);
      const stillBound = formerBindings.filter(({ chord }) => this.keyMap.commandFor(chord) === action.id);
      for (const { chord, id } of stillBound) {
        if (id) this.keyMap.bind(chord, id);
        else this.keyMap.unbind(chord);
      }
    };
  }
}
