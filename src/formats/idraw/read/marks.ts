import { InputError } from '../../../base/errors';

const MARK = /(?<!\S)%I(?!\S)/g;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** The file has ended in the middle of the drawing. */
export class CutShort extends Error {}

/** idraw never runs its PostScript. It reads the values that follow each `%I` mark, and so do we. */
export class MarkScanner {
  /** Where the last mark starts. */
  private start = 0;

  constructor(
    readonly text: string,
    /** Where the search for the next mark begins. */
    public at: number,
  ) {}

  /** Returns what follows the next mark, up to the one after. */
  next(): string {
    const from = this.enter();
    this.at = this.find(from);
    return this.text.slice(from, this.at);
  }

  /** Returns what `next` will return, without moving on. */
  peek(): string {
    const { start, at } = this;
    const segment = this.next();
    this.start = start;
    this.at = at;
    return segment;
  }

  /** Moves just past the next mark, and returns that place. Use it for values that may themselves hold a `%I`. */
  enter(): number {
    this.start = this.find(this.at);
    if (this.start === this.text.length) throw new CutShort();
    this.at = this.start + '%I'.length;
    return this.at;
  }

  /** Whether the last mark stood after a `Begin`, and so names a record rather than holding a value. */
  get beginsRecord(): boolean {
    return /Begin\s*$/.test(this.text.slice(Math.max(0, this.start - 16), this.start));
  }

  /** Where the line of the last mark ends. */
  get endOfLine(): number {
    const rest = /.*/y;
    rest.lastIndex = this.start;
    return this.start + (rest.exec(this.text)?.[0].length ?? 0);
  }

  /** Returns the first `count` numbers in `words`, or throws an error that names `what`. */
  require(words: readonly string[], count: number, what: string): number[] {
    const numbers = leadingNumbers(words);
    if (numbers.length < count) throw this.damage(`${what} needs ${count === 1 ? 'a number' : `${count} numbers`}`);
    return numbers.slice(0, count);
  }

  /**
   * Returns the error to throw for a fault at the last mark. A fault at the file's last mark means that it is cut
   * short.
   */
  damage(fault: string): Error {
    if (this.find(this.at) === this.text.length) return new CutShort();
    let line = 1;
    for (let at = this.text.indexOf('\n'); at >= 0 && at < this.start; at = this.text.indexOf('\n', at + 1)) line++;
    return new InputError(`The idraw file is damaged at line ${line}: ${fault}.`);
  }

  private find(from: number): number {
    MARK.lastIndex = from;
    return MARK.exec(this.text)?.index ?? this.text.length;
  }
}

/** Brackets are words of their own, since not every program sets them apart. */
export function wordsOf(segment: string): string[] {
  return segment.match(/[[\]<>]|[^\s[\]<>]+/g) ?? [];
}

export function firstWord(segment: string): string {
  return /\S+/.exec(segment)?.[0] ?? '';
}

export function leadingNumbers(words: readonly string[]): number[] {
  const end = words.findIndex((word) => !NUMBER.test(word) || !Number.isFinite(Number(word)));
  return (end < 0 ? words : words.slice(0, end)).map(Number);
}
