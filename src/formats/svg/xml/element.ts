import type { Attribute, Foreign } from '../../../drawing/shape';
import { XLINK_HREF } from '../namespaces';

/** XML cannot hold this character. */
const SEPARATOR = '\0';

/** The names of an element's attributes, which all elements with the same ones share. */
export class Layout {
  readonly places: ReadonlyMap<string, number>;

  constructor(readonly names: readonly string[]) {
    this.places = new Map(names.map((name, place) => [name, place]));
  }
}

const NO_CHILDREN: readonly never[] = [];

let unpackedText = '';
let unpacked: string[] = [''];

/** `split` takes about twice as long over a few short values. */
function unpack(packed: string): string[] {
  const values: string[] = [];
  let start = 0;
  for (let end; (end = packed.indexOf(SEPARATOR, start)) >= 0; start = end + 1) values.push(packed.slice(start, end));
  values.push(packed.slice(start));
  return values;
}

/** An XML element, kept small: a file can have millions. Its attributes' values share one string. */
export class Element {
  private content?: (Element | string)[];
  private readonly packed: string;
  /** The element just before it in its parent. */
  previous?: Element;

  constructor(
    readonly name: string,
    readonly layout: Layout,
    values: readonly string[],
    readonly parent?: Element,
  ) {
    this.packed = values.join(SEPARATOR);
  }

  get children(): readonly (Element | string)[] {
    return this.content ?? NO_CHILDREN;
  }

  get elements(): readonly Element[] {
    return this.content?.filter((child) => typeof child !== 'string') ?? NO_CHILDREN;
  }

  get text(): string {
    return this.children.map((child) => (typeof child === 'string' ? child : child.text)).join('');
  }

  /** In the order of the layout's names. */
  get values(): readonly string[] {
    if (unpackedText !== this.packed) unpacked = unpack((unpackedText = this.packed));
    return unpacked;
  }

  /** The length of its attributes' values. */
  get characters(): number {
    return this.packed.length;
  }

  get attributes(): Attribute[] {
    return this.layout.names.map((name, place) => [name, this.values[place]]);
  }

  get href(): string | undefined {
    return (this.get('href') ?? this.get(XLINK_HREF))?.trim();
  }

  get(name: string): string | undefined {
    const place = this.layout.places.get(name);
    return place === undefined ? undefined : this.values[place];
  }

  child(name: string): Element | undefined {
    return this.content?.find((child): child is Element => typeof child !== 'string' && child.name === name);
  }

  append(child: Element | string): void {
    if (this.content) this.content.push(child);
    else this.content = [child];
  }

  toForeign(): Foreign {
    const children = this.children.map((child) => (typeof child === 'string' ? child : child.toForeign()));
    return { name: this.name, attributes: this.attributes, children };
  }
}

/** A function of a layout that is worked out once for each. */
export function perLayout<T>(compute: (names: readonly string[]) => T): (element: Element) => T {
  const results = new WeakMap<Layout, T>();
  return ({ layout }) => {
    let result = results.get(layout);
    if (result === undefined) results.set(layout, (result = compute(layout.names)));
    return result;
  };
}
