import type { KeyInput } from '../input';

/**
 * Which command each key runs. A chord is written `mod+shift+z`: modifiers in the order mod, alt, shift, then a key.
 * `mod` is Cmd on Apple's systems and Ctrl elsewhere. A symbol such as `+` means whichever key types it.
 */
export class KeyMap {
  /** The version goes up with each change. */
  version = 0;
  private readonly commands = new Map<string, string>();

  constructor(bindings: Iterable<readonly [chord: string, commandId: string]> = []) {
    for (const [chord, id] of bindings) this.bind(chord, id);
  }

  get chords(): string[] {
    return [...this.commands.keys()];
  }

  bind(chord: string, commandId: string): void {
    this.commands.set(normalizeChord(chord), commandId);
    this.version++;
  }

  unbind(chord: string): void {
    this.commands.delete(normalizeChord(chord));
    this.version++;
  }

  commandFor(chord: string): string | undefined {
    return this.commands.get(normalizeChord(chord));
  }

  chordsFor(commandId: string): string[] {
    return this.chords.filter((chord) => this.commands.get(chord) === commandId);
  }
}

const MODIFIERS = ['mod', 'alt', 'shift'];
const ALIASES = new Map([
  ['ctrl', 'mod'],
  ['control', 'mod'],
  ['cmd', 'mod'],
  ['command', 'mod'],
  ['meta', 'mod'],
  ['option', 'alt'],
  ['esc', 'escape'],
]);

export function chordParts(chord: string): { modifiers: string[]; key: string } {
  const parts = chord
    .toLowerCase()
    .split(/\+(?!$)/)
    .map((part) => ALIASES.get(part) ?? part.replace(/^arrow/, ''));
  return { key: parts.pop()!, modifiers: MODIFIERS.filter((name) => parts.includes(name)) };
}

function normalizeChord(chord: string): string {
  const { modifiers, key } = chordParts(chord);
  return [...modifiers, key].join('+');
}

export const IS_APPLE = typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.platform ?? '');

const KEY_LABELS = new Map(
  Object.entries({
    ...(IS_APPLE ? { mod: '⌘', alt: '⌥', shift: '⇧' } : { mod: 'Ctrl' }),
    left: '←',
    right: '→',
    up: '↑',
    down: '↓',
    escape: 'Esc',
    delete: 'Del',
    pageup: 'PgUp',
    pagedown: 'PgDn',
  }),
);

/** A chord as menus show it. */
export function chordLabel(chord: string): string {
  const { modifiers, key } = chordParts(chord);
  const labels = [...modifiers, key].map((part) => KEY_LABELS.get(part) ?? part[0].toUpperCase() + part.slice(1));
  return labels.join(IS_APPLE ? '' : '+');
}

const NAMED_KEY =
  /^(left|right|up|down|home|end|pageup|pagedown|delete|backspace|insert|enter|escape|tab|f[1-9]|f1[0-2])$/;
/** A key that types something other than a letter or digit. */
export const SYMBOL = /^[^\p{L}\p{N}\s]$/u;
/** Browsers keep these chords from the page. */
const RESERVED_BY_BROWSERS = /^mod\+(shift\+)?([ntwq]|tab)$/;

/**
 * The letter that a key stands for, in lower case. That is the layout's letter, also where Option makes the key type
 * something else. Only a script that has no Latin letters goes by places on a US keyboard.
 */
export function letterOf({ key, code = '', keyCode = 0, alt }: KeyInput): string | undefined {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase();
  // An accented letter is a key of its own, to which some systems give the number of its US place.
  const isLatin = /^\p{sc=Latin}$/u.test(key);
  if (isLatin && !alt) return undefined;
  if (keyCode !== 0) return /[A-Z]/.exec(String.fromCharCode(keyCode))?.[0].toLowerCase();
  const isOtherScript = !isLatin && /^[\p{L}\p{M}]+$/u.test(key) && !/[a-z]/i.test(key);
  return isOtherScript ? /^Key([A-Z])$/.exec(code)?.[1].toLowerCase() : undefined;
}

/** The chord that a key press makes. A digit that the layout or Shift has changed goes by its place. */
export function chordOf(input: KeyInput): string {
  const { key, code = '', mod, alt, shift } = input;
  const isChanged = /[^ -~]|^Dead$/.test(key);
  const digit = isChanged || shift ? /^Digit(\d)$/.exec(code)?.[1] : undefined;
  const letter = isChanged || alt ? letterOf(input) : undefined;
  const name = letter ?? digit ?? key;
  const modifiers: string[] = [];
  if (mod) modifiers.push('mod');
  if (alt) modifiers.push('alt');
  // A symbol is the same chord whether or not it takes Shift to type it.
  if (shift && !SYMBOL.test(name)) modifiers.push('shift');
  const parts = name ? [...modifiers, name] : modifiers;
  return normalizeChord(parts.join('+'));
}

/** Whether a user may choose this chord. Ctrl with Alt is left out, since it types characters on many keyboards. */
export function isBindable(chord: string): boolean {
  const { key } = chordParts(chord);
  const isKey = /^[a-z\d]$/.test(key) || SYMBOL.test(key) || NAMED_KEY.test(key);
  return isKey && !chord.startsWith('mod+alt+') && !RESERVED_BY_BROWSERS.test(chord);
}
