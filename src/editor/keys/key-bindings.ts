import * as v from 'valibot';
import type { ActionRegistry } from '../action';
import { IDRAW_KEYS } from './idraw-keys';
import { isBindable } from './key-map';

const PRESETS = { plumbdraw: {}, idraw: IDRAW_KEYS } satisfies Record<string, Readonly<Record<string, string>>>;

export type Preset = keyof typeof PRESETS;

const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

/** This is stored. `own` has all the keys of each command that the user has changed, by its id. */
const STORED = v.object({
  preset: v.picklist(PRESET_NAMES),
  own: v.record(v.string(), v.array(v.pipe(v.string(), v.check(isBindable)))),
});

/** The user's choice of keys, laid over the records' own. It keeps the registry's key map up to date. */
export class KeyBindings {
  /** Whether the last change will outlast the page. */
  isRemembered = true;
  private choices: v.InferOutput<typeof STORED> = { preset: 'plumbdraw', own: {} };

  /** Even asking for the `storage` may throw. */
  constructor(
    private readonly commands: ActionRegistry,
    private readonly storage: () => Pick<Storage, 'getItem' | 'setItem'>,
    private readonly key = 'plumbdraw.keys',
  ) {}

  get preset(): Preset {
    return this.choices.preset;
  }

  /** Call once the commands are registered. */
  restore(): void {
    try {
      this.choices = v.parse(STORED, JSON.parse(this.storage().getItem(this.key) ?? ''));
    } catch {
      // With nothing readable stored, the records' keys stand.
      return;
    }
    this.apply();
  }

  choosePreset(preset: Preset): void {
    this.change({ ...this.choices, preset });
  }

  isChanged(id: string): boolean {
    return Object.hasOwn(this.choices.own, id);
  }

  /** Whichever commands had these keys lose them. */
  set(id: string, chords: readonly string[]): void {
    const others = Object.entries(this.choices.own).map(([other, keys]) => [
      other,
      keys.filter((key) => !chords.includes(key)),
    ]);
    this.change({ ...this.choices, own: { ...Object.fromEntries(others), [id]: [...chords] } });
  }

  /** Gives a command the preset's keys again, but for those that the user has given to others. */
  reset(id: string): void {
    const own = Object.entries(this.choices.own).filter(([other]) => other !== id);
    this.change({ ...this.choices, own: Object.fromEntries(own) });
  }

  resetAll(): void {
    this.change({ ...this.choices, own: {} });
  }

  private change(choices: KeyBindings['choices']): void {
    this.choices = choices;
    this.apply();
    try {
      this.storage().setItem(this.key, JSON.stringify(choices));
      this.isRemembered = true;
    } catch {
      this.isRemembered = false;
    }
  }

  /** The first to ask for a key gets it: the user, then the preset, then the records, latest first. */
  private apply(): void {
    const { commands } = this;
    const { keyMap } = commands;
    const offered = [
      ...Object.entries(PRESETS[this.preset]).map(([id, chord]) => [id, [chord]] as const),
      ...commands.all.toReversed().map(({ id, keys = [] }) => [id, keys] as const),
    ];
    for (const chord of keyMap.chords) keyMap.unbind(chord);
    for (const [id, chords] of [
      ...Object.entries(this.choices.own),
      ...offered.filter(([id]) => !this.isChanged(id)),
    ]) {
      for (const chord of chords) if (commands.find(id) && !keyMap.commandFor(chord)) keyMap.bind(chord, id);
    }
  }
}
