/** The one reader of numbers that people type: in fields, in dialogs, during gestures and on the command line. */
import { InputError } from '../../base/errors';
import { PIXELS_PER_UNIT, type Unit } from '../../geometry/units';

/** What a number measures: a length that is in this unit unless it names another, an angle, or a percentage. */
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
const PERCENTAGES: Factors = new Map([['%', 1]]);

const NUMBER = /(?:\d+(?:\.\d*|,\d+|,$)?|\.\d+|(?<![a-z'")°%]),\d+)(?:e[+-]?\d+)?/;
const TOKEN = new RegExp([NUMBER.source, ...LENGTHS.keys(), 'deg', '\\S'].join('|'), 'g');
const FEET_AND_INCHES = /([\d.]+) ?(?:'|ft) ?([\d.]+) ?(?:"|in)/g;
/** A space separates two values unless it is beside an operator. In `8 -2` the minus is a sign. */
const SEPARATOR = /\s*(?:[;×]|(?<!p)x|,\s|(?<=[a-z'")°%]),)\s*|(?<=[\w.'")°%])\s+(?=[+-]?[\d.,(])/;
/** The unit of `3/4in` is that of the whole fraction. */
const FRACTION = /(?<![\d.,/])(\d+\/\d+)(?= ?[a-z'"])/g;
const MAX_CHARACTERS = 200;

/**
 * Reads up to `maxCount` values, such as `0,5`, `12mm + 3`, `10 20`, `10, 20` or `1600mmx800mm`. Lengths come back in
 * pixels. Throws an `InputError` that says what is wrong.
 */
export function parseNumbers(text: string, maxCount: number, quantity?: Quantity): number[] {
  if (text.length > MAX_CHARACTERS) throw new InputError('That is too long for a number.');
  const normalized = normalize(text);
  if (normalized === '') throw new InputError('Enter a number.');
  // Where one value is wanted, `8 -2` and `2 × 3` can only be sums.
  const source = maxCount === 1 ? normalized.replaceAll('×', '*').replace(/\s+(?=[+-])/g, '') : normalized;
  const parts = source.split(SEPARATOR);
  const sums = parts.map((part): string[] => part.match(TOKEN) ?? []);
  const factors = factorsFor(quantity);
  const unitIn = (tokens: string[]): string | undefined => tokens.findLast((token) => factors.has(token));
  // In `10 20 mm` the unit is meant for both.
  const sharedUnit = unitIn(sums.at(-1)!) ?? quantity;
  const values = sums.map((tokens) => {
    const ownUnit = unitIn(tokens);
    const isSum = tokens.filter(isNumber).length > 1;
    // A lone number is not taken through another unit, which would cost it its last digits.
    const unit = ownUnit && isSum ? quantity : (ownUnit ?? sharedUnit);
    const value = new SumReader(tokens, factors, factors.get(unit ?? '') ?? 1).read();
    if (value === undefined) throw new InputError(`“${text.trim()}” is not a number.`);
    if (!Number.isFinite(value)) throw new InputError(`“${text.trim()}” is too large.`);
    return value;
  });
  if (values.length > maxCount) {
    throw new InputError(maxCount === 1 ? 'Enter one number only.' : 'Enter one number, or two.');
  }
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

function factorsFor(quantity?: Quantity): Factors {
  if (quantity === undefined) return new Map();
  if (quantity === '°') return ANGLES;
  return quantity === '%' ? PERCENTAGES : LENGTHS;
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

  /** Returns the value, or `undefined` unless the tokens are one whole sum. */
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
    let value = this.operand();
    for (;;) {
      if (this.take('*')) value *= this.operand();
      else if (this.take('/')) value /= this.operand();
      else return value;
    }
  }

  private operand(): number {
    if (this.take('+')) return this.operand();
    if (this.take('-')) return -this.operand();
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
