/** A float holds any integer of this many digits exactly. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const PLUS = '+'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);
const DOT = '.'.charCodeAt(0);
const ZERO = '0'.charCodeAt(0);
const LOWER_E = 'e'.charCodeAt(0);
const SPACE = ' '.charCodeAt(0);
/** Setting this bit turns an ASCII letter into lower case. */
const LOWER_CASE_BIT = 32;

/** Reads SVG's numbers, which need nothing between them where a sign or a second dot sets them apart. */
export class NumberScanner {
  at = 0;

  constructor(readonly text: string) {}

  get isDone(): boolean {
    this.skipSpace();
    return this.at >= this.text.length;
  }

  /** Reads a number. If there is none, it returns NaN and does not advance. */
  number(): number {
    this.skipSpace();
    const { text } = this;
    const start = this.at;
    const sign = text.charCodeAt(start);
    let at = sign === PLUS || sign === MINUS ? start + 1 : start;
    let whole = 0;
    let digits = 0;
    let point = -1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isDigit(code)) {
        whole = whole * 10 + (code - ZERO);
        digits++;
      } else if (code === DOT && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    if (digits === 0) return NaN;
    this.at = this.endOfExponent(at);
    if (this.at > at || digits > MAX_EXACT_DIGITS) return Number(text.slice(start, this.at));
    // One division gives the nearest float, and is far quicker than cutting out a string. `0 - whole` avoids -0.
    return (sign === MINUS ? 0 - whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
  }

  /** Reads a number of a list, and the comma after it. */
  item(): number {
    const value = this.number();
    if (!Number.isNaN(value)) this.skipComma();
    return value;
  }

  /** Reads all the numbers up to the first thing that is not one. */
  list(): number[] {
    const numbers: number[] = [];
    for (let value = this.item(); !Number.isNaN(value); value = this.item()) numbers.push(value);
    return numbers;
  }

  /** Reads an arc's flag, 0 or 1, which needs no separator after it. */
  flag(): number {
    this.skipSpace();
    const value = this.text.charCodeAt(this.at) - ZERO;
    if (value !== 0 && value !== 1) return NaN;
    this.at++;
    this.skipComma();
    return value;
  }

  private skipSpace(): void {
    while (this.at < this.text.length && this.text.charCodeAt(this.at) <= SPACE) this.at++;
  }

  private skipComma(): void {
    if (!this.isDone && this.text.charCodeAt(this.at) === COMMA) this.at++;
  }

  private endOfExponent(start: number): number {
    const { text } = this;
    if (start >= text.length || (text.charCodeAt(start) | LOWER_CASE_BIT) !== LOWER_E) return start;
    const sign = text.charCodeAt(start + 1);
    let at = sign === PLUS || sign === MINUS ? start + 2 : start + 1;
    if (!isDigit(text.charCodeAt(at))) return start;
    while (isDigit(text.charCodeAt(at))) at++;
    return at;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** The numbers of a list, up to the first thing that is not one. */
export function parseNumbers(text = ''): number[] {
  return new NumberScanner(text).list();
}

/** The numbers of a list, or nothing if it holds anything else. */
export function parseWholeList(text: string): number[] | undefined {
  const scanner = new NumberScanner(text);
  const numbers = scanner.list();
  return scanner.isDone ? numbers : undefined;
}

/** A number and, in lower case, whatever follows it. */
export function parseDimension(text = ''): [value: number, unit: string] | undefined {
  const scanner = new NumberScanner(text);
  const value = scanner.number();
  if (Number.isNaN(value)) return undefined;
  return [value, scanner.at === text.length ? '' : text.slice(scanner.at).trimEnd().toLowerCase()];
}

export function parseNumber(text?: string): number | undefined {
  const [value, unit] = parseDimension(text) ?? [];
  return unit === '' ? value : undefined;
}

/** Parses a number, or a percentage as a fraction of 1. */
export function parseFraction(text?: string): number | undefined {
  const dimension = parseDimension(text);
  if (!dimension) return undefined;
  const [value, unit] = dimension;
  if (unit === '%') return value / 100;
  return unit === '' ? value : undefined;
}

const DEGREES_PER_UNIT = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

/** Parses an angle in any CSS unit, and returns it in degrees. */
export function parseAngle(text?: string): number | undefined {
  const dimension = parseDimension(text);
  if (!dimension) return undefined;
  const [value, unit] = dimension;
  const degrees = DEGREES_PER_UNIT.get(unit);
  return degrees === undefined ? undefined : value * degrees;
}

/** The words of a list that spaces or commas divide. */
export function splitList(text = ''): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
