import { SaxesParser } from 'saxes';
import { InputError, limitError } from '../../../base/errors';
import { LIMITS } from '../../../model/limits';
import { SVG_LIMITS } from '../limits';
import { splitName } from '../namespaces';
import { XmlElement, cachedPerLayout } from './element';
import { Entities, MARKUP_MARK } from './entities';
import { causeIn, ParserFeeder, malformed, type OpenTag } from './errors';
import { NameScope } from './names';

export interface XmlDocument {
  readonly root: XmlElement;
  /** The number of elements. */
  readonly size: number;
  /** The first element with each id. */
  readonly byId: ReadonlyMap<string, XmlElement>;
  /** The elements that matter wherever they stand, by name. */
  readonly noted: Readonly<Record<Noted, readonly XmlElement[]>>;
  /** How many attributes are event handlers. */
  readonly handlers: number;
  /** Whether any style names a blend mode. */
  readonly mayBlend: boolean;
  readonly skipped: Skipped;
}

/** Counts what the file has and the tree leaves out. */
interface Skipped {
  comments: number;
  doctypes: number;
  /** Text where none is drawn. */
  texts: number;
  /** The targets of processing instructions. */
  readonly instructions: string[];
}

type Noted = 'style' | 'image' | 'script' | 'use' | 'animate';

const NOTED = new Map<string, Noted>([
  ...(['style', 'image', 'script', 'use', 'animate'] as const).map((name) => [name, name] as const),
  ...['set', 'animateTransform', 'animateMotion', 'animateColor'].map((name) => [name, 'animate'] as const),
]);

/** White space between the children of these means nothing, and most of a file's white space is there. */
const CONTAINERS = new Set(['svg', 'g', 'defs', 'symbol', 'clipPath', 'mask', 'pattern', 'linearGradient', 'switch']);

/** Elements that are not groups nest a little deeper than groups may. */
const MAX_DEPTH = LIMITS.nesting + 16;

const BLEND = 'mix-blend-mode';

const countHandlers = cachedPerLayout((names) => names.filter((name) => name.startsWith('on')).length);

/**
 * Each handler adds a property to the parser. With more than seven, V8 turns a plain one into a dictionary, and reading
 * takes twice as long. It gives the instances of a subclass room for more.
 */
class RoomyParser extends SaxesParser {}

/** A document that is embedded in another gives `hostLine` as the line of all its elements. */
export async function parseXml(pieces: AsyncIterable<string>, hostLine?: number): Promise<XmlDocument> {
  const parser = new RoomyParser();
  const feeder = new ParserFeeder(parser);
  const builder = new TreeBuilder(new Entities(parser.ENTITIES), feeder, () => hostLine ?? parser.line);
  parser.on('doctype', (doctype) => {
    builder.entities.declare(doctype);
    builder.skipped.doctypes++;
    feeder.endLiteral();
  });
  builder.listen(parser, 0);
  let isStarted = false;
  for await (let piece of pieces) {
    // XML forbids white space before the declaration, but pasted files often have some.
    if (!isStarted) piece = piece.replace(/^(\s+)<\?xml\s[^>]*>/, '$1');
    isStarted ||= piece !== '';
    builder.entities.allow(piece.length);
    feeder.write(piece);
  }
  feeder.close();
  return builder as XmlDocument;
}

interface OpenElement {
  readonly element?: XmlElement;
  readonly tag?: OpenTag;
  readonly scope: NameScope;
  last?: XmlElement;
}

class TreeBuilder {
  root?: XmlElement;
  size = 0;
  handlers = 0;
  mayBlend = false;
  readonly byId = new Map<string, XmlElement>();
  readonly noted: Record<Noted, XmlElement[]> = { style: [], image: [], script: [], use: [], animate: [] };
  private readonly open: OpenElement[] = [{ scope: new NameScope() }];
  readonly skipped: Skipped = { comments: 0, doctypes: 0, texts: 0, instructions: [] };

