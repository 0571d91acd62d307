/**
 * Lists what the reader left behind. An element counts as lost unless the reader has marked it as taken, and an
 * attribute unless the reader has asked for it, so nothing has to be foreseen here to be listed.
 */
import type { Foreign } from '../../../../model/shape';
import type { Dropped } from '../../../shared/dropped';
import { NAMESPACES, splitName } from '../../namespaces';
import type { XmlElement } from '../../xml/element';
import { SHAPES } from '../elements/shapes';
import { lookUp, type Scope } from '../scope';
import type { Report } from './report';
import { unreadableAttributes } from './syntax';

/** Marks the parts of `element` that are in `kept`, which goes through to an export as it is. */
export function markCarried(element: XmlElement, kept: Foreign): void {
  element.fate = 'carried';
  for (const [name] of kept.attributes) element.get(name); // Getting an attribute marks it as read.
  const keptChildren = kept.children.filter((child) => typeof child !== 'string');
  let next = 0;
  for (const child of element.elements) {
    if (child.name !== keptChildren[next]?.name) continue;
    markCarried(child, keptChildren[next]);
    next++;
  }
}

/** Elements that are drawn, but are not written back as what they were. */
const FLATTENED = new Map([
  ['use', 'Linked copies (<use>) become independent shapes'],
  ['symbol', 'Symbols become plain groups'],
  ['switch', 'Choices between alternatives (<switch>) are settled for good'],
  ['foreignObject', 'HTML labels become plain text'],
  ['svg', 'Nested <svg> elements become plain groups'],
]);

const STRAY_TEXT = 'Text outside any text element is left out';
const HOLDS_TEXT = new Set(['text', 'tspan', 'textPath', 'title', 'desc', 'style']);
/** Declarations of namespaces and versions say nothing that an export lacks. Event handlers have a warning. */
const NEEDS_NO_MENTION = /^(xmlns$|\{http:\/\/www\.w3\.org\/2000\/xmlns\/\}|version$|baseProfile$|on)/;
/** The writer generates ids like these for its definitions. */
const GENERATED_ID = /^(gradient|pattern|mask|marker|clip|filter|path)-\d+$/;

export function audit(scope: Scope): void {
  const { source, report } = scope;
  const { dropped } = report;
  const { root, skipped } = source.document;
  dropped.note('Comments are left out', '', skipped.comments + source.sheet.comments);
  dropped.note('The DOCTYPE and its entities are left out', '', skipped.doctypes);
  for (const target of skipped.instructions) dropped.note('Processing instructions are left out', `<?${target}?>`);
  dropped.note(STRAY_TEXT, '', skipped.texts);
  dropped.note(
    'Style sheet rules are left out, and each shape keeps only the look it has now',
    '',
    source.sheet.ruleCount,
  );
  const usedFaces = [...source.usedTypefaces].reduce((sum, { faces }) => sum + faces.length, 0);
  dropped.note('Fonts that are unused or not embedded are left out', '', source.sheet.fontFaces.length - usedFaces);
  dropped.note('Embedded SVG images become plain groups', '', source.svgImages.size);
  if (/%/.test(`${root.peek('width')}${root.peek('height')}`)) {
    dropped.state('The size in percent becomes a fixed size.');
  }
  auditElement(root, scope);
}

function auditElement(element: XmlElement, scope: Scope): void {
  const { name, fate, parent } = element;
  const { report } = scope;
  if (fate === 'warned') return;
  if (!fate && name !== 'defs') return noteLost(element, report.dropped);
  const flattened = parent && FLATTENED.get(name);
  if (flattened && !isSharedPath(element, scope)) report.dropped.note(flattened);
  if (!element.isWhollyRead) noteUnread(element, report);
  if (fate === 'taken' && name !== 'g' && name !== 'style' && !SHAPES.has(name)) {
    for (const wrong of unreadableAttributes(element, scope.parent)) report.unreadableAttribute(element, wrong);
  }
  if (name === 'foreignObject') return;
  for (const child of element.children) {
    if (typeof child !== 'string') auditElement(child, scope);
    else if (fate !== 'carried' && !holdsText(element) && child.trim()) report.dropped.note(STRAY_TEXT);
  }
}

function holdsText({ name, parent }: XmlElement): boolean {
  return name === 'a' && parent ? holdsText(parent) : HOLDS_TEXT.has(name);
}

/** Whether `element` is a `use` that the writer made in order to store a long path once. */
function isSharedPath(element: XmlElement, scope: Scope): boolean {
  const path = element.name === 'use' ? lookUp(element.href ?? '', scope) : undefined;
  return path?.parent?.name === 'defs' && path.layout.names.join() === 'id,d' && GENERATED_ID.test(path.peek('id')!);
}

function noteLost(element: XmlElement, dropped: Dropped): void {
  const { name, parent } = element;
  const [namespace, local] = splitName(name);
  if (namespace) {
    dropped.note(foreignKind(namespace), foreignName(namespace, `<${local}>`));
  } else if (parent?.name === 'switch' || element.peek('systemLanguage') !== undefined) {
    dropped.note('Translations and other alternatives that are not shown are left out', `<${name}>`);
  } else if (parent?.name === 'defs' || /^(symbol|marker|mask|clipPath|filter|pattern|\w+Gradient)$/.test(name)) {
    dropped.note('Unused definitions are left out', `<${name}>`);
  } else {
    dropped.note('Elements that draw nothing are left out', `<${name}>`);
  }
}

function noteUnread(element: XmlElement, { dropped }: Report): void {
  element.layout.names.forEach((name, index) => {
    if (element.wasRead(index) || NEEDS_NO_MENTION.test(name)) return;
    const [namespace, local] = splitName(name);
    if (namespace) {
      dropped.note(foreignKind(namespace), foreignName(namespace, local));
    } else if (name === 'id') {
      if (!GENERATED_ID.test(element.values[index])) dropped.note('These elements lose their ids', `<${element.name}>`);
    } else if (name === 'content' && element.values[index].includes('mxfile')) {
      dropped.note("draw.io's editable copy of the diagram is left out");
    } else if (name !== 'unicode-bidi' || element.values[index] !== 'isolate') {
      // The writer isolates spans wherever that makes a difference.
      dropped.note('Attributes that Plumbdraw does not keep are left out', name);
    }
  });
}

function isInkscape(namespace: string): boolean {
  return namespace === NAMESPACES.inkscape || namespace === NAMESPACES.sodipodi;
}

function foreignKind(namespace: string): string {
  return isInkscape(namespace) ? "Inkscape's own data is left out" : "Other programs' data is left out";
}

function foreignName(namespace: string, local: string): string {
  if (isInkscape(namespace)) return local;
  return `${local} from ${namespace.replace(/^https?:\/\/(www\.)?/, '')}`;
}
