import { execFileSync, spawnSync } from 'node:child_process';
import { inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { drawingOf, pdfOf } from './reader';

const hasPoppler = !spawnSync('pdftoppm', ['-v']).error;
const DOT = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';
const LINE = '<path d="M0 100h200" stroke="black" stroke-width=".2"/>';

/** The operators of the picture's own stream that paint or clip, each with a star if it does so askew. */
async function marksOf(body: string): Promise<string> {
  const { source } = await pdfOf(await drawingOf(body));
  const [, entries, data] = [...source.matchAll(/\/Subtype \/Form (.*)\nstream\n([^]*?)\nendstream/g)].at(-1)!;
  const stream = entries.includes('/Flate') ? inflateSync(Buffer.from(data, 'latin1')).toString() : data;
  const skews = [0];
  const marks = stream.split('\n').flatMap((line) => {
    if (line === 'q') skews.unshift(skews[0]);
    if (line === 'Q') skews.shift();
    skews[0] += Number(/^1 (\S+) \1 1 0 0 cm$/.exec(line)?.[1] ?? 0);
    const operator = /\b(f|S|W|TJ|Do)\b/.exec(line)?.[1];
    return operator ? operator + (skews[0] ? '*' : '') : [];
  });
  return marks.join(' ');
}

it.each([
  ['an image', `<image width="9" height="9" href="${DOT}"/>`, 'Do'],
  ['a bare fill', '<rect width="9" height="9"/>', 'f'],
  ['text', '<text y="20">Level</text>', 'TJ'],
  ['a group', `<g opacity=".5">${LINE}${LINE}</g>`, 'Do'],
  ['a clip', '<clipPath id="a"><rect width="9" height="9"/></clipPath><circle r="20" clip-path="url(#a)"/>', 'W f'],
  [
    'a pattern',
    '<pattern id="a" width="1" height="1"><circle r="9"/></pattern><rect width="20" height="20" fill="url(#a)"/>',
    'f',
  ],
  ['a line as wide as a pixel', '<path d="M0 9h20" stroke="red" vector-effect="non-scaling-stroke"/>', 'S'],
])('draws strokes askew, and %s between them straight', async (_, between, marks) => {
  expect(await marksOf(LINE + between + LINE)).toBe(`S* ${marks} S*`);
});

describe.runIf(hasPoppler)('Poppler', () => {
  /** In rows of black pixels. */
  async function darknessOf(body: string): Promise<number> {
    const input = Buffer.from((await pdfOf(await drawingOf(body))).source, 'latin1');
    const grays = execFileSync('pdftoppm', ['-gray', '-r', '96', '-'], { input }).subarray(-200 * 200);
    return grays.reduce((sum, gray) => sum + (1 - gray / 255), 0) / 200;
  }

  it('does not widen a thin line to a whole pixel', async () => {
    const width = await darknessOf(LINE);
    expect(width).toBeGreaterThan(0.1);
    expect(width).toBeLessThan(0.4);
  });

  it('shows no seam between two fills', async () => {
    expect(await darknessOf(`${LINE}<path d="M0 0h200v50.5H0z"/><path d="M0 50.5h200V200H0z"/>`)).toBeCloseTo(200, 1);
  });
});
