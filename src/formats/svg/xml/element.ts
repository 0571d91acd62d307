import { getOrCreate } from '../../../base/maps';
import type { Attribute, Foreign } from '../../../model/shape';
import { XLINK_HREF } from '../namespaces';

/** XML cannot hold this character. */
const SEPARATOR = '\0';

/** The names of an element's attributes, which all elements with the same ones share. */
export class AttributeLayout {
  readonly indexes: ReadonlyMap<string, number>;

  constructor(readonly names: readonly string[]) {
    this.indexes = new Map(names.map((name, index) => [name, index]));
  }
}

/**
 * What became of an element: `taken` into the drawing, `carried` through as it is, or left out with a warning of its own.
 * One without a fate is listed as dropped.
 */
export type Fate = 'taken' | 'carried' | 'warned';

/** A small integer has bits for this many attributes. Reads of any further ones are kept in `readBeyondBits`. */
const MAX_READ_BITS = 30;
const readBeyondBits = new WeakMap<XmlElement, Set<number>>();

const NO_CHILDREN: readonly never[] = [];

// An element's attributes are read one after another, so the latest unpacked values are kept.
let unpackedText = '';
let unpacked: string[] = [''];

/** Does the work of `split`, which takes about twice as long over a few short values. */
function unpack(packed: string): string[] {
  const values: string[] = [];
  let start = 0;
  let end = packed.indexOf(SEPARATOR);
  while (end >= 0) {
    values.push(packed.slice(start, end));
    start = end + 1;
    end = packed.indexOf(SEPARATOR, start);
  }
  values.push(packed.slice(start));
  return values;
}

/** An XML element, kept small: a file can have millions. Its attributes' values share one string. */
export class XmlElement {
  private content?: (XmlElement | string)[];
  private readonly packed: string;
  /** The previous sibling element. */
  previous?: XmlElement;
  fate?: Fate = undefined;
  /** A bit for each attribute that the reader has asked for. */
  private read = 0;

  constructor(
    readonly name: string,
    readonly layout: AttributeLayout,
    values: readonly string[],
    readonly parent: XmlElement | undefined,
    /** The line of the start tag. For a tag of several lines, this lists the line of each attribute and then the last. */
    private readonly lines: number | readonly number[],
  ) {
    this.packed = values.join(SEPARATOR);
  }

  get children(): readonly (XmlElement | string)[] {
    return this.content ?? NO_CHILDREN;
  }

  get elements(): readonly XmlElement[] {
    return this.content?.filter((child) => typeof child !== 'string') ?? NO_CHILDREN;
  }

  get text(): string {
    return this.children.map((child) => (typeof child === 'string' ? child : child.text)).join('');
  }

  /** The attributes' values, in the order of the layout's names. */
  get values(): readonly string[] {
    if (unpackedText !== this.packed) {
      unpackedText = this.packed;
      unpacked = unpack(this.packed);
    }
    return unpacked;
  }

  /** The total length of the attributes' values. */
  get characters(): number {
    return this.packed.length;
  }

  get attributes(): Attribute[] {
    return this.layout.names.map((name, index) => [name, this.values[index]]);
  }

  get href(): string | undefined {
    return (this.get('href') ?? this.get(XLINK_HREF))?.trim();
  }

  get isWhollyRead(): boolean {
    const count = this.layout.names.length;
    return count <= MAX_READ_BITS && this.read === (1 << count) - 1;
  }

  /** The value of an attribute, which then counts as taken into the drawing. */
  get(name: string): string | undefined {
    const index = this.layout.indexes.get(name);
    if (index === undefined) return undefined;
    this.markRead(index);
    return this.values[index];
  }

  markRead(index: number): void {
    if (index < MAX_READ_BITS) this.read |= 1 << index;
    else getOrCreate(readBeyondBits, this, () => new Set()).add(index);
  }

  wasRead(index: number): boolean {
    if (index < MAX_READ_BITS) return (this.read & (1 << index)) !== 0;
    return readBeyondBits.get(this)?.has(index) ?? false;
  }

  /** The line of an attribute, or else that on which the start tag ends. */
  lineOf(name = ''): number {
    return typeof this.lines === 'number' ? this.lines : this.lines.at(this.layout.indexes.get(name) ?? -1)!;
  }

  /** Works like `get`, but does not mark the attribute as read. Use it for a value that is not kept. */
  peek(name: string): string | undefined {
    const index = this.layout.indexes.get(name);
    return index === undefined ? undefined : this.values[index];
  }

  child(name: string): XmlElement | undefined {
    return this.content?.find((child): child is XmlElement => typeof child !== 'string' && child.name === name);
  }

  append(child: XmlElement | string): void {
    if (this.content) this.content.push(child);
    else this.content = [child];
  }

  toForeign(): Foreign {
    const children = this.children.map((child) => (typeof child === 'string' ? child : child.toForeign()));
    return { name: this.name, attributes: this.attributes, children };
  }
}

/** Wraps a function of an element's attribute names so that it runs once for each layout. */
export function cachedPerLayout<T>(compute: (names: readonly string[]) => T): (element: XmlElement) => T {
  const results = new WeakMap<AttributeLayout, T>();
  // This runs for every element, so the usual case makes no closure.
  const store = (layout: AttributeLayout): T => getOrCreate(results, layout, () => compute(layout.names));
  return ({ layout }) => results.get(layout) ?? store(layout);
}
