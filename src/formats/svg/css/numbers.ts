const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

const [PLUS, COMMA, MINUS, DOT, ZERO, LOWER_E, SPACE] = [...'+,-.0e '].map((character) => character.charCodeAt(0));

/** Reads SVG's numbers, which need nothing between them where a sign or a second dot sets them apart. */
export class NumberScanner {
  at = 0;

  constructor(readonly text: string) {}

  get isDone(): boolean {
    this.skipSpace();
    return this.at >= this.text.length;
  }

  /** NaN, without moving on, where there is no number. */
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
    // Up to 15 digits, one division gives the nearest float, far sooner than cutting out a string.
    if (this.at > at || digits > 15) return Number(text.slice(start, this.at));
    return (sign === MINUS ? 0 - whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
  }

  /** A number of a list, with the comma after it. */
  item(): number {
    const value = this.number();
    if (!Number.isNaN(value)) this.skipComma();
    return value;
  }

  /** All the numbers up to the first thing that is not one. */
  list(): number[] {
    const numbers: number[] = [];
    for (let value = this.item(); !Number.isNaN(value); value = this.item()) numbers.push(value);
    return numbers;
  }

  /** An arc's 0 or 1, which needs nothing after it. */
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
    if (start >= text.length || (text.charCodeAt(start) | 32) !== LOWER_E) return start;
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

/** A number, or a percentage of 1. */
export function parseFraction(text?: string): number | undefined {
  const [value, unit] = parseDimension(text) ?? [];
  return unit === '' ? value : unit === '%' ? value! / 100 : undefined;
}

const DEGREES = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

/** In degrees. */
export function parseAngle(text?: string): number | undefined {
  const [value, unit] = parseDimension(text) ?? [];
  const degrees = DEGREES.get(unit!);
  return degrees && value! * degrees;
}

/** The words of a list that spaces or commas divide. */
export function splitList(text = ''): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
