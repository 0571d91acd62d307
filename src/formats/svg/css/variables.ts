/** CSS's custom properties and `var()`. */
import { limitError } from '../../../base/errors';
import { SVG_LIMITS } from '../limits';
import { splitOutside, type Declaration } from './declarations';

const MAX_VARIABLE_DEPTH = 32;
const OPENING = 'var(';
/** This stands in for a variable without a value, which does no harm in a fallback that is not used. */
const MISSING = '\0';

/** Returns the variables of an element: those that it inherits, and its own with their `var()`s filled in. */
export function withVariables(
  inherited: ReadonlyMap<string, string>,
  declared: readonly Declaration[],
): Map<string, string> {
  const variables = new Map(inherited);
  const waiting = new Map(declared.map(({ name, value }) => [name, value]));
  for (const name of waiting.keys()) variables.delete(name);
  // A variable has no value while it is being worked out, so a cycle ends there.
  const resolve = (name: string, depth: number): string | undefined => {
    const text = waiting.get(name);
    if (text !== undefined && depth < MAX_VARIABLE_DEPTH) {
      waiting.delete(name);
      const value = substituteVariables(text, (other) => resolve(other, depth + 1));
      if (value !== undefined) variables.set(name, value);
    }
    return variables.get(name);
  };
  for (const name of waiting.keys()) resolve(name, 0);
  return variables;
}

/** Fills in each `var()` of `text`. Returns `undefined` if one has neither a value nor a fallback. */
export function substituteVariables(text: string, lookUp: (name: string) => string | undefined): string | undefined {
  // Working from the right fills in a `var()` in a fallback before the one that holds it.
  let start = text.lastIndexOf(OPENING);
  while (start >= 0) {
    if (text.length > SVG_LIMITS.valueCharacters) {
      throw limitError('The length of a CSS value', SVG_LIMITS.valueCharacters);
    }
    const argumentsStart = start + OPENING.length;
    const end = closingBracket(text, argumentsStart);
    const [name, ...fallback] = splitOutside(text.slice(argumentsStart, end), ',');
    const value = lookUp(name.trim()) ?? (fallback.length > 0 ? fallback.join().trim() : MISSING);
    text = text.slice(0, start) + value + text.slice(end + 1);
    start = start > 0 ? text.lastIndexOf(OPENING, start - 1) : -1;
  }
  return text.includes(MISSING) ? undefined : text;
}

/** Returns the index of the bracket that closes one opened before `from`, or the end of the text. */
function closingBracket(text: string, from: number): number {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] !== ')') continue;
    if (depth === 0) return at;
    depth--;
  }
  return text.length;
}
