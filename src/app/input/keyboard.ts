import hotkeys from 'hotkeys-js';
import type { Input, KeyInput, ShortcutInput } from '../../editor/input';
import { chordOf, chordParts, letterOf, SYMBOL, type KeyMap } from '../../editor/keys/key-map';
import type { Host } from '../host';
import { modifiersOf } from './pointer';

const PASTE = /^mod\+(shift\+)?v$/;
/** A key that no keyboard has. */
const NO_KEY = 'f19';

// The interface decides which keys a text field keeps. Builds hold their own hotkeys-js, so a page's is not affected.
hotkeys.filter = () => true;

/**
 * Turns keys into input. hotkeys-js matches the key map's chords, but for two kinds that it would take by their US
 * position. Symbols are matched by what they type, and a letter's key that types something else by `letterOf`.
 */
export class Keyboard {
  private bound?: { keyMap: KeyMap; version: number; unbind: (() => void)[] };
  private readonly element: HTMLElement;
  /** The event that something has already answered. */
  private answered?: KeyboardEvent;

  constructor(
    private readonly host: Host,
    private readonly keyMap: () => KeyMap,
    private readonly receive: (input: Input) => void,
  ) {
    this.element = host.ownsPage ? (document as Node as HTMLElement) : host.element;
    for (const type of ['keydown', 'keyup']) {
      this.element.addEventListener(type, () => this.prepare(), { capture: true, signal: host.signal });
    }
    const unbindAny = this.bind('*', (event) => this.onAnyKey(event), true);
    host.onDispose(() => [...(this.bound?.unbind ?? []), unbindAny].forEach((unbind) => unbind()));
  }

  /** Runs before hotkeys-js sees a key. */
  private prepare(): void {
    // hotkeys-js wants a chord to equal all the keys that are down, which loses the second of two quick presses.
    // Binding anything makes it forget the others.
    this.bind(NO_KEY, () => {})();
    this.follow(this.keyMap());
  }

  /** Returns the function that unbinds. */
  private bind(key: string, method: (event: KeyboardEvent) => void, keyup = false): () => void {
    hotkeys(key, { element: this.element, keyup }, method);
    return () => hotkeys.unbind(key, 'all', method);
  }

  /** Binds the chords of `keyMap`, unless they are bound already. */
  private follow(keyMap: KeyMap): void {
    if (this.bound?.keyMap === keyMap && this.bound.version === keyMap.version) return;
    for (const unbind of this.bound?.unbind ?? []) unbind();
    const plain = keyMap.chords.filter((chord) => !SYMBOL.test(chordParts(chord).key));
    const unbind = plain.map((chord) => {
      // Ctrl and Cmd both serve everywhere.
      const key = [...new Set(['ctrl', 'command'].map((name) => chord.replace('mod+', `${name}+`)))].join(',');
      const letter = /^[a-z]$/.exec(chordParts(chord).key)?.[0];
      return this.bind(key, (event) => {
        if (!letter || event.key?.toLowerCase() === letter) this.onChord(event, chord);
      });
    });
    this.bound = { keyMap, version: keyMap.version, unbind };
  }

  private onAnyKey(event: KeyboardEvent): void {
    if (isTyping(event)) {
      this.answered = event;
      return;
    }
    const modifiers = modifiersOf(event);
    const { code, keyCode } = event;
    // Autofill sends key events with no key.
    const key = event.key ?? '';
    const input: KeyInput = { type: event.type as KeyInput['type'], key, code, keyCode, ...modifiers };
    this.send(event, input);
    if (event.type !== 'keydown') return;
    const chords: string[] = [];
    if (SYMBOL.test(key)) chords.push(`${modifiers.mod ? 'mod+' : ''}${modifiers.alt ? 'alt+' : ''}${key}`);
    const letter = letterOf(input);
    if (letter && letter !== key.toLowerCase()) chords.push(chordOf({ ...input, key: letter }));
    const chord = chords.find((candidate) => this.keyMap().commandFor(candidate));
    if (chord) this.onChord(event, chord);
  }

  private onChord(event: KeyboardEvent, chord: string): void {
    if (this.answered !== event) this.send(event, { type: 'shortcut', chord, repeat: event.repeat });
  }

  private send(event: KeyboardEvent, input: KeyInput | ShortcutInput): void {
    this.receive(input);
    if (!input.claimed) return;
    // Only the browser's own paste hands over the clipboard without asking the user.
    if (!('chord' in input && PASTE.test(input.chord))) event.preventDefault();
    // The page around the editor may have a use of its own for the same key.
    if (!this.host.ownsPage) event.stopPropagation();
    this.answered = event;
  }
}

/** Keys that belong to an input method, or that AltGr turns into a character, are never commands. */
function isTyping(event: KeyboardEvent): boolean {
  // Windows reports AltGr as Ctrl with Alt, and macOS reports plain Option as AltGr.
  const isAltGr = event.getModifierState?.('AltGraph') && (event.ctrlKey || !event.altKey);
  return event.isComposing || event.keyCode === 229 || (isAltGr && event.type === 'keydown');
}
