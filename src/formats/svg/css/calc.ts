const TOKEN = /(?:calc)?\(|[)*/]|[+-](?=\s)|[^\s()*/]+/g;
const LONGEST = 500;

/** The value of a CSS `calc()`, or NaN. `valueOf` gives the value of each number or length in it. */
export function calculate(text: string, valueOf: (term: string) => number): number {
  const tokens = text.length > LONGEST ? [] : (text.match(TOKEN) ?? []);
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const factor = (): number => {
    if (!take('calc(') && !take('(')) return valueOf(tokens[at++] ?? '');
    const value = sum();
    return take(')') ? value : NaN;
  };
  const product = (): number => {
    let value = factor();
    while (tokens[at] === '*' || tokens[at] === '/') value = tokens[at++] === '*' ? value * factor() : value / factor();
    return value;
  };
  const sum = (): number => {
    let value = product();
    while (tokens[at] === '+' || tokens[at] === '-') {
      value = tokens[at++] === '+' ? value + product() : value - product();
    }
    return value;
  };
  const value = factor();
  return at === tokens.length ? value : NaN;
}
