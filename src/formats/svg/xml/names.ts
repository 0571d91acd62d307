import { getOrCreate } from '../../../base/maps';
import { NAMESPACES, SVG_NAMESPACE } from '../namespaces';
import { AttributeLayout } from './element';

/** A node in a trie of attribute names, as they are written. It caches what follows from the names that lead to it. */
interface TrieNode {
  next?: Map<string, TrieNode>;
  layout?: AttributeLayout;
  declaresNamespace?: boolean;
}

function emptyTrieNode(): TrieNode {
  return {};
}

/** Older spellings of namespaces, which real files still use. */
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

  /** Returns the scope of an element with these attributes, which is this one unless they declare a namespace. */
  enter(names: readonly string[], values: readonly string[]): NameScope {
    const trieNode = this.trieNodeFor(names);
    trieNode.declaresNamespace ??= names.some(isDeclaration);
    return trieNode.declaresNamespace ? this.innerScope(names, values) : this;
  }

  layout(names: readonly string[]): AttributeLayout {
    const trieNode = this.trieNodeFor(names);
    trieNode.layout ??= new AttributeLayout(names.map((name) => (name.includes(':') ? this.resolve(name) : name)));
    return trieNode.layout;
  }

  elementName(written: string): string {
    return getOrCreate(this.elementNames, written, () => this.resolve(written));
  }

  private innerScope(names: readonly string[], values: readonly string[]): NameScope {
    const declared: [prefix: string, namespace: string][] = [];
    names.forEach((name, i) => {
      if (isDeclaration(name)) declared.push([name.slice('xmlns:'.length), values[i]]);
    });
    return getOrCreate(this.inner, declared.join('\0'), () => new NameScope(new Map(declared), this));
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

  private trieNodeFor(names: readonly string[]): TrieNode {
    let trieNode = this.root;
    for (const name of names) {
      trieNode.next ??= new Map<string, TrieNode>();
      trieNode = getOrCreate(trieNode.next, name, emptyTrieNode);
    }
    return trieNode;
  }
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}
