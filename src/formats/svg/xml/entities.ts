import { InputError, limitError } from '../../../base/errors';
import { SVG_LIMITS } from '../limits';

/** This mark encloses the name of an entity that holds elements. XML cannot hold this character. */
export const MARKUP_MARK = '\uffff';

const DECLARATION = /<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&([^\s&;]+);/g;

/** The entities of a file's own DTD, as Illustrator writes them. One that names another file is empty. */
export class Entities {
  private readonly declared = new Map<string, string>();
  private readonly expansions = new Map<string, string>();
  private allowance: number = SVG_LIMITS.entityCharacters;

  /** `table` is where the parser looks entities up. */
  constructor(readonly table: Record<string, string>) {}

  declare(doctype: string): void {
    for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
      if (name in this.table) continue;
      this.declared.set(name, double ?? single ?? '');
      Object.defineProperty(this.table, name, { get: () => this.use(name) });
    }
  }

  /** Raises the limit on expansion for `characters` more of the file, since a longer file may expand to more. */
  allow(characters: number): void {
    this.allowance += characters * SVG_LIMITS.entitiesPerCharacter;
  }

  markupOf(name: string): string {
    return this.declared.get(name) ?? '';
  }

  private use(name: string): string {
    const markup = this.markupOf(name);
    const text = this.expand(name, 0);
    this.spend(Math.max(markup.length, text.length));
    return text;
  }

  private expand(name: string, depth: number): string {
    const value = this.declared.get(name);
    if (value === undefined) {
      const text = name[0] === '#' ? characterOf(name) : this.table[name];
      if (text === undefined) throw new InputError(`The DTD uses the entity "${name}" without declaring it.`);
      return text;
    }
    if (value.includes('<')) return MARKUP_MARK + name + MARKUP_MARK;
    if (depth > SVG_LIMITS.entityNesting) throw limitError('The depth of nested entities', SVG_LIMITS.entityNesting);
    let text = this.expansions.get(name);
    text ??= value.replace(REFERENCE, (_reference, inner: string) => {
      const part = this.expand(inner, depth + 1);
      this.spend(part.length);
      return part;
    });
    this.expansions.set(name, text);
    return text;
  }

  private spend(characters: number): void {
    this.allowance -= characters;
    if (this.allowance < 0) throw limitError('The expansion of entities, in characters,', SVG_LIMITS.entityCharacters);
  }
}

const MAX_CODE_POINT = 0x10ffff;

/** Decodes `#65` or `#x41`. */
function characterOf(reference: string): string | undefined {
  // A leading zero turns `x41` into a hexadecimal literal, and leaves a decimal number as it is.
  const code = Number(`0${reference.slice(1)}`);
  const isAllowed = code > 0 && code <= MAX_CODE_POINT && code !== MARKUP_MARK.charCodeAt(0);
  return isAllowed ? String.fromCodePoint(code) : undefined;
}
