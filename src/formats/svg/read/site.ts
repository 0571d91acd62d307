/** What the reader knows when it comes to an element. */
import type { Box } from '../../../geometry/box';
import type { Shape } from '../../../model/shape';
import type { ComputedStyle } from '../css/cascade';
import { diagonalOf, parseLength, pixelsOf, type ViewportSize } from '../css/length';
import type { XmlElement } from '../xml/element';
import type { Report } from './checks/report';
import type { Definitions } from './definitions';
import type { SvgSource } from './source';

/** What the children of one element have in common. */
export interface Scope {
  readonly source: SvgSource;
  readonly report: Report;
  readonly definitions: Definitions;
  /** What they inherit. */
  readonly parent: ComputedStyle;
  /** What percentages refer to. */
  readonly viewport: ViewportSize;
  readonly depth: number;
  /** Inside a copy: the `use` elements that led here, innermost first. */
  readonly copiedBy?: CopyChain;
  /** The style that `context-fill` and `context-stroke` refer to. */
  readonly context?: ContextElement;
  /** Inside a clip, where only outlines count. */
  readonly isClip?: boolean;
}

export interface CopyChain {
  readonly element: XmlElement;
  readonly outer?: CopyChain;
}

export interface ContextElement {
  readonly css: ComputedStyle;
  readonly outer?: ContextElement;
}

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

/** A length attribute in pixels, unless it is absent or wrong. A style sheet may override those that are geometry. */
export function lengthOf({ element, css, scope }: StyledNode, name: string, axis: Axis): number | undefined {
  const styled = css[name as 'x'];
  const text = styled || element.get(name);
  if (text === undefined) return undefined;
  const length = parseLength(text, css);
  const isWrong = length === undefined ? text.trim() !== 'auto' : pixelsOf(length, 1) < 0 && SIZES.has(name);
  if (isWrong && styled) scope.report.unreadableProperty(element, name, text);
  else if (isWrong) scope.report.unreadableAttribute(element, name, 'its shape may be missing or misplaced');
  if (typeof length !== 'object') return length;
  return pixelsOf(length, axis === 'diagonal' ? diagonalOf(scope.viewport) : scope.viewport[axis]);
}

/** The scope of the children of `node`. */
export function childScope({ css, scope }: StyledNode, changes?: Partial<Scope>): Scope {
  return { ...scope, parent: css, depth: scope.depth + 1, ...changes };
}

/** The element of this file that `address` names. */
export function lookUp(address: string, { source }: Scope): XmlElement | undefined {
  if (address[0] !== '#') return undefined;
  const { byId } = source.document;
  const id = address.slice(1);
  return byId.get(id) ?? byId.get(id.replace(/(%[\da-f]{2})+/gi, unescaped));
}

function unescaped(escapes: string): string {
  return new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16)));
}

/** As `lookUp`, but the user is told if there is nothing, or nothing with one of the `names`. */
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
