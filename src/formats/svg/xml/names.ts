import { NAMESPACES, SVG_NAMESPACE } from '../namespaces';
import { AttributeLayout } from './element';

/** Reached from the root of a `NameScope` by an element's attribute names, as they are written. */
interface TrieNode {
  next?: Map<string, TrieNode>;
  layout?: AttributeLayout;
  declares?: boolean;
}

/** Older spellings, which real files still use. */
const RENAMED = new Map([['http://inkscape.sourceforge.net/DTD/sodipodi-0.dtd', NAMESPACES.sodipodi]]);

/** Turns prefixes into namespaces. A file that forgets to declare SVG's or a well-known one is understood. */
export class NameScope {
  private readonly root: TrieNode = {};
  private readonly elementNames = new Map<string, string>();
  private readonly inner = new Map<string, NameScope>();

  constructor(
    private readonly declared: ReadonlyMap<string, string> = new Map(Object.entries(NAMESPACES)),
    private readonly outer?: NameScope,
  ) {}

  /** The scope of an element in this one. */
  enter(names: readonly string[], values: readonly string[]): NameScope {
    if (!(this.trail(names).declares ??= names.some(isDeclaration))) return this;
    const declared = names.flatMap((name, i) => (isDeclaration(name) ? [[name.slice(6), values[i]] as const] : []));
    const key = declared.join('\0');
    if (!this.inner.has(key)) this.inner.set(key, new NameScope(new Map(declared), this));
    return this.inner.get(key)!;
  }

  layout(names: readonly string[]): AttributeLayout {
    return (this.trail(names).layout ??= new AttributeLayout(
      names.map((name) => (name.includes(':') ? this.resolve(name) : name)),
    ));
  }

  elementName(written: string): string {
    let name = this.elementNames.get(written);
    if (name === undefined) this.elementNames.set(written, (name = this.resolve(written)));
    return name;
  }

  private resolve(written: string): string {
    const colon = written.indexOf(':');
    const prefix = written.slice(0, Math.max(0, colon));
    const local = written.slice(colon + 1);
    const namespace = prefix === 'xmlns' ? 'http://www.w3.org/2000/xmlns/' : this.lookUp(prefix);
    return !namespace || namespace === SVG_NAMESPACE ? local : `{${RENAMED.get(namespace) ?? namespace}}${local}`;
  }

  private lookUp(prefix: string): string {
    return this.declared.get(prefix) ?? this.outer?.lookUp(prefix) ?? (prefix === 'svg' ? '' : prefix);
  }

  private trail(names: readonly string[]): TrieNode {
    let trail = this.root;
    for (const name of names) {
      let next = (trail.next ??= new Map()).get(name);
      if (!next) trail.next.set(name, (next = {}));
      trail = next;
    }
    return trail;
  }
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}
