import { PIXELS_PER_UNIT, UNITS, type Unit } from '../geometry/units';
import { InputError } from '../drawing/limits';

const NUMBER = new RegExp(`^([+-]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:e[+-]?\\d+)?)(${UNITS.join('|')})?$`);
const SPACED_UNIT = new RegExp(`\\s+(?=(?:${UNITS.join('|')})\\b)`, 'g');

/**
 * Reads up to `most` numbers as people type them: `.5`, `0,5`, `10 20`, `10, 20`, `10 x 20`.
 * With a `unit` they are lengths, which may name their own (`5 mm`), and come back in pixels.
 */
export function parseNumbers(text: string, most: number, unit?: Unit): number[] {
  const plain = text.normalize('NFKC').toLowerCase().replace(/−/g, '-').replace(SPACED_UNIT, '').trim();
  if (plain === '') throw new InputError('Enter a number.');
  const words = plain.split(/\s*[;×]\s*|\s+x\s+|(?<=\d)x(?=[\d.])|,?\s+/);
  const matches = words.map((word) => {
    const match = NUMBER.exec(word);
    if (!match || (match[2] && !unit)) throw new InputError(`“${word || plain}” is not a number.`);
    return match;
  });
  if (words.length > most) throw new InputError(most === 1 ? 'Enter one number only.' : 'Enter one number, or two.');
  // In "10 20 mm" the unit is meant for both.
  const shared = (matches.at(-1)![2] as Unit | undefined) ?? unit ?? 'px';
  return matches.map(([word, digits, own]) => {
    const value = Number(digits.replace(',', '.')) * PIXELS_PER_UNIT[(own as Unit | undefined) ?? shared];
    if (!Number.isFinite(value)) throw new InputError(`“${word}” is too large.`);
    return value;
  });
}
