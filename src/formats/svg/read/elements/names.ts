/** Sorts elements by name into those that are drawn and those that never are. */
import type { XmlElement } from '../../xml/element';
import { SHAPES } from './shapes';

/** The elements that are drawn, besides the basic shapes. */
const OTHER_DRAWABLES = ['g', 'a', 'svg', 'switch', 'use', 'text', 'image', 'foreignObject'] as const;

export type OtherDrawable = (typeof OTHER_DRAWABLES)[number];

const DRAWABLES = new Set([...SHAPES.keys(), ...OTHER_DRAWABLES]);

const NEVER_RENDERED = new Set([
  ...['title', 'desc', 'metadata', 'style', 'script', 'view', 'color-profile', 'cursor'],
  ...['defs', 'symbol', 'marker', 'mask', 'clipPath', 'filter'],
  ...['linearGradient', 'radialGradient', 'meshGradient', 'lineargradient', 'radialgradient', 'meshgradient'],
  ...['stop', 'pattern', 'hatch'],
  ...['tspan', 'textPath', 'set'],
]);

/** Matches elements in other namespaces, filter primitives and animations. */
const NEVER_RENDERED_FAMILIES = /^(\{|fe[A-Z]\w+$|animate\w*$)/;

export function isDrawable({ name }: XmlElement): boolean {
  return DRAWABLES.has(name);
}

/** Whether an element draws nothing where it stands, so that no warning is due for skipping it. */
export function isNeverRendered({ name }: XmlElement): boolean {
  return NEVER_RENDERED.has(name) || NEVER_RENDERED_FAMILIES.test(name);
}