  constructor(
    readonly entities: Entities,
    private readonly feeder: ParserFeeder,
    private readonly currentLine: () => number,
  ) {}

  /** Builds the tree from the events of `parser`. `depth` counts the entities whose markup is being read. */
  listen(parser: SaxesParser, depth: number): void {
    let names: string[] = [];
    let values: string[] = [];
    let starting: OpenTag | undefined;
    let closed: OpenTag | undefined;
    const lines: number[] = [];
    parser.on('opentagstart', ({ name }) => {
      // The parser has read one character past the name, which may be a line break.
      starting = { name, line: parser.column === 0 ? parser.line - 1 : parser.line };
    });
    parser.on('attribute', ({ name, value }) => {
      lines[names.length] = this.currentLine();
      names.push(name);
      values.push(value);
      if (name !== 'style') return;
      this.mayBlend ||= value.includes(BLEND);
      if (value.includes('/*')) this.skipped.comments++;
    });
    parser.on('opentag', () => {
      const line = this.currentLine();
      const isOnOneLine = names.length === 0 || lines[0] === line;
      this.start(starting!, names, values, isOnOneLine ? line : [...lines.slice(0, names.length), line]);
      starting = undefined;
      names = [];
      values = [];
    });
    parser.on('closetag', () => {
      closed = this.open.pop()!.tag;
    });
    parser.on('text', (text) => this.addText(text, depth));
    parser.on('cdata', (text) => {
      this.addText(text, depth);
      this.feeder.endLiteral();
    });
    parser.on('comment', () => {
      this.skipped.comments++;
      this.feeder.endLiteral();
    });
    parser.on('processinginstruction', ({ target }) => {
      this.skipped.instructions.push(target);
      this.feeder.endLiteral();
    });
    parser.on('error', ({ message }) => {
      if (depth > 0) throw malformed('in an entity of its DTD', causeIn(message));
      throw this.feeder.explain(message, { starting, closed, innermost: this.open.at(-1)?.tag });
    });
  }

  private start(tag: OpenTag, names: string[], values: string[], lines: number | number[]): void {
    if (this.open.length > MAX_DEPTH) throw limitError('The depth of nested elements', LIMITS.nesting);
    this.size++;
    if (this.size > SVG_LIMITS.elements) throw limitError('The number of elements', SVG_LIMITS.elements);
    const outer = this.open[this.open.length - 1];
    const scope = outer.scope.enter(names, values);
    const element = new XmlElement(scope.elementName(tag.name), scope.layout(names), values, outer.element, lines);
    if (!outer.element && element.name !== 'svg') throw notSvg(element.name);
    this.root ??= element;
    outer.element?.append(element);
    element.previous = outer.last;
    outer.last = element;
    this.open.push({ element, tag, scope, last: undefined });

    const idIndex = element.layout.indexes.get('id');
    const id = idIndex === undefined ? undefined : values[idIndex];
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
      // Every second part is the name of an entity.
      text.split(MARKUP_MARK).forEach((part, i) => {
        if (i % 2 === 1) this.addMarkup(part, depth + 1);
        else this.addText(part, depth);
      });
    } else if (!CONTAINERS.has(element.name)) {
      element.append(text);
    } else if (text.trim()) {
      this.skipped.texts++;
    }
  }

  private addMarkup(entity: string, depth: number): void {
    if (depth > SVG_LIMITS.entityNesting) throw limitError('The depth of nested entities', SVG_LIMITS.entityNesting);
    const parser = new SaxesParser({ fragment: true });
    parser.ENTITIES = this.entities.table;
    this.listen(parser, depth);
    parser.write(this.entities.markupOf(entity)).close();
  }
}

function notSvg(name: string): InputError {
  const [namespace, local] = splitName(name);
  const found = local === 'svg' ? `<svg> is in the namespace "${namespace}"` : `first element is <${local}>, not <svg>`;
  return new InputError(`This is not an SVG file: its ${found}.`);
}
