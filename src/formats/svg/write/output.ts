import type { Path } from '../../../geometry/paths/path';
import type { Foreign } from '../../../model/shape';
import type { Style } from '../../../model/style';
import type { Typeface } from '../../../model/text/typeface';
import { sanitize } from '../harmless';
import { NAMESPACES, splitName, XLINK_HREF } from '../namespaces';
import { attributeText, element, escape, pathData, type Attributes } from './markup';

const PREFIXES = new Map<string, string>(Object.entries(NAMESPACES).map(([prefix, namespace]) => [namespace, prefix]));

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

  /** `reserved` are the shapes' own ids, which made-up ones must leave to them. */
  constructor(private readonly reserved: ReadonlySet<string>) {}

  get namespaces(): Attributes {
    const declared = [...this.prefixes].filter(([, prefix]) => prefix !== 'xml');
    return Object.fromEntries(declared.map(([namespace, prefix]) => [`xmlns:${prefix}`, namespace]));
  }

  /** A shape's own id, or for a copy of it a numbered one. */
  claim(name: string): string {
    if (this.ids.has(name)) return this.generateId(name);
    this.ids.add(name);
    return name;
  }

  /** The id of the definition of `value`, which `write` gives the first time. */
  define(value: object, stem: string, write: (id: string) => string): string {
    let id = this.defined.get(value);
    if (id) return id;
    this.defined.set(value, (id = this.generateId(stem)));
    this.definitions.push(write(id));
    return id;
  }

  /** The attribute that refers to a definition of `path`. */
  referenceTo(path: Path): Attributes {
    const id = this.define(path, 'path', (id) => element('path', { id, d: pathData(path) }));
    return { [this.prefixed(XLINK_HREF)]: `#${id}` };
  }

  /** `{namespace}name` with a prefix. */
  prefixed(name: string): string {
    const [namespace, local] = splitName(name);
    if (!namespace) return local;
    if (!this.prefixes.has(namespace)) {
      this.prefixes.set(namespace, PREFIXES.get(namespace) ?? `ns${this.prefixes.size}`);
    }
    return `${this.prefixes.get(namespace)}:${local}`;
  }

  /** It is made harmless here too, since a drawing can come from anywhere. `added` overrides its own attributes. */
  foreign(carried: Foreign, added: Attributes = {}): string {
    const write = ({ name, attributes, children }: Foreign, extra: Attributes): string => {
      const own = attributes.map(([key, value]) => [this.prefixed(key), key === 'id' ? this.claim(value) : value]);
      const content = children.map((child) => (typeof child === 'string' ? textOf(child) : write(child, {})));
      return element(this.prefixed(name), attributeText({ ...Object.fromEntries(own), ...extra }), content.join(''));
    };
    const safe = sanitize(carried);
    return safe ? write(safe, added) : '';
  }

  private generateId(stem: string): string {
    let count = this.counts.get(stem) ?? 0;
    let id: string;
    do id = `${stem}-${++count}`;
    while (this.ids.has(id) || this.reserved.has(id));
    this.counts.set(stem, count);
    this.ids.add(id);
    return id;
  }
}

/** The line breaks that only indent the markup stay as they are. */
function textOf(text: string): string {
  return /^[ \n]*$/.test(text) ? text : escape(text);
}
