import type { CssNode, List, Selector as SelectorNode, StyleSheet } from 'css-tree';
import parse from 'css-tree/parser';
import { limitError } from '../../../base/errors';
import { getOrCreate } from '../../../base/maps';
import { SVG_LIMITS } from '../limits';
import type { XmlElement } from '../xml/element';
import type { XmlDocument } from '../xml/parse';
import { parseDeclarations, type Declaration } from './declarations';
import { classesOf, compileSelector, localName, type Selector } from './selector';

export interface Rule extends Selector {
  /** The position of this rule among all the rules. */
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

const NO_RULES: readonly Rule[] = [];

/** No drawing has a longer selector, and matching one would recurse too deeply. */
const MAX_SELECTOR_LENGTH = 2000;

/** The line of a declaration is looked for in this many characters of its rule. */
const MAX_SEARCHED = 2000;

/** All the `style` elements of a document. */
export class Sheet {
  readonly fontFaces: (readonly Declaration[])[] = [];
  imports = 0;
  animations = 0;
  comments = 0;
  /** The number of rules that are written, whether or not they apply, apart from `@font-face`. */
  ruleCount = 0;
  private readonly byKey = new Map<string, Rule[]>();
  private count = 0;
  private steps = 0;

  constructor(document: XmlDocument) {
    for (const element of document.noted.style) {
      if (!/^(text\/css)?$/i.test(element.get('type') ?? '') || !appliesOnScreen(element.get('media') ?? '')) continue;
      const { text } = element;
      element.fate = 'taken';
      const options = {
        positions: true,
        parseValue: false,
        parseAtrulePrelude: false,
        line: element.lineOf(),
        onComment: () => this.comments++,
      };
      this.addAll((parse(text, options) as StyleSheet).children, text);
    }
  }

  /** The rules that match, weakest first. */
  rulesFor(element: XmlElement): readonly Rule[] {
    if (this.count === 0) return NO_RULES;
    this.steps = Math.max(0, this.steps - SVG_LIMITS.selectorStepsPerElement);
    const keys = [
      '*',
      localName(element),
      `#${element.peek('id') ?? ''}`,
      ...classesOf(element).map((name) => `.${name}`),
    ];
    const rules: Rule[] = [];
    for (const key of keys) {
      for (const rule of this.byKey.get(key) ?? NO_RULES) if (rule.matches(element)) rules.push(rule);
    }
    return rules.sort((a, b) => a.specificity - b.specificity || a.order - b.order);
  }

  private addAll(nodes: List<CssNode>, text: string): void {
    const declarationsIn = ({ loc }: CssNode): Declaration[] =>
      parseDeclarations(text.slice(loc!.start.offset + 1, loc!.end.offset).replace(/}$/, ''));
    for (const node of nodes) {
      if (node.type !== 'Atrule' || node.name !== 'font-face') this.ruleCount++;
      if (node.type === 'Rule' && node.prelude.type === 'SelectorList') {
        const declarations = declarationsIn(node.block).map((item) => ({
          ...item,
          line: lineOf(item, node.block, text),
        }));
        for (const selector of node.prelude.children) this.add(selector as SelectorNode, declarations);
      } else if (node.type === 'Atrule') {
        const prelude = node.prelude?.type === 'Raw' ? node.prelude.value : '';
        if (node.name === 'import') this.imports++;
        if (node.name === 'keyframes') this.animations++;
        if (node.block && node.name === 'font-face') this.fontFaces.push(declarationsIn(node.block));
        const applies = node.name === 'layer' || (node.name === 'media' && appliesOnScreen(prelude));
        if (node.block && applies) this.addAll(node.block.children, text);
      }
    }
  }

  private add(node: SelectorNode, declarations: readonly Declaration[]): void {
    if (node.loc!.end.offset - node.loc!.start.offset > MAX_SELECTOR_LENGTH) return;
    const selector = compileSelector(node, () => {
      this.steps++;
      if (this.steps > SVG_LIMITS.selectorSteps) {
        throw limitError('The work of matching CSS selectors, in steps,', SVG_LIMITS.selectorSteps);
      }
    });
    const rules = getOrCreate(this.byKey, selector.key, () => []);
    rules.push({ ...selector, declarations, order: this.count });
    this.count++;
  }
}

/** The line of a declaration in `block`, or the block's first if it is not written as it was understood. */
function lineOf({ value }: Declaration, { loc }: CssNode, text: string): number {
  const written = text.slice(loc!.start.offset, Math.min(loc!.end.offset, loc!.start.offset + MAX_SEARCHED));
  const before = written.slice(0, Math.max(0, written.indexOf(value)));
  return loc!.start.line + before.split('\n').length - 1;
}

function appliesOnScreen(queries: string): boolean {
  const query = /^(only )?(all|screen)?( and )?(\(prefers-color-scheme: ?light\))?$/i;
  return queries.split(',').some((text) => query.test(text.trim()));
}
