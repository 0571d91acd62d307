/** The area inside the lines, where holes are wound against their outlines. */
export function areaOfLines(lines) {
  let twice = 0;
  for (const line of lines) {
    const [x, y] = line;
    for (let i = 2; i + 3 < line.length; i += 2) {
      twice += (line[i] - x) * (line[i + 3] - y) - (line[i + 2] - x) * (line[i + 1] - y);
    }
  }
  return Math.abs(twice) / 2;
}
