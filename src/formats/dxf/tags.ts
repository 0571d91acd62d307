/**
 * A DXF file is a list of tags. Each is a group code, which says what the value means, and the value on the next line.
 * The numbers in the reader and the writer are these codes, as Autodesk's DXF reference lists them. The common ones are:
 *
 *     0  the type of a record         10, 20, 30  x, y and z of a point (11, 21, 31 of the next)
 *     1  text                         40 to 49    lengths and scales
 *     2  a name                       50 to 58    angles
 *     5  a handle (a record's id)     62, 420     an indexed colour, a true colour
 *     6  a line type                  70 to 79    flags and counts
 *     8  a layer                      330 to 369  the handles of other records
 *   100  the start of a subclass      1000 on     extended data, which programs attach
 */
import { InputError } from '../../base/errors';
import type { Point } from '../../geometry/point';
import { COMMENT } from './constants';
import { decodeCharacters } from './read/encoding';

export interface Point3 extends Point {
  readonly z: number;
}

/** A value that cannot be used. The entity that holds it is skipped, and the rest of the file is read. */
export class DamagedValue extends InputError {}

/** A run of group codes with their values. Where a code repeats, the getters give its first value. */
export class Tags {
  constructor(
    readonly codes: readonly number[],
    readonly values: readonly string[],
    /** The line of the file where the record starts, for messages. */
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

  /** Returns the value exactly as it is written. */
  text(code: number): string {
    return this.values[this.codes.indexOf(code)] ?? '';
  }

  /** Returns the value trimmed, and with its character escapes decoded. */
  name(code: number): string {
    return decodeCharacters(this.text(code).trim());
  }

  /** Returns the name in upper case, as a key for the tables, which ignore letter case. */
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

  /** Returns the tags before the first `code`, or all of them if there is none. */
  before(code: number): Tags {
    return this.has(code) ? this.slice(0, this.codes.indexOf(code)) : this;
  }

  /**
   * Returns the tags after the first `code` (with that `value`, if one is given). Without such a tag, they are empty.
   */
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
