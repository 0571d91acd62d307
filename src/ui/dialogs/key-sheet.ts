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

const PRESETS = [
  ['plumbdraw', 'Plumbdraw'],
  ['idraw', 'idraw'],
] as const;
const MODIFIER_KEYS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock'];

/** The height of all but the list. */
const SURROUNDINGS = 300;

function rowsFor(screen: Box): number {
  return clamp(Math.floor((heightOf(screen) - SURROUNDINGS) / sizes.listRow), 3, 14);
}

/** The sheet is waiting for a key to give to `record`, beside those that it `keeps`. */
interface Recording {
  readonly action: Action;
  readonly keeps: readonly string[];
  /** A key that another command has, which the user has been told about. */
  contested?: string;
}

/** Lists every command with its keys, and changes them. Changes take effect at once. */
export class KeySheet extends Chooser {
  protected override width = 540;
  private readonly actions = new Map<string, Action>();
  private recording?: Recording;
  private news = 'Choose a command to change its keys.';

  constructor(
    private readonly owner: Editor,
    private readonly bindings: KeyBindings,
    screen: Box,
  ) {
    super('Keyboard shortcuts', '', '', 'Search commands and keys', rowsFor(screen));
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

  protected override holds(entry: string, word: string): boolean {
    return ` ${entry} ${this.keysOf(this.actions.get(entry)!).join(' ').toLowerCase()}`.includes(` ${word}`);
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
      choose: (preset) =>
        this.change(`The keys are now ${preset === 'idraw' ? 'idraw' : 'Plumbdraw'}’s.`, () =>
          bindings.choosePreset(preset),
        ),
    });
    const color = this.recording ? colors.accent : colors.muted;
    const resetAll = button('Reset All', () => this.change('All keys are reset.', () => bindings.resetAll()));
    return [
      row(0, this.fieldView()),
      this.addScroller(this.listView()),
      { children: [paragraph(this.news, { color, id: 'news' })], control: { id: 'live', role: 'status' } },
      this.recording ? this.recordingButtons(this.recording) : this.commandButtons(),
      formRow('Keys as in', presets),
      row(
        8,
        resetAll,
        SPACER,
        button('Close', () => this.cancel(), true),
      ),
    ];
  }

  protected override accept(): void {
    if (this.action) this.listen(this.action, []);
  }

  protected override select(index: number): void {
    if (this.recording) this.stop();
    super.select(index);
  }

  protected override handleKey(input: KeyInput): boolean {
    const { recording } = this;
    if (!recording) return super.handleKey(input);
    if (MODIFIER_KEYS.includes(input.key)) return true;
    // Tab goes on moving the focus, so that the buttons stay within reach.
    if (input.key === 'Tab') return false;
    if (input.key === 'Escape') this.stop();
    else if (input.key === 'Enter' && recording.contested) this.give(recording, recording.contested);
    else this.offer(recording, chordOf(input));
    return true;
  }

  private get action(): Action | undefined {
    return this.actions.get(this.chosen?.toLowerCase() ?? '');
  }

  private keysOf({ id }: Action): string[] {
    return this.owner.keyMap.chordsFor(id).map(chordLabel);
  }

  private commandButtons(): View {
    const { action, bindings } = this;
    const actionButton = (name: string, act: (action: Action) => void): View =>
      button(name, () => act(action!), false, !action);
    return row(
      8,
      actionButton('Change', (it) => this.listen(it, [])),
      actionButton('Add', (it) => this.listen(it, this.owner.keyMap.chordsFor(it.id))),
      actionButton('Clear', (it) => this.change(`${it.label} has no key now.`, () => bindings.set(it.id, []))),
      actionButton('Reset', (it) => this.change(`The keys of ${it.label} are reset.`, () => bindings.reset(it.id))),
    );
  }

  private recordingButtons(recording: Recording): View {
    const { contested } = recording;
    return row(
      8,
      !!contested && button('Reassign', () => this.give(recording, contested), true),
      button('Cancel', () => this.stop()),
    );
  }

  private listen(action: Action, keeps: readonly string[]): void {
    this.recording = { action, keeps };
    this.news = `Press the new key for ${action.label}, or Esc to cancel.`;
    this.focusOn('Filter');
  }

  private offer(recording: Recording, chord: string): void {
    const { actions: commands, keyMap } = this.owner;
    const holder = commands.find(keyMap.commandFor(chord) ?? '');
    recording.contested = undefined;
    if (!isBindable(chord)) {
      this.news = 'That key is not free to use. Press another, or Esc to cancel.';
    } else if (!holder || holder === recording.action) {
      this.give(recording, chord);
    } else {
      recording.contested = chord;
      this.news = `${chordLabel(chord)} runs ${holder.label}. Press Enter to reassign it, or another key.`;
    }
  }

  private give({ action, keeps }: Recording, chord: string): void {
    const chords = [...new Set([...keeps, chord])];
    this.change(`${chordLabel(chord)} now runs ${action.label}.`, () => this.bindings.set(action.id, chords));
  }

  private stop(): void {
    this.recording = undefined;
    this.news = 'Nothing was changed.';
  }

  private change(news: string, work: () => void): void {
    work();
    this.recording = undefined;
    this.news = this.bindings.isRemembered ? news : `${news} This browser cannot remember it after the page closes.`;
  }
}
