/** How tags, text, names and handles are spelled in the file. */
import type { Point } from '../../../geometry/point';
import { clamp } from '../../../geometry/rounding';

export type Tag = readonly [code: number, value: string | number];

const SIGNIFICANT_DIGITS = 14;
const MAX_DECIMALS = 10;
const MAX_NAME_LENGTH = 200;

/** Drops the digits in which the way through pixels and back leaves its rounding errors. */
function numberText(value: number): string {
  if (Number.isInteger(value)) return String(value + 0);
  const decimals = clamp(SIGNIFICANT_DIGITS - Math.ceil(Math.log10(Math.abs(value))), 0, MAX_DECIMALS);
  return String(Math.round(value * 10 ** decimals) / 10 ** decimals + 0);
}

export function tagText(tags: readonly Tag[]): string {
  let text = '';
  for (const [code, value] of tags) {
    text += `${String(code).padStart(3)}\n${typeof value === 'number' ? numberText(value) : value}\n`;
  }
  return text;
}

export function flatPoint(code: number, { x, y }: Point): Tag[] {
  return [
    [code, x],
    [code + 10, y],
  ];
}

export function point(code: number, at: Point): Tag[] {
  return [...flatPoint(code, at), [code + 20, 0]];
}

/** Keeps a user's text from being taken for codes, or for the next line of the file. */
export function escapeText(text: string): string {
  const plain = text
    .replace(/[\p{Cc}\u2028\u2029]/gu, ' ')
    .replace(/\^/g, '^ ')
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C');
  return plain.includes('%%') ? plain.replace(/%/g, '%%%') : plain;
}

/** Gives out the names of one table: free of what CAD programs forbid, and different whatever the letter case. */
export class Names {
  /** For each name that is taken, in upper case, the last number that was appended to it. */
  private readonly uses = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.claim(name);
  }

  static legal(wanted: string): string {
    const allowed = wanted.replace(/[\p{Cc}\u2028\u2029<>/\\":;?*|,=`]/gu, '_');
    return allowed.slice(0, MAX_NAME_LENGTH).trim() || '_';
  }

  claim(wanted: string): string {
    const base = Names.legal(wanted);
    let name = base;
    let count = this.uses.get(base.toUpperCase()) ?? 1;
    while (this.uses.has(name.toUpperCase())) {
      count++;
      name = `${base}_${count}`;
    }
    this.uses.set(name.toUpperCase(), 1);
    this.uses.set(base.toUpperCase(), count);
    return name;
  }
}

/** Gives out handles, the hexadecimal ids by which records refer to each other. */
export class Handles {
  private last = 0;

  next(): string {
    this.last++;
    return this.last.toString(16).toUpperCase();
  }
}
