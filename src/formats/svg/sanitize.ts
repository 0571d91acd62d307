/** What may pass from a file to an export: nothing that runs, and nothing that calls another machine. */
import type { Attribute, Foreign } from '../../model/shape';
import { NAMESPACES, splitName, SVG_NAMESPACE } from './namespaces';

const NAME = /^[a-z_][\w.-]*$/i;
const INERT_ELEMENT = /^(metadata|title|desc|image|rect|path|flow[A-Z]\w+|fe[A-Z]\w+)$/;
/** Browsers act on elements in these. */
const ACTIVE_NAMESPACES: readonly string[] = [
  SVG_NAMESPACE,
  NAMESPACES.html,
  'http://www.w3.org/1998/Math/MathML',
  'http://www.w3.org/1999/XSL/Transform',
  'http://www.w3.org/2001/XInclude',
  'http://www.w3.org/2000/xmlns/',
];

/** Removes the spaces and control characters that a browser ignores in an address. */
function withoutSpaces(address: string): string {
  return address.replace(/[\0- ]/g, '');
}

function isRelative(address: string): boolean {
  return !/^([^/?#]*:|[/\\])/.test(withoutSpaces(address));
}

/** Whether following the link can only open a web page, write a mail or dial a number. */
export function isHarmlessLink(address: string): boolean {
  return /^(https?:|mailto:|tel:|\/)/i.test(withoutSpaces(address)) || isRelative(address);
}

/** Whether a shape keeps this attribute for the scripts and style sheets of other programs. */
export function isKeptAttribute(name: string): boolean {
  return /^(class|role|(data|aria)-[\w.-]+)$/.test(name);
}

/** Returns the harmless part of an element, or `undefined` if the element itself may be harmful. */
export function sanitize({ name, attributes, children }: Foreign): Foreign | undefined {
  const [namespace, local] = splitName(name);
  const isInert = namespace ? !ACTIVE_NAMESPACES.includes(namespace) : INERT_ELEMENT.test(local);
  if (!isInert || !NAME.test(local) || /^(script|handler|listener)$/i.test(local)) return undefined;
  return {
    name,
    attributes: attributes.filter((attribute) => isHarmlessAttribute(attribute, name)),
    children: children.flatMap((child) => (typeof child === 'string' ? child : (sanitize(child) ?? []))),
  };
}

function isHarmlessAttribute([name, value]: Attribute, element: string): boolean {
  const [namespace, local] = splitName(name);
  if (!NAME.test(local) || /^(on|xmlns|base$)/i.test(local) || ACTIVE_NAMESPACES.includes(namespace)) return false;
  if (/^(href|src)$/i.test(local)) return element === 'image' && isRelative(value);
  return !/url\(|image-set\(|script:|\\/i.test(withoutSpaces(value));
}
