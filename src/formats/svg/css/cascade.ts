import { limitError } from '../../../base/errors';
import { SVG_LIMITS } from '../limits';
import { XML_SPACE } from '../namespaces';
import { cachedPerLayout, type XmlElement } from '../xml/element';
import { CURRENT_COLOR } from './color';
import { parseDeclarations, splitOutside, type Declaration } from './declarations';
import { htmlDefaults } from './html-defaults';
import type { ViewportSize, UnitContext } from './length';
import { PROPERTIES, type Properties, type CssProperty, type PropertyName } from './properties';
import type { Sheet } from './sheet';

/** An element's computed style. Elements that are styled alike under one parent style share one object. */
export interface ComputedStyle extends Properties, UnitContext {
  readonly variables: ReadonlyMap<string, string>;

  readonly serial: number;
  /** For what the reader has worked out from this style. */
  readonly memos: unknown[];
  /** The element's own declarations that the drawing cannot hold as they are. */
  readonly remarks: Remark[];
}

export interface Remark {
  readonly declaration: Declaration;
  /** A `contextual` value is one that follows the text colour or a variable. */
  readonly verdict: 'unknown' | 'unreadable' | 'contextual';
}

/** Properties that only the labels in HTML obey. */
const HTML_ONLY = /^(line-height|text-align|align-items|justify-content|margin-|padding-|background-color)/;

type Draft = { -readonly [Name in keyof ComputedStyle]: ComputedStyle[Name] };

const KNOWN = new Map(Object.entries(PROPERTIES) as [PropertyName, CssProperty<unknown>][]);
const initialValues = (all: boolean): Partial<Properties> =>
  Object.fromEntries(
    [...KNOWN].filter(([, { isInherited }]) => all || !isInherited).map(([name, { initial }]) => [name, initial]),
  );
const NOT_INHERITED = initialValues(false);

/** Enough for any real file's variety. A file in which every shape differs gains nothing from more. */
const MAX_CACHED = 4096;

const stylingOf = cachedPerLayout((names) => {
  const isStyling = (name: string): boolean =>
    KNOWN.get(name as PropertyName)?.isAttribute ?? (name === XML_SPACE || name === 'style');
  const indexes = names.flatMap((name, index) => (isStyling(name) ? index : []));
  return { indexes, key: indexes.map((index) => names[index]).join() };
});

export class Cascade {
  /** What the root inherits. */
  readonly initial: ComputedStyle;
  private readonly cache = new Map<string, ComputedStyle>();
  private readonly remarked = new Set<XmlElement>();
  private serial = 0;

  /** `window` is what `vw` and `vh` refer to. */
  constructor(
    private readonly sheet: Sheet,
    window: ViewportSize,
    private readonly onRemark?: (element: XmlElement, remark: Remark) => void,
  ) {
    const extras = { rootFontSize: 16, window, variables: new Map(), serial: 0, memos: [], remarks: [] };
    this.initial = { ...(initialValues(true) as Properties), ...extras };
  }

  /** The style of `element` where it stands in the document. */
  of(element: XmlElement): ComputedStyle {
    return this.under(element.parent ? this.of(element.parent) : this.initial, element);
  }

  /** The style of `element` when it inherits from `parent`. */
  under(parent: ComputedStyle, element: XmlElement): ComputedStyle {
    const computed = this.find(parent, element);
    if (this.onRemark && computed.remarks.length > 0 && !this.remarked.has(element)) {
      this.remarked.add(element);
      for (const remark of computed.remarks) this.onRemark(element, remark);
    }
    return computed;
  }

  private find(parent: ComputedStyle, element: XmlElement): ComputedStyle {
    const rules = this.sheet.rulesFor(element);
    const styling = stylingOf(element);
    const defaults = htmlDefaults(element);
    let key = `${parent.serial}\0${styling.key}\0${defaults}`;
    for (const index of styling.indexes) {
      key += `\0${element.values[index]}`;
      element.markRead(index);
    }
    for (const rule of rules) key += `\0${rule.order}`;
    let computed = this.cache.get(key);
    if (computed) return computed;

    const attributes = styling.indexes
      .map((index) => attributeDeclaration(element.layout.names[index], element.values[index].trim()))
      .filter(({ name }) => name !== 'style');
    const written = rules.flatMap((rule) => rule.declarations).concat(parseDeclarations(element.get('style') ?? ''));
    const declarations = parseDeclarations(defaults).concat(
      attributes,
      written,
      written.filter(({ important }) => important),
    );
    computed = this.compute(parent, declarations);
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    this.cache.set(key, computed);
    return computed;
  }

