const TOKEN = /(?:calc)?\(|[)*/]|[+-](?=\s)|[^\s()*/]+/g;
const MAX_LENGTH = 500;

/** Returns the value of a CSS `calc()`, or NaN. `valueOf` gives the value of each number or length in it. */
export function calculate(text: string, valueOf: (term: string) => number): number {
  const tokens = text.length > MAX_LENGTH ? [] : (text.match(TOKEN) ?? []);
  let at = 0;
  const take = (token: string): boolean => {
    if (tokens[at] !== token) return false;
    at++;
    return true;
  };
  const factor = (): number => {
    if (!take('calc(') && !take('(')) return valueOf(tokens[at++] ?? '');
    const value = sum();
    return take(')') ? value : NaN;
  };
  const product = (): number => {
    let value = factor();
    for (;;) {
      if (take('*')) value *= factor();
      else if (take('/')) value /= factor();
      else return value;
    }
  };
  const sum = (): number => {
    let value = product();
    for (;;) {
      if (take('+')) value += product();
      else if (take('-')) value -= product();
      else return value;
    }
  };
  const value = factor();
  return at === tokens.length ? value : NaN;
}
