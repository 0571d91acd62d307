import { InputError } from '../../base/errors';
import type { Point } from '../../geometry/point';
import { decodeCharacters } from './read/encoding';

export interface Point3 extends Point {
  readonly z: number;
}

/** A value that cannot be used. It costs the entity that holds it, not the whole file. */
export class DamagedValue extends InputError {}

const COMMENT = 999;

/** A run of group codes with their values. Where a code repeats, the getters give its first value. */
export class Tags {
  constructor(
    readonly codes: readonly number[],
    readonly values: readonly string[],
    /** Of the record in the file, for messages. */
    readonly line: number,
  ) {}

  static parse(text: string, line: number): Tags {
    const lines = text.split('\n');
    const codes: number[] = [];
    const values: string[] = [];
    for (let i = 0; i + 1 < lines.length; i++) {
      const code = parseInt(lines[i]);
      if (Number.isNaN(code)) continue;
      let value = lines[++i];
      if (code === COMMENT) continue;
      while (value.endsWith('\r')) value = value.slice(0, -1);
      codes.push(code);
      values.push(value);
    }
    return new Tags(codes, values, line);
  }

  get length(): number {
    return this.codes.length;
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  /** Exactly as written. */
  text(code: number): string {
    return this.values[this.codes.indexOf(code)] ?? '';
  }

  name(code: number): string {
    return decodeCharacters(this.text(code).trim());
  }

  /** A name as tables know it: they ignore letter case. */
  key(code: number): string {
    return this.name(code).toUpperCase();
  }

  number(code: number, fallback = 0): number {
    const index = this.codes.indexOf(code);
    return index < 0 ? fallback : this.numberAt(index);
  }

  numbers(code: number): number[] {
    return this.indicesOf(code).map((index) => this.numberAt(index));
  }

  numberAt(index: number): number {
    const text = this.values[index];
    // Some programs write numbers as their user's language does.
    const value = Number(text) || Number(text.replace(',', '.'));
    if (Number.isFinite(value)) return value;
    throw new DamagedValue(`The record at line ${this.line} has "${text.trim().slice(0, 40)}" where a number belongs.`);
  }

  /** The point whose x has this code. */
  point(code: number): Point3 {
    return { x: this.number(code), y: this.number(code + 10), z: this.number(code + 20) };
  }

  points(code: number): Point[] {
    const ys = this.numbers(code + 10);
    return this.numbers(code).map((x, i) => ({ x, y: ys[i] ?? 0 }));
  }

  slice(start: number, end?: number): Tags {
    return new Tags(this.codes.slice(start, end), this.values.slice(start, end), this.line);
  }

  /** Up to the first `code`; everything if there is none. */
  before(code: number): Tags {
    return this.has(code) ? this.slice(0, this.codes.indexOf(code)) : this;
  }

  /** What follows the first `code`, or the first with that `value`; nothing if there is none. */
  after(code: number, value?: string): Tags {
    const index = this.indicesOf(code).find(
      (i) => value === undefined || this.values[i].trim().toUpperCase() === value,
    );
    return this.slice((index ?? this.length) + 1);
  }

  /** The runs that each start with `code`. */
  split(code: number): Tags[] {
    return this.indicesOf(code).map((start, i, starts) => this.slice(start, starts[i + 1]));
  }

  private indicesOf(code: number): number[] {
    const indices: number[] = [];
    for (let i = 0; i < this.codes.length; i++) if (this.codes[i] === code) indices.push(i);
    return indices;
  }
}

export const NO_TAGS = new Tags([], [], 0);
