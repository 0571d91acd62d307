/** How a browser styles the HTML that diagram programs put in their labels. */
import { qualified } from '../namespaces';
import type { XmlElement } from '../xml/element';

const HTML = qualified('html', '');
const heading = (size: number, margin: number): string =>
  `display:block;font-weight:bold;font-size:${size}em;margin:${margin}em 0`;

const DEFAULTS = new Map(
  Object.entries({
    'div body html li tr table section': 'display:block',
    'p blockquote': 'display:block;margin:1em 0',
    'ul ol': 'display:block;margin:1em 0;padding-left:40px',
    pre: 'display:block;margin:1em 0;white-space:pre;font-family:monospace',
    center: 'display:block;text-align:center',
    hr: 'display:block;margin:0.5em 0',
    h1: heading(2, 0.67),
    h2: heading(1.5, 0.83),
    h3: heading(1.17, 1),
    'h4 h5 h6': heading(1, 1.33),
    'b strong th': 'font-weight:bold',
    'i em': 'font-style:italic',
    'u a': 'text-decoration:underline',
    's strike del': 'text-decoration:line-through',
    'code tt': 'font-family:monospace',
    small: 'font-size:smaller',
    sub: 'font-size:smaller;baseline-shift:-0.25em',
    sup: 'font-size:smaller;baseline-shift:0.4em',
    'script style head template': 'display:none',
  }).flatMap(([names, css]) => names.split(' ').map((name) => [name, css] as const)),
);

const FONT_SIZES = ['', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

export function isHtml(element: XmlElement): boolean {
  return element.name[0] === '{' && element.name.startsWith(HTML);
}

/** Declarations that come before all others. Empty for SVG's elements. */
export function htmlDefaults(element: XmlElement): string {
  if (!isHtml(element)) return '';
  const size = FONT_SIZES[Number(element.peek('size'))];
  const hints = {
    color: element.peek('color'),
    'font-family': element.peek('face'),
    'text-align': element.peek('align'),
    'font-size': size,
  };
  const declarations = Object.entries(hints).map(([name, value]) => (value ? `;${name}:${value}` : ''));
  return (DEFAULTS.get(element.name.slice(HTML.length)) ?? '') + declarations.join('');
}
