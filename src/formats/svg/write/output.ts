import { getOrCreate } from '../../../base/maps';
import type { Path } from '../../../geometry/paths/path';
import type { Geometry } from '../../../model/kinds';
import type { Foreign, ShapeTree } from '../../../model/shape';
import type { Style } from '../../../model/style';
import type { Typeface } from '../../../model/text/typeface';
import { NAMESPACES, splitName, XLINK_HREF } from '../namespaces';
import { sanitize } from '../sanitize';
import { element, escape, pathData, type Attributes } from './markup';

const PREFIXES = new Map<string, string>(Object.entries(NAMESPACES).map(([prefix, namespace]) => [namespace, prefix]));

/** Clips, masks, patterns and markers hold shapes. Their writers recurse through these, and so need not import them. */
interface ShapeWriters {
  readonly treeMarkup: (shapeTree: ShapeTree, output: Output) => string;
  readonly geometryMarkup: (geometry: Geometry, attributes: string, content: string, output: Output) => string;
}

/** What the parts of one SVG file share: ids, definitions, namespaces and fonts. */
export class Output {
  readonly definitions: string[] = [];
  readonly typefaces = new Set<Typeface>();
  /** Each style's attributes, as markup. */
  readonly styles = new WeakMap<Style, string>();
  private readonly ids = new Set<string>();
  private readonly defined = new Map<object, string>();
  private readonly prefixes = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  /** `reserved` holds the shapes' own ids, which generated ids must avoid. */
  constructor(
    private readonly reserved: ReadonlySet<string>,
    readonly writers: ShapeWriters,
  ) {}

  get namespaces(): Attributes {
    const declared = [...this.prefixes].filter(([, prefix]) => prefix !== 'xml');
    return Object.fromEntries(declared.map(([namespace, prefix]) => [`xmlns:${prefix}`, namespace]));
  }

  /** Returns `name` as an id, or a numbered version of it if that id is taken. */
  claim(name: string): string {
    if (this.ids.has(name)) return this.generateId(name);
    this.ids.add(name);
    return name;
  }

  /** Returns the id of the definition of `value`. The first time, `write` gives the definition's markup. */
  define(value: object, stem: string, write: (id: string) => string): string {
    const known = this.defined.get(value);
    if (known) return known;
    const id = this.generateId(stem);
    this.defined.set(value, id);
    this.definitions.push(write(id));
    return id;
  }

  /** The attribute that refers to a definition of `path`. */
  referenceTo(path: Path): Attributes {
    const id = this.define(path, 'path', (id) => element('path', { id, d: pathData(path) }));
    return { [this.prefixed(XLINK_HREF)]: `#${id}` };
  }

  /** Turns `{namespace}name` into `prefix:name`, and notes that the namespace must be declared. */
  prefixed(name: string): string {
    const [namespace, local] = splitName(name);
    if (!namespace) return local;
    const prefix = getOrCreate(this.prefixes, namespace, () => PREFIXES.get(namespace) ?? `ns${this.prefixes.size}`);
    return `${prefix}:${local}`;
  }

  /**
   * Writes an element that was carried through from a file, with `added` overriding its own attributes.
   * The element is sanitised again here, since a drawing can come from anywhere.
   */
  foreign(carried: Foreign, added: Attributes = {}): string {
    const safe = sanitize(carried);
    return safe ? this.foreignMarkup(safe, added) : '';
  }

  private foreignMarkup({ name, attributes, children }: Foreign, added: Attributes): string {
    const own = attributes.map(
      ([key, value]) => [this.prefixed(key), key === 'id' ? this.claim(value) : value] as const,
    );
    const content = children.map((child) =>
      typeof child === 'string' ? textOf(child) : this.foreignMarkup(child, {}),
    );
    return element(this.prefixed(name), { ...Object.fromEntries(own), ...added }, content.join(''));
  }

  private generateId(stem: string): string {
    let count = this.counts.get(stem) ?? 0;
    let id: string;
    do {
      count++;
      id = `${stem}-${count}`;
    } while (this.ids.has(id) || this.reserved.has(id));
    this.counts.set(stem, count);
    this.ids.add(id);
    return id;
  }
}

/** The line breaks that only indent the markup stay as they are. */
function textOf(text: string): string {
  return /^[ \n]*$/.test(text) ? text : escape(text);
}
