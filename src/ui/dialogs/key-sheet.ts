import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import type { KeyInput } from '../../editor/input';
import type { KeyBindings, Preset } from '../../editor/keys/key-bindings';
import { keyList } from '../../editor/keys/key-list';
import { chordLabel, chordOf, isBindable } from '../../editor/keys/key-map';
import { heightOf, type Box } from '../../geometry/box';
import { clamp } from '../../geometry/rounding';
import { colors, sizes } from '../core/theme';
import type { Child, View } from '../core/view';
import { button, formRow, paragraph, row, SPACER } from '../widgets/basic';
import { radioGroup } from '../widgets/radio-group';
import { Chooser } from './chooser';

const TITLE = 'Keyboard shortcuts';
const PRESETS = [
  ['plumbdraw', 'Plumbdraw'],
  ['idraw', 'idraw'],
] as const;
const MODIFIER_KEYS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock'];

/** The height of the dialog without its list. */
const RESERVED_HEIGHT = 300;
const MIN_ROWS = 3;
const MAX_ROWS = 14;

function rowsFor(screen: Box): number {
  return clamp(Math.floor((heightOf(screen) - RESERVED_HEIGHT) / sizes.listRow), MIN_ROWS, MAX_ROWS);
}

/** The state of the sheet while it waits for a key to give to `action`. */
interface Recording {
  readonly action: Action;
  /** The chords that the action keeps beside the new one. */
  readonly keptChords: readonly string[];
  /** A chord that another command has, which the user has been told about. */
  conflict?: string;
}

/** Lists every command with its keys, and changes them. Changes take effect at once. */
export class KeySheet extends Chooser {
  protected override width = 540;
  private readonly actions = new Map<string, Action>();
  private recording?: Recording;
  private status = 'Choose a command to change its keys.';

  constructor(
    private readonly owner: Editor,
    private readonly bindings: KeyBindings,
    screen: Box,
  ) {
    super(TITLE, '', '', 'Search commands and keys', rowsFor(screen));
    for (const { group, action } of keyList(owner.actions.all)) {
      const name = `${group} › ${action.label}`;
      this.actions.set(name.toLowerCase(), action);
      this.include(name);
    }
    this.select(0);
  }

  protected override position(_entry: string, entries: readonly string[]): number {
    return entries.length;
  }

  /** A word matches the start of any word of the command's name or keys. */
  protected override matchesWord(entry: string, word: string): boolean {
    const keys = this.keysOf(this.actions.get(entry)!).join(' ').toLowerCase();
    return ` ${entry} ${keys}`.includes(` ${word}`);
  }

  protected override noteFor(entry: string): string {
    return this.keysOf(this.actions.get(entry.toLowerCase())!).join('  or  ');
  }

  protected override interior(): Child[] {
    const { bindings } = this;
    const presets = radioGroup<Preset>({
      id: 'preset',
      name: 'Keys as in',
      options: PRESETS,
      value: bindings.preset,
      choose: (preset) => {
        bindings.choosePreset(preset);
        this.reportChange(`The keys are now ${preset === 'idraw' ? 'idraw' : 'Plumbdraw'}’s.`);
      },
    });
    const color = this.recording ? colors.accent : colors.muted;
    const resetAll = button('Reset All', () => {
      bindings.resetAll();
      this.reportChange('All keys are reset.');
    });
    const close = button('Close', () => this.cancel(), true);
    return [
      row(0, this.fieldView()),
      this.addScroller(this.listView()),
      { children: [paragraph(this.status, { color, id: 'news' })], control: { id: 'live', role: 'status' } },
      this.recording ? this.recordingButtons(this.recording) : this.commandButtons(),
      formRow('Keys as in', presets),
      row(8, resetAll, SPACER, close),
    ];
  }

  protected override accept(): void {
    if (this.chosenAction) this.startRecording(this.chosenAction, []);
  }

  protected override select(index: number): void {
    if (this.recording) this.cancelRecording();
    super.select(index);
  }

  protected override handleKey(input: KeyInput): boolean {
    const { recording } = this;
    if (!recording) return super.handleKey(input);
    if (MODIFIER_KEYS.includes(input.key)) return true;
    // Tab goes on moving the focus, so that the buttons stay within reach.
    if (input.key === 'Tab') return false;
    if (input.key === 'Escape') this.cancelRecording();
    else if (input.key === 'Enter' && recording.conflict) this.assign(recording, recording.conflict);
    else this.tryChord(recording, chordOf(input));
    return true;
  }

  private get chosenAction(): Action | undefined {
    return this.actions.get(this.chosen?.toLowerCase() ?? '');
  }

  private keysOf({ id }: Action): string[] {
    return this.owner.keyMap.chordsFor(id).map(chordLabel);
  }

  private commandButtons(): View {
    const { chosenAction, bindings } = this;
    const actionButton = (name: string, act: (action: Action) => void): View =>
      button(name, () => act(chosenAction!), false, !chosenAction);
    return row(
      8,
      actionButton('Change', (action) => this.startRecording(action, [])),
      actionButton('Add', (action) => this.startRecording(action, this.owner.keyMap.chordsFor(action.id))),
      actionButton('Clear', ({ id, label }) => {
        bindings.set(id, []);
        this.reportChange(`${label} has no key now.`);
      }),
      actionButton('Reset', ({ id, label }) => {
        bindings.reset(id);
        this.reportChange(`The keys of ${label} are reset.`);
      }),
    );
  }

  private recordingButtons(recording: Recording): View {
    const { conflict } = recording;
    return row(
      8,
      !!conflict && button('Reassign', () => this.assign(recording, conflict), true),
      button('Cancel', () => this.cancelRecording()),
    );
  }

  private startRecording(action: Action, keptChords: readonly string[]): void {
    this.recording = { action, keptChords };
    this.title = keptChords.length > 0 ? `Add another key for ${action.label}` : `Set the key for ${action.label}`;
    this.status = `Press the new key for ${action.label}, or Esc to cancel.`;
    this.focusOn('Filter');
  }

  /** Assigns the chord if it is free, and otherwise says why not. */
  private tryChord(recording: Recording, chord: string): void {
    const { actions, keyMap } = this.owner;
    const holder = actions.find(keyMap.commandFor(chord) ?? '');
    recording.conflict = undefined;
    if (!isBindable(chord)) {
      this.status = 'That key is not free to use. Press another, or Esc to cancel.';
    } else if (!holder || holder === recording.action) {
      this.assign(recording, chord);
    } else {
      recording.conflict = chord;
      this.status = `${chordLabel(chord)} runs ${holder.label}. Press Enter to reassign it, or another key.`;
    }
  }

  private assign({ action, keptChords }: Recording, chord: string): void {
    this.bindings.set(action.id, [...new Set([...keptChords, chord])]);
    this.reportChange(`${chordLabel(chord)} now runs ${action.label}.`);
  }

  private cancelRecording(): void {
    this.endRecording('Nothing was changed.');
  }

  private reportChange(message: string): void {
    const { isRemembered } = this.bindings;
    this.endRecording(isRemembered ? message : `${message} This browser cannot remember it after the page closes.`);
  }

  private endRecording(status: string): void {
    this.recording = undefined;
    this.title = TITLE;
    this.status = status;
  }
}
