/** Compiles CSS selectors into functions that test an element. */
import type { AttributeSelector, CssNode, PseudoClassSelector, Selector as SelectorNode } from 'css-tree';
import { ident } from 'css-tree/utils';
import { getOrCreate } from '../../../base/maps';
import { splitName } from '../namespaces';
import type { XmlElement } from '../xml/element';

type Test = (element: XmlElement) => boolean;

export interface Selector {
  readonly matches: Test;
  readonly specificity: number;
  /** An `#id`, `.class` or name that every match has, by which rules are indexed. It is `*` if there is none. */
  readonly key: string;
}

const ID_SPECIFICITY = 1 << 20;
const CLASS_SPECIFICITY = 1 << 10;
const TYPE_SPECIFICITY = 1;

/** Attribute selectors and pseudo-classes have no key, and weigh as much as a class. */
function unkeyed(matches: Test, specificity = CLASS_SPECIFICITY): Selector {
  return { matches, specificity, key: '*' };
}

const NEVER = unkeyed(() => false);

export function classesOf(element: XmlElement): string[] {
  return element.peek('class')?.split(/\s+/) ?? [];
}

export function localName({ name }: XmlElement): string {
  return name[0] === '{' ? splitName(name)[1] : name;
}

/** `step` is called for each bit of work in matching, so that the caller can put an end to it. */
export function compileSelector(node: SelectorNode, step: () => void): Selector {
  let matches: Test = () => {
    step();
    return true;
  };
  let specificity = 0;
  let keyed: Selector | undefined;
  for (const part of node.children) {
    const before = matches;
    if (part.type === 'Combinator') {
      matches = related(part.name, before, step);
      keyed = undefined;
      continue;
    }
    const simple = compileSimple(part, step);
    matches = (element) => {
      step();
      return simple.matches(element) && before(element);
    };
    specificity += simple.specificity;
    if (simple.key !== '*' && simple.specificity > (keyed?.specificity ?? 0)) keyed = simple;
  }
  return { matches, specificity, key: keyed?.key ?? '*' };
}

function related(combinator: string, test: Test, step: () => void): Test {
  const link = combinator === '+' || combinator === '~' ? 'previous' : 'parent';
  const onlyNearest = combinator === '+' || combinator === '>';
  return (element) => {
    for (let other = element[link]; other; other = onlyNearest ? undefined : other[link]) {
      step();
      if (test(other)) return true;
    }
    return false;
  };
}

function compileSimple(node: CssNode, step: () => void): Selector {
  const name = 'name' in node && typeof node.name === 'string' ? ident.decode(node.name) : '';
  switch (node.type) {
    case 'IdSelector':
      return { matches: (element) => element.peek('id') === name, specificity: ID_SPECIFICITY, key: `#${name}` };
    case 'ClassSelector':
      return {
        matches: (element) => classesOf(element).includes(name),
        specificity: CLASS_SPECIFICITY,
        key: `.${name}`,
      };
    case 'TypeSelector': {
      const key = name.slice(name.indexOf('|') + 1);
      if (key === '*') return unkeyed(() => true, 0);
      return { matches: (element) => localName(element) === key, specificity: TYPE_SPECIFICITY, key };
    }
    case 'AttributeSelector':
      return unkeyed(attributeTest(node));
    case 'PseudoClassSelector':
      return compilePseudoClass(node, step);
    default:
      return NEVER;
  }
}

function attributeTest({ name, matcher, value, flags }: AttributeSelector): Test {
  const fold = (text: string): string => (flags === 'i' ? text.toLowerCase() : text);
  const wanted = fold(value?.type === 'String' ? value.value : (value?.name ?? ''));
  const tests: Record<string, (text: string) => boolean> = {
    '=': (text) => text === wanted,
    '~=': (text) => text.split(/\s+/).includes(wanted),
    '|=': (text) => text === wanted || text.startsWith(`${wanted}-`),
    '^=': (text) => wanted !== '' && text.startsWith(wanted),
    '$=': (text) => wanted !== '' && text.endsWith(wanted),
    '*=': (text) => wanted !== '' && text.includes(wanted),
  };
  return (element) => {
    const text = element.peek(name.name);
    return text !== undefined && (!matcher || tests[matcher](fold(text)));
  };
}

function compilePseudoClass({ name, children }: PseudoClassSelector, step: () => void): Selector {
  const argument = children?.first;
  if (argument?.type === 'SelectorList' && ['not', 'is', 'where'].includes(name)) {
    const options = argument.children.toArray().map((option) => compileSelector(option as SelectorNode, step));
    const highest = options.reduce((max, option) => Math.max(max, option.specificity), 0);
    const matchesAny: Test = (element) => options.some(({ matches }) => matches(element));
    if (name === 'not') return unkeyed((element) => !matchesAny(element), highest);
    return unkeyed(matchesAny, name === 'where' ? 0 : highest);
  }
  if (name === 'root') return unkeyed((element) => !element.parent);
  if (name === 'link' || name === 'any-link') return unkeyed((element) => element.name === 'a');

  const [, which, among] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? [];
  if (!which) return NEVER;
  const [a, b] = argument?.type === 'Nth' ? coefficients(argument.nth) : [0, 1];
  const isInSeries = (n: number): boolean => (a === 0 ? n === b : (n - b) / a >= 0 && (n - b) % a === 0);
  return unkeyed((element) => {
    const { position, count } = positionOf(element, among === 'of-type');
    if (which === 'only') return isInSeries(count);
    return isInSeries(which.endsWith('last') ? count + 1 - position : position);
  });
}

/** Returns the a and b of `an + b`. */
function coefficients(nth: CssNode): [number, number] {
  if (nth.type === 'AnPlusB') return [Number(nth.a ?? 0), Number(nth.b ?? 0)];
  return [2, nth.type === 'Identifier' && nth.name === 'odd' ? 1 : 0];
}

/** Numbers the children of one parent, either all together or apart for each name. */
interface SiblingIndex {
  readonly positions: Map<XmlElement, number>;
  readonly counts: Map<string, number>;
}

const childIndexes = new WeakMap<XmlElement, SiblingIndex>();
const typeIndexes = new WeakMap<XmlElement, SiblingIndex>();

function indexChildren(parent: XmlElement, byName: boolean): SiblingIndex {
  const index: SiblingIndex = { positions: new Map(), counts: new Map() };
  for (const child of parent.elements) {
    const key = byName ? child.name : '';
    const position = (index.counts.get(key) ?? 0) + 1;
    index.counts.set(key, position);
    index.positions.set(child, position);
  }
  return index;
}

/** Returns an element's position, from 1, among its siblings or among those with its name, and how many they are. */
function positionOf(element: XmlElement, byName: boolean): { position: number; count: number } {
  const { parent } = element;
  if (!parent) return { position: 1, count: 1 };
  const indexes = byName ? typeIndexes : childIndexes;
  const { positions, counts } = getOrCreate(indexes, parent, () => indexChildren(parent, byName));
  return { position: positions.get(element)!, count: counts.get(byName ? element.name : '')! };
}
