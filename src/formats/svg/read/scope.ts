/** The context in which an element is read, and the look-ups that depend on it: lengths and references. */
import type { Box } from '../../../geometry/box';
import type { Shape } from '../../../model/shape';
import type { ComputedStyle } from '../css/cascade';
import { diagonalOf, parseLength, pixelsOf, type ViewportSize } from '../css/length';
import type { XmlElement } from '../xml/element';
import type { Report } from './checks/report';
import type { Definitions } from './definitions';
import type { SvgSource } from './source';

/** Reads an element's content in the element's own coordinates, without its transform and effects. */
export type BodyReader = (node: StyledNode) => LazyTree | undefined;

/** What the children of one element have in common. */
export interface Scope {
  readonly source: SvgSource;
  readonly report: Report;
  readonly definitions: Definitions;
  /** Reads any element. Groups, copies and definitions recurse through this, so that they need not import it. */
  readonly readElement: (element: XmlElement, scope: Scope, readBody?: BodyReader) => LazyTree | undefined;
  /** The style that the children inherit. */
  readonly parent: ComputedStyle;
  /** The size that percentages refer to. */
  readonly viewport: ViewportSize;
  readonly depth: number;
  /** This is set inside a copy, and is absent where an element is read at its own place in the document. */
  readonly copiedBy?: CopyChain;
  /** The element that `context-fill` and `context-stroke` refer to. */
  readonly context?: ContextElement;
  /** Whether the children are inside a clip, where only outlines count. */
  readonly isClip?: boolean;
}

/** The `use` elements, definition or SVG image that led to a copy, innermost first. */
export interface CopyChain {
  readonly element: XmlElement;
  readonly outer?: CopyChain;
}

/** The style of a `use` element or of a shape with markers, whose paint the content may borrow. */
export interface ContextElement {
  readonly css: ComputedStyle;
  readonly outer?: ContextElement;
}

/** An element with its computed style and its scope. An element that is copied is read as several nodes. */
export interface StyledNode {
  readonly element: XmlElement;
  readonly css: ComputedStyle;
  readonly scope: Scope;
}

/** A shape or group. A group's children are read as they are asked for, so a large file is never a tree of objects. */
export interface LazyTree extends Shape {
  readonly children?: Iterable<LazyTree>;
}

/** The box around an element's geometry, in its own coordinates. It is measured only if something is relative to it. */
export type LazyBounds = () => Box;

type Axis = 'width' | 'height' | 'diagonal';

/** Lengths that cannot be negative. */
const SIZES = new Set(['width', 'height', 'r', 'rx', 'ry']);

/** Returns a length attribute in pixels, unless it is absent or invalid. CSS may override those that are geometry. */
export function lengthOf({ element, css, scope }: StyledNode, name: string, axis: Axis): number | undefined {
  // Every geometry property has the type of `x`, and any other name gives `undefined`.
  const fromCss = css[name as 'x'];
  const text = fromCss || element.get(name);
  if (text === undefined) return undefined;
  const length = parseLength(text, css);
  const isInvalid = length === undefined ? text.trim() !== 'auto' : pixelsOf(length, 1) < 0 && SIZES.has(name);
  if (isInvalid && fromCss) scope.report.unreadableProperty(element, name, text);
  else if (isInvalid) scope.report.unreadableAttribute(element, name, 'its shape may be missing or misplaced');
  if (typeof length !== 'object') return length;
  return pixelsOf(length, axis === 'diagonal' ? diagonalOf(scope.viewport) : scope.viewport[axis]);
}

export function childScope({ css, scope }: StyledNode, changes?: Partial<Scope>): Scope {
  return { ...scope, parent: css, depth: scope.depth + 1, ...changes };
}

export function* readChildren(element: XmlElement, scope: Scope): Generator<LazyTree> {
  for (const child of element.children) {
    const item = typeof child === 'string' ? undefined : scope.readElement(child, scope);
    if (item) yield item;
  }
}

/** Returns the element of this file that `address` names. */
export function lookUp(address: string, { source }: Scope): XmlElement | undefined {
  if (address[0] !== '#') return undefined;
  const { byId } = source.document;
  const id = address.slice(1);
  return byId.get(id) ?? byId.get(id.replace(/(%[\da-f]{2})+/gi, unescaped));
}

function unescaped(escapes: string): string {
  return new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16)));
}

/** Works like `lookUp`, but warns the user if there is no such element, or if its name is not among `names`. */
export function resolveReference(address: string, scope: Scope, ...names: string[]): XmlElement | undefined {
  const element = lookUp(address, scope);
  if (element && (names.length === 0 || names.includes(element.name))) return element;
  if (element?.name === 'meshgradient' || element?.name === 'hatch') {
    scope.report.note('value', `<${element.name}> paint`);
  } else if (address && address[0] !== '#') {
    scope.report.note('external', 'definition');
  } else {
    scope.report.note('missing');
  }
  return undefined;
}
