import type { Picture } from './compare';

export const DASHED_PLAN = 'tests/fixtures/faults/export/dashed-plan.dxf';

/** The number of dashes in each long, level line of a picture of the plan, from the top. A solid line has one. */
export function dashCounts({ data, width, height }: Picture): number[] {
  const isDark = (x: number, y: number): boolean => data[(y * width + x) * 4 + 1] < 200;
  const margin = Math.round(width / 8);
  const counts: number[] = [];
  let wasLine = false;
  for (let y = 0; y < height; y++) {
    let dark = 0;
    let dashes = 0;
    for (let x = margin; x < width - margin; x++) {
      if (!isDark(x, y)) continue;
      dark++;
      if (x === margin || !isDark(x - 1, y)) dashes++;
    }
    const isLine = dark > width / 4;
    if (isLine && !wasLine) counts.push(dashes);
    wasLine = isLine;
  }
  return counts;
}
