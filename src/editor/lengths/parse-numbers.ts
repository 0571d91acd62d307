/** The one reader of numbers that people type: in fields, in dialogs, during gestures and on the command line. */
import { InputError } from '../../base/errors';
import { PIXELS_PER_UNIT, type Unit } from '../../geometry/units';

/** What a number measures: a length that is in this unit unless it names another, an angle, or a share. */
export type Quantity = Unit | '°' | '%';

/** What each word that may follow a number multiplies it by. */
type Factors = ReadonlyMap<string, number>;

const FOOT = 12 * PIXELS_PER_UNIT.in;
const LENGTHS: Factors = new Map([
  ...Object.entries(PIXELS_PER_UNIT),
  ['m', 100 * PIXELS_PER_UNIT.cm],
  ['ft', FOOT],
  ["'", FOOT],
  ['"', PIXELS_PER_UNIT.in],
]);
const ANGLES: Factors = new Map(Object.entries({ '°': 1, deg: 1 }));
const SHARES: Factors = new Map([['%', 1]]);

const NUMBER = /(?:\d+(?:\.\d*|,\d+|,$)?|\.\d+|(?<![a-z'")°%]),\d+)(?:e[+-]?\d+)?/;
const TOKEN = new RegExp([NUMBER.source, ...LENGTHS.keys(), 'deg', '\\S'].join('|'), 'g');
const FEET_AND_INCHES = /([\d.]+) ?(?:'|ft) ?([\d.]+) ?(?:"|in)/g;
/** A space parts two values unless it is beside an operator. In `8 -2` the minus is a sign. */
const SEPARATOR = /\s*(?:[;×]|(?<!p)x|,\s|(?<=[a-z'")°%]),)\s*|(?<=[\w.'")°%])\s+(?=[+-]?[\d.,(])/;
/** The unit of `3/4in` is that of the whole fraction. */
const FRACTION = /(?<![\d.,/])(\d+\/\d+)(?= ?[a-z'"])/g;
const MAX_CHARACTERS = 200;

/**
 * Reads up to `most` values, such as `0,5`, `12mm + 3`, `10 20`, `10, 20` or `1600mmx800mm`. Lengths come back in
 * pixels. Throws an `InputError` that says what is wrong.
 */
export function parseNumbers(text: string, most: number, measure?: Quantity): number[] {
  if (text.length > MAX_CHARACTERS) throw new InputError('That is too long for a number.');
  const plain = normalize(text);
  if (plain === '') throw new InputError('Enter a number.');
  // Where one value is wanted, `8 -2` and `2 × 3` can only be sums.
  const parts = (most === 1 ? plain.replaceAll('×', '*').replace(/\s+(?=[+-])/g, '') : plain).split(SEPARATOR);
  const sums = parts.map((part): string[] => part.match(TOKEN) ?? []);
  const factors = factorsFor(measure);
  const unitIn = (tokens: string[]): string | undefined => tokens.findLast((token) => factors.has(token));
  // In `10 20 mm` the unit is meant for both.
  const sharedUnit = unitIn(sums.at(-1)!) ?? measure;
  const values = sums.map((tokens) => {
    const ownUnit = unitIn(tokens);
    const isSum = tokens.filter(isNumber).length > 1;
    // A lone number is not taken through another unit, which would cost it its last digits.
    const unit = ownUnit && isSum ? measure : (ownUnit ?? sharedUnit);
    const value = new SumReader(tokens, factors, factors.get(unit ?? '') ?? 1).read();
    if (value === undefined) throw new InputError(`“${text.trim()}” is not a number.`);
    if (!Number.isFinite(value)) throw new InputError(`“${text.trim()}” is too large.`);
    return value;
  });
  if (values.length > most) throw new InputError(most === 1 ? 'Enter one number only.' : 'Enter one number, or two.');
  return values;
}

function normalize(text: string): string {
  return text
    .replace(/[″”]/g, '"')
    .replace(/[′’]/g, "'")
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('−', '-')
    .replaceAll('÷', '/')
    .replace(FEET_AND_INCHES, '($1ft+$2in)')
    .replace(FRACTION, '($1)')
    .trim();
}

function factorsFor(measure?: Quantity): Factors {
  if (measure === undefined) return new Map();
  if (measure === '°') return ANGLES;
  return measure === '%' ? SHARES : LENGTHS;
}

function isNumber(token = ''): boolean {
  return /\d/.test(token);
}

/** Works out a sum with `+ - * /` and brackets. */
class SumReader {
  private next = 0;
  private isValid = true;

  /** `scale` is the factor of numbers that name no unit. */
  constructor(
    private readonly tokens: readonly string[],
    private readonly factors: Factors,
    private readonly scale: number,
  ) {}

  /** Nothing is returned unless the tokens are one whole sum. */
  read(): number | undefined {
    // Adding zero turns -0 into 0.
    const value = this.sum() * this.scale + 0;
    return this.isValid && this.next === this.tokens.length ? value : undefined;
  }

  private sum(): number {
    let value = this.product();
    for (;;) {
      if (this.take('+')) value += this.product();
      else if (this.take('-')) value -= this.product();
      else return value;
    }
  }

  private product(): number {
    let value = this.quantity();
    for (;;) {
      if (this.take('*')) value *= this.quantity();
      else if (this.take('/')) value /= this.quantity();
      else return value;
    }
  }

  private quantity(): number {
    if (this.take('+')) return this.quantity();
    if (this.take('-')) return -this.quantity();
    const value = this.take('(') ? this.bracketed() : this.number();
    const factor = this.factors.get(this.tokens[this.next]);
    if (factor === undefined) return value;
    this.next++;
    return value * (factor / this.scale);
  }

  private bracketed(): number {
    const value = this.sum();
    if (!this.take(')')) this.isValid = false;
    return value;
  }

  private number(): number {
    const token = this.tokens[this.next++];
    if (isNumber(token)) return Number(token.replace(',', '.'));
    this.isValid = false;
    return NaN;
  }

  private take(token: string): boolean {
    const isNext = this.tokens[this.next] === token;
    if (isNext) this.next++;
    return isNext;
  }
}
