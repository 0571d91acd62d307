/** SVG's conditional processing, which shows an element only to some programs or in some languages. */
import { splitList } from '../css/numbers';
import { NAMESPACES } from '../namespaces';
import type { XmlElement } from '../xml/element';

const USER_LANGUAGES = (globalThis.navigator?.languages ?? ['en']).map(primaryLanguage);

function primaryLanguage(tag: string): string {
  return tag.split('-')[0];
}

export function meetsConditions(element: XmlElement): boolean {
  const extensions = element.peek('requiredExtensions');
  if (extensions !== undefined && extensions.trim() !== NAMESPACES.html) return false;
  const languages = element.peek('systemLanguage');
  return languages === undefined || splitList(languages).some((tag) => USER_LANGUAGES.includes(primaryLanguage(tag)));
}
