import type { AttributeSelector, CssNode, PseudoClassSelector, Selector as SelectorNode } from 'css-tree';
import { ident } from 'css-tree/utils';
import { splitName } from '../namespaces';
import type { XmlElement } from '../xml/element';

type Test = (element: XmlElement) => boolean;

export interface Selector {
  readonly matches: Test;
  readonly specificity: number;
  /** `#id`, `.class` or a name that every match has; `*` if there is none. */
  readonly key: string;
}

const ID = 1 << 20;
const CLASS = 1 << 10;
const NAME = 1;
const NEVER: Selector = { matches: () => false, specificity: CLASS, key: '*' };

export function classesOf(element: XmlElement): string[] {
  return element.peek('class')?.split(/\s+/) ?? [];
}

export function localName({ name }: XmlElement): string {
  return name[0] === '{' ? splitName(name)[1] : name;
}

/** `step` is called for each bit of work in matching, so that the caller can put an end to it. */
export function compileSelector(node: SelectorNode, step: () => void): Selector {
  let matches: Test = () => (step(), true);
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
    matches = (element) => (step(), simple.matches(element) && before(element));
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
      return { matches: (element) => element.peek('id') === name, specificity: ID, key: `#${name}` };
    case 'ClassSelector':
      return { matches: (element) => classesOf(element).includes(name), specificity: CLASS, key: `.${name}` };
    case 'TypeSelector': {
      const key = name.slice(name.indexOf('|') + 1);
      if (key === '*') return { matches: () => true, specificity: 0, key };
      return { matches: (element) => localName(element) === key, specificity: NAME, key };
    }
    case 'AttributeSelector':
      return { ...NEVER, matches: attributeTest(node) };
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
    const specificity = name === 'where' ? 0 : options.reduce((most, option) => Math.max(most, option.specificity), 0);
    return {
      ...NEVER,
      specificity,
      matches: (element) => options.some(({ matches }) => matches(element)) !== (name === 'not'),
    };
  }
  if (name === 'root') return { ...NEVER, matches: (element) => !element.parent };
  if (name === 'link' || name === 'any-link') return { ...NEVER, matches: (element) => element.name === 'a' };

  const [, which, among] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? [];
  if (!which) return NEVER;
  const [a, b] = argument?.type === 'Nth' ? coefficients(argument.nth) : [0, 1];
  const matches: Test = (element) => {
    const { place, count } = placeOf(element, among === 'of-type');
    const n = which === 'only' ? count : which.endsWith('last') ? count + 1 - place : place;
    return a === 0 ? n === b : (n - b) / a >= 0 && (n - b) % a === 0;
  };
  return { ...NEVER, matches };
}

/** Of an + b. */
function coefficients(nth: CssNode): [number, number] {
  if (nth.type === 'AnPlusB') return [Number(nth.a ?? 0), Number(nth.b ?? 0)];
  return [2, nth.type === 'Identifier' && nth.name === 'odd' ? 1 : 0];
}

interface Census {
  readonly places: Map<XmlElement, number>;
  readonly counts: Map<string, number>;
}

/** By parent: of all its children, and of those with each name. */
const censuses = [new WeakMap<XmlElement, Census>(), new WeakMap<XmlElement, Census>()];

/** Counted from 1. */
function placeOf(element: XmlElement, byName: boolean): { place: number; count: number } {
  const { parent } = element;
  if (!parent) return { place: 1, count: 1 };
  const kindOf = (sibling: XmlElement): string => (byName ? sibling.name : '');
  let census = censuses[Number(byName)].get(parent);
  if (!census) {
    censuses[Number(byName)].set(parent, (census = { places: new Map(), counts: new Map() }));
    for (const sibling of parent.elements) {
      const place = (census.counts.get(kindOf(sibling)) ?? 0) + 1;
      census.counts.set(kindOf(sibling), place);
      census.places.set(sibling, place);
    }
  }
  return { place: census.places.get(element)!, count: census.counts.get(kindOf(element))! };
}
