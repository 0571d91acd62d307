/**
 * What shapes share: paths, styles, text and images, each stored once and named by its index.
 * An index is never given to another entry, so one in a step stays good. Files and checkpoints drop what nothing uses.
 */
import { withRoom } from '../../base/arrays';
import { requireFinite } from '../../base/errors';
import { Signal } from '../../base/signal';

/** Value 0, and what stands in the place of a value that has been dropped. */
export const EMPTY_VALUE = '{}';

/** Quotes are escaped inside JSON strings, so this never matches a user's text. */
export const REFERENCE = /\{"([$#])":(\d+)\}/g;

/** A run of table entries, as sent to a worker or stored. */
export interface TableData {
  readonly numbers: Float64Array;
  /** Where each list ends in `numbers`. */
  readonly listEnds: Uint32Array;
  /** JSON, in which `{"$": n}` stands for value n and `{"#": n}` for list n. A value refers only to earlier ones. */
  readonly values: readonly string[];
}

/** The tables' own buffers, not copies. */
export interface TableState {
  readonly lists: { readonly numbers: Float64Array; readonly ends: Uint32Array };
  readonly values: readonly string[];
}

/** A value as its JSON holds it: a reference, or an object that may hold references. */
interface EncodedValue {
  $?: number;
  '#'?: number;
  [name: string]: unknown;
}

/** How far each table had grown at some moment. */
export interface TableMark {
  readonly lists: number;
  readonly values: number;
}

/** Lists of numbers in one buffer. List 0 is empty. */
export class ListTable {
  private numbers: Float64Array = new Float64Array(0);
  private ends: Uint32Array = new Uint32Array(1);
  private readonly byHash = new Map<number, number>();
  size = 1;

  get state(): TableState['lists'] {
    return { numbers: this.numbers.subarray(0, this.ends[this.size - 1]), ends: this.ends.subarray(0, this.size) };
  }

  set state({ numbers, ends }: TableState['lists']) {
    this.numbers = numbers;
    this.ends = ends;
    this.size = ends.length;
  }

  get(index: number): Float64Array {
    return this.numbers.subarray(index === 0 ? 0 : this.ends[index - 1], this.ends[index]);
  }

  add(list: Float64Array): number {
    if (list.length === 0) return 0;
    const hash = hashOf(list);
    const duplicate = this.byHash.get(hash);
    if (duplicate !== undefined && sameNumbers(this.get(duplicate), list)) return duplicate;
    requireFinite(list, 'A coordinate');
    this.append(list, [list.length]);
    this.byHash.set(hash, this.size - 1);
    return this.size - 1;
  }

  append(numbers: Float64Array, ends: ArrayLike<number>): void {
    const used = this.ends[this.size - 1];
    this.numbers = withRoom(this.numbers, used + numbers.length);
    this.numbers.set(numbers, used);
    this.ends = withRoom(this.ends, this.size + ends.length);
    for (let i = 0; i < ends.length; i++) this.ends[this.size++] = used + ends[i];
  }

  forgetDuplicates(): void {
    this.byHash.clear();
  }

  since(size: number): Pick<TableData, 'numbers' | 'listEnds'> {
    const start = this.ends[size - 1];
    return {
      numbers: this.numbers.slice(start, this.ends[this.size - 1]),
      listEnds: this.ends.slice(size, this.size).map((end) => end - start),
    };
  }
}

function hashOf(list: Float64Array): number {
  let hash = list.length;
  for (let i = 0; i < list.length; i++) hash = Math.imul(hash ^ (list[i] * 65521), 0x9e3779b1) ^ (hash >>> 15);
  // Thirty bits fit in a map key that needs no allocation.
  return hash >> 2;
}

