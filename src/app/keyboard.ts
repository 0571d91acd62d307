import hotkeys from 'hotkeys-js';
import type { Input, KeyInput, ShortcutInput } from '../editor/input';
import { chordParts, SYMBOL, type KeyMap } from '../editor/key-map';
import { modifiersOf } from './pointer';

const PASTE = /^mod\+(shift\+)?v$/;
/** A key that no keyboard has. */
const NO_KEY = 'f19';

/**
 * Turns keys into input. hotkeys-js matches the key map's chords, so that letters follow the layout and fall back to
 * their US position where it is not Latin. Symbols lie anywhere on a layout and are matched by what they type.
 */
export class Keyboard {
  private bound?: { keyMap: KeyMap; version: number; unbind: (() => void)[] };
  private readonly element: HTMLElement;
  /** The event that something has already answered. */
  private answered?: KeyboardEvent;

  constructor(
    target: HTMLElement | Document,
    private readonly keyMap: () => KeyMap,
    private readonly receive: (input: Input) => void,
  ) {
    this.element = target as HTMLElement;
    hotkeys.filter = () => {
      // hotkeys-js wants a chord to equal all the keys that are down, which loses the second of two quick presses.
      // Binding anything makes it forget the others.
      hotkeys(NO_KEY, { element: this.element, single: true }, () => {});
      this.follow(keyMap());
      return true;
    };
    hotkeys('*', { element: this.element, keyup: true }, (event) => this.onAnyKey(event));
  }

  /** Binds the chords of `keyMap`, unless they are bound already. */
  private follow(keyMap: KeyMap): void {
    if (this.bound?.keyMap === keyMap && this.bound.version === keyMap.version) return;
    for (const unbind of this.bound?.unbind ?? []) unbind();
    const plain = keyMap.chords.filter((chord) => !SYMBOL.test(chordParts(chord).key));
    const unbind = plain.map((chord) => {
      // Ctrl and Cmd both serve everywhere.
      const key = [...new Set(['ctrl', 'command'].map((name) => chord.replace('mod+', `${name}+`)))].join(',');
      const method = (event: KeyboardEvent): void => this.onChord(event, chord);
      hotkeys(key, { element: this.element }, method);
      return () => hotkeys.unbind(key, 'all', method);
    });
    this.bound = { keyMap, version: keyMap.version, unbind };
  }

  private onAnyKey(event: KeyboardEvent): void {
    if (isTyping(event)) return void (this.answered = event);
    const modifiers = modifiersOf(event);
    // Autofill sends key events with no key.
    this.send(event, { type: event.type as KeyInput['type'], key: event.key ?? '', code: event.code, ...modifiers });
    if (event.type !== 'keydown' || !SYMBOL.test(event.key)) return;
    const chord = `${modifiers.mod ? 'mod+' : ''}${modifiers.alt ? 'alt+' : ''}${event.key}`;
    if (this.keyMap().commandFor(chord)) this.onChord(event, chord);
  }

  private onChord(event: KeyboardEvent, chord: string): void {
    if (this.answered !== event) this.send(event, { type: 'shortcut', chord, repeat: event.repeat });
  }

  private send(event: KeyboardEvent, input: KeyInput | ShortcutInput): void {
    this.receive(input);
    if (!input.claimed) return;
    // Only the browser's own paste hands over the clipboard without asking the user.
    if (!('chord' in input && PASTE.test(input.chord))) event.preventDefault();
    this.answered = event;
  }
}

/** Keys that belong to an input method, or that AltGr turns into a character, are never commands. */
function isTyping(event: KeyboardEvent): boolean {
  // Windows reports AltGr as Ctrl with Alt, and macOS reports plain Option as AltGr.
  const isAltGr = event.getModifierState?.('AltGraph') && (event.ctrlKey || !event.altKey);
  return event.isComposing || event.keyCode === 229 || (isAltGr && event.type === 'keydown');
}
