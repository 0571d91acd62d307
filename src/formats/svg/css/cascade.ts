/** The CSS cascade: from attributes, style sheets and inheritance to each element's computed style. */
import type { Draft } from '../draft';
import { XML_SPACE } from '../namespaces';
import { cachedPerLayout, type XmlElement } from '../xml/element';
import { CURRENT_COLOR } from './color';
import { parseDeclarations, type Declaration } from './declarations';
import { htmlDefaults } from './html-defaults';
import type { ViewportSize, UnitContext } from './length';
import { PROPERTIES, type Properties, type CssProperty, type PropertyName } from './properties';
import type { Sheet } from './sheet';
import { substituteVariables, withVariables } from './variables';

/** An element's computed style. Elements that are styled alike under one parent style share one object. */
export interface ComputedStyle extends Properties, UnitContext {
  readonly variables: ReadonlyMap<string, string>;
  /** A number that identifies this style in cache keys. */
  readonly serial: number;
  /** The reader caches here what it has worked out from this style. */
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

const KNOWN = new Map(Object.entries(PROPERTIES) as [PropertyName, CssProperty<unknown>][]);

function initialValues(properties: readonly [PropertyName, CssProperty<unknown>][]): Partial<Properties> {
  return Object.fromEntries(properties.map(([name, { initial }]) => [name, initial]));
}

const INITIAL = initialValues([...KNOWN]) as Properties;
const NOT_INHERITED = initialValues([...KNOWN].filter(([, { isInherited }]) => !isInherited));

/** This is enough for the variety in any real file. A file in which every shape differs gains nothing from more. */
const MAX_CACHED = 4096;

/** Finds the attributes of an element that affect its style: their indexes, and their names as a cache key. */
const stylingOf = cachedPerLayout((names) => {
  const isStyling = (name: string): boolean =>
    KNOWN.get(name as PropertyName)?.isAttribute ?? (name === XML_SPACE || name === 'style');
  const indexes = [...names.keys()].filter((index) => isStyling(names[index]));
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
    this.initial = {
      ...INITIAL,
      rootFontSize: INITIAL['font-size'],
      window,
      variables: new Map(),
      serial: 0,
      memos: [],
      remarks: [],
    };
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
    const important = written.filter((declaration) => declaration.important);
    const declarations = parseDeclarations(defaults).concat(attributes, written, important);
    computed = this.compute(parent, declarations);
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    this.cache.set(key, computed);
    return computed;
  }

  /** Later declarations win. */
  private compute(parent: ComputedStyle, declarations: readonly Declaration[]): ComputedStyle {
    const draft: Draft<ComputedStyle> = { ...parent };
    Object.assign(draft, NOT_INHERITED);
    this.serial++;
    draft.serial = this.serial;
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

/** Sets one property of `draft`. Relative values are measured against `basis`. */
function apply(
  draft: Draft<ComputedStyle>,
  parent: ComputedStyle,
  declaration: Declaration,
  basis: ComputedStyle,
): void {
  const name = declaration.name as PropertyName;
  const property = KNOWN.get(name);
  if (!property) {
    draft.remarks.push({ declaration, verdict: declaration.isBroken ? 'unreadable' : 'unknown' });
    return;
  }
  let text = substituteVariables(declaration.value, (variable) => draft.variables.get(variable)) ?? 'unset';
  if (text === 'unset' || text === 'revert') text = property.isInherited ? 'inherit' : 'initial';
  let value: unknown;
  if (text === 'inherit') value = parent[name];
  else if (text === 'initial') value = property.initial;
  else if (text !== '') value = property.parse(text, basis);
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

/** Returns a colour property, with `currentcolor` resolved. */
export function colorOf(css: ComputedStyle, name: 'stop-color' | 'flood-color' | 'background-color'): string {
  return css[name] === CURRENT_COLOR ? css.color : css[name];
}