function sameNumbers(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/**
 * Immutable plain objects, kept as JSON and parsed on first use. Value 0 is `{}`.
 * A nested object with a `type` field, or a nested `Float64Array`, gets an entry of its own and so is shared too.
 */
export class ValueTable {
  /** Emitted after `dropFrom`, with the first index that was dropped. */
  readonly dropped = new Signal<[number]>();
  private readonly texts: string[] = [EMPTY_VALUE];
  /** Each value is parsed into one object for good, since fonts and images are loaded for that object. */
  private readonly objects: (object | undefined)[] = [undefined];
  /** Those of `objects` that `byIdentity` knows. */
  private readonly parsed: (object | undefined)[] = [undefined];
  private byText = new Map<string, number>([[EMPTY_VALUE, 0]]);
  private byIdentity = new WeakMap<object, number>();

  constructor(private readonly lists: ListTable) {}

  get size(): number {
    return this.texts.length;
  }

  get<T extends object>(index: number): T {
    return (this.parsed[index] ?? this.parse(index)) as T;
  }

  add(value: object | undefined): number {
    if (value === undefined) return 0;
    let index = this.byIdentity.get(value);
    if (index !== undefined && !this.isDropped(index)) return index;
    const text = JSON.stringify(this.withReferences(value));
    index = this.byText.get(text);
    if (index === undefined) {
      index = this.size;
      this.append([text]);
      this.byText.set(text, index);
    }
    this.byIdentity.set(value, index);
    return index;
  }

  append(texts: readonly string[]): void {
    for (const text of texts) {
      this.texts.push(text);
      this.objects.push(undefined);
      this.parsed.push(undefined);
    }
  }

  /** Empties the values from `first` on, which nothing may refer to any more. */
  dropFrom(first: number): void {
    for (let index = first; index < this.size; index++) {
      if (this.byText.get(this.texts[index]) === index) this.byText.delete(this.texts[index]);
      this.texts[index] = EMPTY_VALUE;
      this.objects[index] = undefined;
      this.parsed[index] = undefined;
    }
    this.dropped.emit(first);
  }

  forgetDuplicates(): void {
    this.byText = new Map([[EMPTY_VALUE, 0]]);
    this.byIdentity = new WeakMap();
    this.parsed.fill(undefined);
  }

  since(size: number): string[] {
    return this.texts.slice(size);
  }

  private isDropped(index: number): boolean {
    return index > 0 && this.texts[index] === EMPTY_VALUE;
  }

  /** A copy in which references stand for what is shared. A replacer would do it too, at several times the cost. */
  private withReferences(value: object): object {
    if (Array.isArray(value)) return value.map((part) => this.encode(part));
    const copy: Record<string, unknown> = { ...value };
    for (const name in copy) copy[name] = this.encode(copy[name]);
    return copy;
  }

  private encode(part: unknown): unknown {
    if (typeof part === 'number') requireFinite([part], 'A length');
    if (typeof part !== 'object' || part === null) return part;
    if (part instanceof Float64Array) return { '#': this.lists.add(part) };
    return 'type' in part ? { $: this.add(part) } : this.withReferences(part);
  }

  private parse(index: number): object {
    const fresh = this.resolve(JSON.parse(this.texts[index]) as EncodedValue);
    const value = this.objects[index] ?? fresh;
    this.objects[index] = value;
    this.parsed[index] = value;
    this.byIdentity.set(value, index);
    return value;
  }

  /** Replaces the references in `value`. A reviver would do it too, at several times the cost. */
  private resolve(value: EncodedValue): object {
    if (value.$ !== undefined) return this.get(value.$);
    if (value['#'] !== undefined) return this.lists.get(value['#']);
    for (const name of Object.keys(value)) {
      const part = value[name];
      if (typeof part === 'object' && part !== null) value[name] = this.resolve(part as EncodedValue);
    }
    return value;
  }
}

export class Tables {
  readonly lists = new ListTable();
  readonly values = new ValueTable(this.lists);

  get state(): TableState {
    return { lists: this.lists.state, values: this.values.since(1) };
  }

  /** Takes over other tables' buffers. These tables must still be empty. */
  set state({ lists, values }: TableState) {
    this.lists.state = lists;
    this.values.append(values);
  }

  mark(): TableMark {
    return { lists: this.lists.size, values: this.values.size };
  }

  /** From now on, adding an entry reuses an older one only if that has been read since. So what is unused stays unused. */
  forgetDuplicates(): void {
    this.lists.forgetDuplicates();
    this.values.forgetDuplicates();
  }

  /** The entries added after `mark`; without one, all but the two entries numbered 0. */
  since(mark: TableMark = { lists: 1, values: 1 }): TableData {
    return { ...this.lists.since(mark.lists), values: this.values.since(mark.values) };
  }

  append(data: TableData): void {
    this.lists.append(data.numbers, data.listEnds);
    this.values.append(data.values);
  }
}
