import { InputError } from '../base/errors';
import type { Arguments } from './arguments';
import type { Editor } from './editor';
import { KeyMap } from './keys/key-map';

/** All there is to know about one command. Menus, keys, the palette and scripts all work from it. */
export interface Action {
  readonly id: string;
  readonly label: string;
  /** Chords, as `KeyMap` writes them. Menus show the first. */
  readonly keys?: readonly string[];
  /** The menu that lists it: `Align`, or `Align/Distribute` for a submenu. */
  readonly menu?: string;
  /** Starts a new section of its menu. */
  readonly separated?: boolean;
  /** Holding the key runs it again and again. */
  readonly repeats?: boolean;
  /** While it is not enabled, the browser gets its key. */
  readonly yieldsKey?: boolean;
  /** Its key works with the caret in a text or a field, and it sees what was typed. */
  readonly worksWhileTyping?: boolean;
  /** What becomes of a drag in progress: it is cancelled first unless the command `keeps` it or only `cancels` it. */
  readonly gesture?: 'keeps' | 'cancels';
  /** It cannot run without arguments and has no way to ask for them, so only panels and scripts offer it. */
  readonly needsArguments?: true;
  /** The names of the arguments that it reads, if any. Scripts are warned of others, unless it takes `any`. */
  readonly takes?: readonly string[] | 'any';
  /** A script that gives no arguments gets the defaults, and `ask` is for the user alone. */
  readonly asksUserOnly?: true;
  /** What the history calls it, where the label makes sense only in its menu. */
  undoLabel?(editor: Editor): string;
  enabled?(editor: Editor): boolean;
  /** For a switch, or one of several choices. */
  checked?(editor: Editor): boolean;
  /** Gets the arguments from the user when none were given. Resolves to nothing if they cancel. */
  ask?(editor: Editor): Promise<Arguments | undefined>;
  /** All that it does to the drawing before it first waits is one undo entry. */
  run(editor: Editor, args: Arguments): void | Promise<void>;
}

export class ActionRegistry {
  /** The keys that the records ask for. Editors use it until they are given another. */
  keyMap = new KeyMap();
  private readonly actions = new Map<string, Action>();

  /** In the order of registration, which is the menus' order. */
  get all(): Action[] {
    return [...this.actions.values()];
  }

  find(id: string): Action | undefined {
    return this.actions.get(id);
  }

  /** Returns the function that takes the command away again, and gives its keys back to their former commands. */
  register(action: Action): () => void {
    if (this.actions.has(action.id)) throw new InputError(`There is a command "${action.id}" already.`);
    this.actions.set(action.id, action);
    const former = (action.keys ?? []).map((chord) => [chord, this.keyMap.commandFor(chord)] as const);
    for (const [chord] of former) this.keyMap.bind(chord, action.id);
    return () => {
      this.actions.delete(action.id);
      for (const [chord, id] of former.filter(([key]) => this.keyMap.commandFor(key) === action.id)) {
        if (id) this.keyMap.bind(chord, id);
        else this.keyMap.unbind(chord);
      }
    };
  }
}
