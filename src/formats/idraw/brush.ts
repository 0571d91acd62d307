/** On the screen, idraw dashes a line by a mask of 16 pixels. */

const SOLID = 0xffff;
const SPECIAL_MASKS: Readonly<Record<number, number[]>> = {
  0x5555: [1, 3],
  0xaaaa: [1, 3],
  0xcccc: [2, 2],
  0xeeee: [3, 1],
};

export function dashesOfBits(bits: number): number[] {
  const mask = bits & SOLID;
  if (mask === 0 || mask === SOLID) return [];
  const runs = mask
    .toString(2)
    .padEnd(16, '0')
    .match(/1+|0+/g)!
    .map((run) => run.length);
  return SPECIAL_MASKS[mask] ?? (runs.length % 2 ? [...runs, 0] : runs);
}

/** Returns the mask that looks most like `dash`: as many whole repeats as come nearest to 16 pixels. */
export function bitsOfDashes(dash: readonly number[]): number {
  const lengths = dash.length % 2 ? [...dash, ...dash] : dash;
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (!(period > 0)) return SOLID;
  const size = repeatLength(period);
  let end = 0;
  let repeat = '';
  lengths.forEach((length, i) => {
    end += (length * size) / period;
    repeat += (i % 2 ? '0' : '1').repeat(Math.max(1, Math.round(end) - repeat.length));
  });
  return parseInt(`${repeat.slice(0, size - 1)}0`.repeat(16 / size), 2);
}

/** Returns the length nearest to `period` that divides the mask's 16 pixels. */
function repeatLength(period: number): number {
  if (period > 12) return 16;
  return period > 6 ? 8 : 4;
}
