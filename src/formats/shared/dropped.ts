import { getOrCreate } from '../../base/maps';

/** A file can invent any number of names, of any length. No real one comes near these. */
const MAX_NAMES = 500;
const MAX_NAME_LENGTH = 60;

/** Counts what a file holds and a rewrite would lose, for `ReadResult.dropped`. */
export class Dropped {
  /** For each kind of loss, the count of each name. */
  private readonly kinds = new Map<string, Map<string, number>>();
  private readonly statements: string[] = [];

  /** `kind` is a sentence without its full stop. The `name`s of one kind are listed after it. */
  note(kind: string, name = '', count = 1): void {
    if (count <= 0) return;
    const names = getOrCreate(this.kinds, kind, () => new Map<string, number>());
    const key = names.size < MAX_NAMES || names.has(name) ? name : 'others';
    names.set(key, (names.get(key) ?? 0) + count);
  }

  /** Adds a whole sentence. Use it for what holds of the entire file, and so has no count. */
  state(sentence: string): void {
    this.statements.push(sentence);
  }

  get sentences(): string[] {
    const counted = [...this.kinds].map(([kind, names]) => {
      const items = [...names].map(([name, count]) => `${shortened(name)} (${count.toLocaleString('en')})`);
      return names.size === 1 && names.has('') ? `${kind}${items[0]}.` : `${kind}: ${items.join(', ')}.`;
    });
    return [...counted, ...this.statements];
  }
}

/** Text from a file, cut to a length that suits a message. */
export function shortened(text: string): string {
  return text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH)}…` : text;
}
