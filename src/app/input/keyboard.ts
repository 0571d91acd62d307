import hotkeys from 'hotkeys-js';
import type { Input, KeyInput, ShortcutInput } from '../../editor/input';
import { chordOf, chordParts, letterOf, SYMBOL, type KeyMap } from '../../editor/keys/key-map';
import type { Host } from '../host';
import { modifiersOf } from './pointer';

/** The `keyCode` of a key that an input method is handling. */
export const IME_KEY_CODE = 229;

const PASTE = /^mod\+(shift\+)?v$/;
/** This key is on hardly any keyboard, and in no key map. */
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
  /** The last event that has been handled, which must not run a shortcut as well. */
  private handled?: KeyboardEvent;

  constructor(
    private readonly host: Host,
    private readonly keyMap: () => KeyMap,
    private readonly receive: (input: Input) => void,
  ) {
    // The types of hotkeys-js ask for an element, but it takes the document too.
    this.element = host.ownsPage ? (document as Node as HTMLElement) : host.element;
    for (const type of ['keydown', 'keyup']) {
      this.element.addEventListener(type, () => this.prepare(), { capture: true, signal: host.signal });
    }
    const unbindAny = this.bind('*', (event) => this.onAnyKey(event), true);
    host.onDispose(() => {
      this.unbindChords();
      unbindAny();
    });
  }

  /** Runs before hotkeys-js sees a key. */
  private prepare(): void {
    // hotkeys-js wants a chord to equal all the keys that are down, which loses the second of two quick presses.
    // Binding anything makes it forget the others. That is undocumented, so package.json pins its exact version.
    const unbind = this.bind(NO_KEY, () => {});
    unbind();
    this.bindChords(this.keyMap());
  }

  /** Returns the function that unbinds. */
  private bind(key: string, method: (event: KeyboardEvent) => void, keyup = false): () => void {
    hotkeys(key, { element: this.element, keyup }, method);
    return () => hotkeys.unbind(key, 'all', method);
  }

  /** Binds the chords of `keyMap`, unless they are bound already. */
  private bindChords(keyMap: KeyMap): void {
    if (this.bound?.keyMap === keyMap && this.bound.version === keyMap.version) return;
    this.unbindChords();
    const plain = keyMap.chords.filter((chord) => !SYMBOL.test(chordParts(chord).key));
    const unbind = plain.map((chord) => {
      // Ctrl and Cmd both serve everywhere.
      const key = chord.includes('mod+')
        ? `${chord.replace('mod+', 'ctrl+')},${chord.replace('mod+', 'command+')}`
        : chord;
      const letter = /^[a-z]$/.exec(chordParts(chord).key)?.[0];
      return this.bind(key, (event) => {
        if (!letter || event.key?.toLowerCase() === letter) this.onChord(event, chord);
      });
    });
    this.bound = { keyMap, version: keyMap.version, unbind };
  }

  private unbindChords(): void {
    for (const unbind of this.bound?.unbind ?? []) unbind();
  }

  private onAnyKey(event: KeyboardEvent): void {
    if (isComposingText(event)) {
      this.handled = event;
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
    if (this.handled !== event) this.send(event, { type: 'shortcut', chord, repeat: event.repeat });
  }

  private send(event: KeyboardEvent, input: KeyInput | ShortcutInput): void {
    this.receive(input);
    if (!input.claimed) return;
    // Only the browser's own paste hands over the clipboard without asking the user.
    const isPaste = 'chord' in input && PASTE.test(input.chord);
    if (!isPaste) event.preventDefault();
    // The page around the editor may have a use of its own for the same key.
    if (!this.host.ownsPage) event.stopPropagation();
    this.handled = event;
  }
}

/** Keys that belong to an input method, or that AltGr turns into a character, are never commands. */
function isComposingText(event: KeyboardEvent): boolean {
  // Windows reports AltGr as Ctrl with Alt, and macOS reports plain Option as AltGr.
  const isAltGr = event.getModifierState?.('AltGraph') && (event.ctrlKey || !event.altKey);
  return event.isComposing || event.keyCode === IME_KEY_CODE || (isAltGr && event.type === 'keydown');
}
