import { SaxesParser } from 'saxes';
import { InputError, limitError, LIMITS } from '../../../drawing/limits';
import { SVG_LIMITS } from '../limits';
import { splitName } from '../namespaces';
import { Element, perLayout } from './element';
import { Entities, MARKUP_MARK } from './entities';
import { NameScope } from './names';

export interface XmlDocument {
  readonly root: Element;
  readonly size: number;
  /** The first element with each id. */
  readonly byId: ReadonlyMap<string, Element>;
  /** The elements that matter wherever they stand, by name. */
  readonly noted: Readonly<Record<Noted, readonly Element[]>>;
  /** How many attributes are event handlers. */
  readonly handlers: number;
  /** Whether any style names a blend mode. */
  readonly mayBlend: boolean;
}

type Noted = 'style' | 'image' | 'script' | 'use' | 'animate';

const NOTED = new Map<string, Noted>([
  ...(['style', 'image', 'script', 'use', 'animate'] as const).map((name) => [name, name] as const),
  ...['set', 'animateTransform', 'animateMotion', 'animateColor'].map((name) => [name, 'animate'] as const),
]);

/** White space between the children of these means nothing, and most of a file's white space is there. */
const CONTAINERS = new Set(['svg', 'g', 'defs', 'symbol', 'clipPath', 'mask', 'pattern', 'linearGradient', 'switch']);

/** Elements that are not groups nest a little deeper than groups may. */
const DEEPEST = LIMITS.nesting + 16;

const BLEND = 'mix-blend-mode';

const countHandlers = perLayout((names) => names.filter((name) => name.startsWith('on')).length);

export async function parseXml(pieces: AsyncIterable<string>): Promise<XmlDocument> {
  const parser = new SaxesParser();
  const builder = new TreeBuilder(new Entities(parser.ENTITIES));
  parser.on('doctype', (doctype) => builder.entities.declare(doctype));
  builder.listen(parser, 0);
  let isStarted = false;
  for await (let piece of pieces) {
    // XML forbids white space before the declaration, but pasted files often have some.
    if (!isStarted) piece = piece.replace(/^(\s+)<\?xml\s[^>]*>/, '$1');
    isStarted ||= piece !== '';
    builder.entities.allow(piece.length);
    parser.write(piece);
  }
  parser.close();
  return builder as XmlDocument;
}

interface Open {
  readonly element?: Element;
  readonly scope: NameScope;
  last?: Element;
}

class TreeBuilder {
  root?: Element;
  size = 0;
  handlers = 0;
  mayBlend = false;
  readonly byId = new Map<string, Element>();
  readonly noted: Record<Noted, Element[]> = { style: [], image: [], script: [], use: [], animate: [] };
  private readonly open: Open[] = [{ scope: new NameScope() }];

  constructor(readonly entities: Entities) {}

  listen(parser: SaxesParser, depth: number): void {
    let names: string[] = [];
    let values: string[] = [];
    parser.on('attribute', ({ name, value }) => {
      names.push(name);
      values.push(value);
      this.mayBlend ||= name === 'style' && value.includes(BLEND);
    });
    parser.on('opentag', ({ name }) => {
      this.start(name, names, values);
      names = [];
      values = [];
    });
    parser.on('closetag', () => this.open.pop());
    parser.on('text', (text) => this.addText(text, depth));
    parser.on('cdata', (text) => this.addText(text, depth));
    parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
      const place = depth > 0 ? 'in an entity of its DTD' : `at line ${parser.line}, column ${parser.column}`;
      throw new InputError(`The SVG file is not well-formed XML ${place}: ${cause}.`);
    });
  }

  private start(written: string, names: string[], values: string[]): void {
    if (this.open.length > DEEPEST) throw limitError('The depth of nested elements', LIMITS.nesting);
    if (++this.size > SVG_LIMITS.elements) throw limitError('The number of elements', SVG_LIMITS.elements);
    const outer = this.open[this.open.length - 1];
    const scope = outer.scope.enter(names, values);
    const element = new Element(scope.elementName(written), scope.layout(names), values, outer.element);
    if (!outer.element && element.name !== 'svg') throw notSvg(element.name);
    this.root ??= element;
    outer.element?.append(element);
    element.previous = outer.last;
    outer.last = element;
    this.open.push({ element, scope, last: undefined });

    const id = values[element.layout.places.get('id') ?? values.length];
    if (id && !this.byId.has(id)) this.byId.set(id, element);
    const noted = NOTED.get(element.name);
    if (noted) this.noted[noted].push(element);
    this.handlers += countHandlers(element);
  }

  private addText(text: string, depth: number): void {
    const { element } = this.open[this.open.length - 1];
    if (!element) return;
    this.mayBlend ||= element.name === 'style' && text.includes(BLEND);
    if (text.includes(MARKUP_MARK)) {
      text
        .split(MARKUP_MARK)
        .forEach((part, i) => (i % 2 ? this.addMarkup(part, depth + 1) : this.addText(part, depth)));
    } else if (!CONTAINERS.has(element.name)) element.append(text);
  }

  private addMarkup(entity: string, depth: number): void {
    if (depth > SVG_LIMITS.entityNesting) throw limitError('The depth of nested entities', SVG_LIMITS.entityNesting);
    const parser = new SaxesParser({ fragment: true });
    parser.ENTITIES = this.entities.table;
    this.listen(parser as SaxesParser, depth);
    parser.write(this.entities.markupOf(entity)).close();
  }
}

function notSvg(name: string): InputError {
  const [namespace, local] = splitName(name);
  const found = local === 'svg' ? `<svg> is in the namespace "${namespace}"` : `first element is <${local}>, not <svg>`;
  return new InputError(`This is not an SVG file: its ${found}.`);
}
