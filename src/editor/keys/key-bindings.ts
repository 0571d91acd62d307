import * as v from 'valibot';
import type { Workspace } from '../workspace';
import { IDRAW_KEYS } from './idraw-keys';
import { isBindable, KeyMap } from './key-map';

const PRESETS = { plumbdraw: {}, idraw: IDRAW_KEYS } satisfies Record<string, Readonly<Record<string, string>>>;

export type Preset = keyof typeof PRESETS;

const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

/** The stored form of the user's choices. `own` has all the keys of each command that the user has changed, by its id. */
const STORED = v.object({
  preset: v.picklist(PRESET_NAMES),
  own: v.record(v.string(), v.array(v.pipe(v.string(), v.check(isBindable)))),
});

type Choices = v.InferOutput<typeof STORED>;

/** The user's choice of keys, laid over the actions' own. At each change it gives the editors a new key map. */
export class KeyBindings {
  /** Whether the last change will outlast the page. */
  isRemembered = true;
  private choices: Choices = { preset: 'plumbdraw', own: {} };

  /** `storage` is a function, since a browser may throw as soon as `localStorage` is read. */
  constructor(
    private readonly workspace: Pick<Workspace, 'actions' | 'setKeyMap'>,
    private readonly storage: () => Pick<Storage, 'getItem' | 'setItem'>,
    private readonly key = 'plumbdraw.keys',
  ) {}

  get preset(): Preset {
    return this.choices.preset;
  }

  /** Applies the stored choices. Call it once the actions are registered. */
  restore(): void {
    try {
      this.choices = v.parse(STORED, JSON.parse(this.storage().getItem(this.key) ?? ''));
    } catch {
      // With nothing readable stored, the actions' own keys stand.
      return;
    }
    this.workspace.setKeyMap(this.buildKeyMap());
  }

  choosePreset(preset: Preset): void {
    this.change({ ...this.choices, preset });
  }

  isChanged(id: string): boolean {
    return Object.hasOwn(this.choices.own, id);
  }

  /** Gives a command exactly these keys. Whichever commands had them lose them. */
  set(id: string, chords: readonly string[]): void {
    const others = Object.entries(this.choices.own).map(([other, keys]): [string, string[]] => [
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

  private change(choices: Choices): void {
    this.choices = choices;
    this.workspace.setKeyMap(this.buildKeyMap());
    try {
      this.storage().setItem(this.key, JSON.stringify(choices));
      this.isRemembered = true;
    } catch {
      this.isRemembered = false;
    }
  }

  /** The first to ask for a key gets it: the user, then the preset, then the actions, latest first. */
  private buildKeyMap(): KeyMap {
    const { actions } = this.workspace;
    const keyMap = new KeyMap();
    const bindFreeKeys = (id: string, chords: readonly string[]): void => {
      if (!actions.find(id)) return;
      for (const chord of chords) {
        if (!keyMap.commandFor(chord)) keyMap.bind(chord, id);
      }
    };
    for (const [id, chords] of Object.entries(this.choices.own)) bindFreeKeys(id, chords);
    for (const [id, chord] of Object.entries(PRESETS[this.preset])) {
      if (!this.isChanged(id)) bindFreeKeys(id, [chord]);
    }
    for (const { id, keys = [] } of actions.all.toReversed()) {
      if (!this.isChanged(id)) bindFreeKeys(id, keys);
    }
    return keyMap;
  }
}
