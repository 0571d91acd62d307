import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { dataUrlOf } from '../../../../src/base/data-url';
import type { Text } from '../../../../src/model/kinds/text';
import { layoutText } from '../../../../src/model/text/layout';
import { exported, open, read, svg } from './helpers';

async function textOf(body: string): Promise<Text> {
  return (await read(body))[0].geometry as Text;
}

const wording = ({ lines }: Text): string[] => lines.map(({ spans }) => spans.map(({ text }) => text).join(''));

test('white space collapses across elements, unless it is preserved', async () => {
  expect(wording(await textOf('<text>\n  a \t<tspan> b </tspan> c\n</text>'))).toEqual(['a b c']);
  expect(wording(await textOf('<text xml:space="preserve"> a\n b</text>'))).toEqual([' a  b']);
});

test('a placed tspan starts a line, and the innermost list wins', async () => {
  const { lines } = await textOf('<text x="1 2 3" y="10">a<tspan x="50" dy="1em" font-size="5">bc</tspan></text>');
  expect(lines.map(({ x, y }) => [x, y])).toEqual([
    [1, 10],
    [50, 15],
    [3, 15],
  ]);
});

test('anchors, lengths and baselines place the run', async () => {
  const [run] = layoutText(
    await textOf(
      '<text x="50" y="20" text-anchor="middle" textLength="40" lengthAdjust="spacingAndGlyphs" dominant-baseline="text-before-edge">word</text>',
    ),
  );
  expect(run.x).toBe(30);
  expect(run.width * run.stretch!).toEqual(expect.closeTo(40));
  expect(run.y - run.ascent).toEqual(expect.closeTo(20));
});

test('text on a path turns with it, and stops where it ends', async () => {
  const text = await textOf(
    '<text font-size="10"><textPath path="M20 0V30" startOffset="5">mmmmmmmmmm</textPath></text>',
  );
  const runs = layoutText(text);
  expect(wording(text)).toEqual(['mmmmmmmmmm']);
  expect(runs[0]).toMatchObject({ x: expect.closeTo(20), y: expect.closeTo(5), angle: 90 });
  expect(runs.length).toBeLessThan(6);
});

test("a style that all spans share is the shape's, so that it can be changed", async () => {
  const [{ style, geometry }] = await read(
    '<text fill="blue"><tspan style="fill:red;font:bold 9px A B">a</tspan></text>',
  );
  expect(style).toEqual({ fill: '#ff0000' });
  expect((geometry as Text).lines[0].spans).toEqual([
    { text: 'a', font: { type: 'font', family: "'A B'", size: 9, weight: 700 } },
  ]);
});

test('an embedded font is used for measuring, and is exported', async () => {
  const file = createRequire(import.meta.url).resolve('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
  const url = dataUrlOf('font/woff2', readFileSync(file));
  const words = (family: string): string => `<text font-family="${family}">iiii</text>`;
  const { drawing } = await open(
    svg(
      `<style>@font-face { font-family: Own; src: url(${url}) }</style>${words('Own, monospace')}${words('monospace')}`,
    ),
  );
  const [own, fallback] = drawing.children().map((id) => drawing.bounds(id).right);
  expect(own).toBeLessThan(fallback / 2);
  expect(await exported(drawing)).toContain(url);
});

test('an HTML label becomes wrapped, centred text instead of its fallback', async () => {
  const label = `<div xmlns="http://www.w3.org/1999/xhtml" style="display:flex;align-items:center;justify-content:center;width:60px;height:0;padding-top:50px;margin-left:20px">
    <div style="text-align:center;font-size:12px;line-height:20px">Something <b>remarkable</b><br/>end</div></div>`;
  const text = await textOf(
    `<switch><foreignObject width="100%" height="100%">${label}</foreignObject><text>Not supported</text></switch>`,
  );
  expect(wording(text)).toEqual(['Something', 'remarkable', 'end']);
  expect(text.lines.map(({ x, anchor }) => [x, anchor])).toEqual(Array(3).fill([expect.closeTo(50), 'middle']));
  expect(Math.abs(text.lines[1].y - 54)).toBeLessThan(2);
  expect(text.lines[2].y - text.lines[1].y).toBe(20);
});
