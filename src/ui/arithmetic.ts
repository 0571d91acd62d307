import { InputError } from '../drawing/limits';

const TOKEN = /(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?|[a-z]+|\S/g;
const SIGNS: Readonly<Record<string, string>> = { '−': '-', '×': '*', '÷': '/' };
const LONGEST = 200;

/**
 * Works out a sum with `+ - * /` and brackets, such as `12mm + 3`. `units` says what each word that may follow a
 * number multiplies it by.
 */
export function evaluate(text: string, units: Readonly<Record<string, number>> = {}): number {
  if (text.length > LONGEST) throw new InputError('That is too long for a number.');
  const tokens = (text.normalize('NFKC').toLowerCase().match(TOKEN) ?? []).map((token) =>
    Object.hasOwn(SIGNS, token) ? SIGNS[token] : token,
  );
  if (tokens.length === 0) throw new InputError('Enter a number.');
  const take = (...wanted: string[]): string | undefined => (wanted.includes(tokens[0]) ? tokens.shift() : undefined);
  const refuse = (): never => {
    throw new InputError(`“${text.trim()}” is ${tokens.length > 0 ? 'not a number or a sum' : 'not complete'}.`);
  };

  function sum(): number {
    let value = product();
    for (let sign; (sign = take('+', '-'));) value += sign === '+' ? product() : -product();
    return value;
  }

  function product(): number {
    let value = factor();
    for (let sign; (sign = take('*', '/'));) value = sign === '*' ? value * factor() : value / factor();
    return value;
  }

  function factor(): number {
    const sign = take('+', '-');
    if (sign) return sign === '+' ? factor() : -factor();
    const value = take('(') ? bracketed() : number();
    const unit = take(...Object.keys(units));
    return unit ? value * units[unit] : value;
  }

  function bracketed(): number {
    const value = sum();
    return take(')') ? value : refuse();
  }

  function number(): number {
    return /\d/.test(tokens[0] ?? '') ? Number(tokens.shift()!.replace(',', '.')) : refuse();
  }

  const value = sum();
  if (tokens.length > 0) refuse();
  if (!Number.isFinite(value)) throw new InputError(`“${text.trim()}” has no finite value.`);
  return value + 0;
}