  /** Later declarations win. */
  private compute(parent: ComputedStyle, declarations: readonly Declaration[]): ComputedStyle {
    const draft: Draft = Object.assign({ ...parent }, NOT_INHERITED);
    draft.serial = ++this.serial;
    draft.memos = [];
    draft.remarks = [];

    const variables = declarations.filter(({ name }) => name.startsWith('--'));
    if (variables.length > 0) draft.variables = withVariables(parent.variables, variables);
    // The font goes first, since other lengths may be in its units.
    for (const item of declarations) if (item.name.startsWith('font-')) apply(draft, parent, item, parent);
    if (parent === this.initial) draft.rootFontSize = draft['font-size'];
    for (const item of declarations) if (!item.name.startsWith('font-')) apply(draft, parent, item, draft);
    if (draft.color === CURRENT_COLOR) draft.color = parent.color;
    return draft;
  }
}

function attributeDeclaration(name: string, value: string): Declaration {
  if (name === XML_SPACE) return { name: 'white-space', value: value === 'preserve' ? 'pre' : 'normal' };
  return { name, value, isAttribute: true };
}

function apply(draft: Draft, parent: ComputedStyle, declaration: Declaration, before: ComputedStyle): void {
  const name = declaration.name as PropertyName;
  const property = KNOWN.get(name);
  if (!property) {
    draft.remarks.push({ declaration, verdict: declaration.isBroken ? 'unreadable' : 'unknown' });
    return;
  }
  let text = substitute(declaration.value, (variable) => draft.variables.get(variable)) ?? 'unset';
  if (text === 'unset' || text === 'revert') text = property.isInherited ? 'inherit' : 'initial';
  const value =
    text === 'inherit'
      ? parent[name]
      : text === 'initial'
        ? property.initial
        : text === ''
          ? undefined
          : property.parse(text, before);
  if (value !== undefined) (draft as Record<PropertyName, unknown>)[name] = value;
  const verdict = verdictOn(declaration, value);
  if (verdict) draft.remarks.push({ declaration, verdict });
}

function verdictOn({ name, value: text, isTentative }: Declaration, value: unknown): Remark['verdict'] | undefined {
  if (isTentative || text === '') return undefined;
  if (HTML_ONLY.test(name)) return 'unknown';
  if (value === undefined) return 'unreadable';
  return value === CURRENT_COLOR || /var\(|light-dark\(/.test(text) ? 'contextual' : undefined;
}

function withVariables(inherited: ReadonlyMap<string, string>, declared: readonly Declaration[]): Map<string, string> {
  const variables = new Map(inherited);
  const waiting = new Map(declared.map(({ name, value }) => [name, value]));
  for (const name of waiting.keys()) variables.delete(name);
  // A variable has no value while it is being worked out, which is what a cycle comes to.
  const resolve = (name: string, depth: number): string | undefined => {
    const text = waiting.get(name);
    if (text !== undefined && depth < DEEPEST_VARIABLE) {
      waiting.delete(name);
      const value = substitute(text, (other) => resolve(other, depth + 1));
      if (value !== undefined) variables.set(name, value);
    }
    return variables.get(name);
  };
  for (const name of waiting.keys()) resolve(name, 0);
  return variables;
}

const DEEPEST_VARIABLE = 32;

/** `text` with each `var()` filled in. Nothing is returned if one has neither a value nor a fallback. */
function substitute(text: string, lookUp: (name: string) => string | undefined): string | undefined {
  // From the right, so that a `var()` in a fallback goes before the one that holds it.
  for (let start = text.lastIndexOf('var('); start >= 0; start = start > 0 ? text.lastIndexOf('var(', start - 1) : -1) {
    if (text.length > SVG_LIMITS.valueCharacters) {
      throw limitError('The length of a CSS value', SVG_LIMITS.valueCharacters);
    }
    const end = closingBracket(text, start + 4);
    const [name, ...fallback] = splitOutside(text.slice(start + 4, end), ',');
    const value = lookUp(name.trim()) ?? (fallback.length > 0 ? fallback.join().trim() : MISSING);
    text = text.slice(0, start) + value + text.slice(end + 1);
  }
  return text.includes(MISSING) ? undefined : text;
}

/** Stands for a variable without a value, which does no harm in a fallback that is not used. */
const MISSING = '\0';

function closingBracket(text: string, from: number): number {
  let at = from;
  for (let depth = 0; at < text.length && (depth > 0 || text[at] !== ')'); at++) {
    depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  }
  return at;
}

export function colorOf(css: ComputedStyle, name: 'stop-color' | 'flood-color' | 'background-color'): string {
  return css[name] === CURRENT_COLOR ? css.color : css[name];
}
