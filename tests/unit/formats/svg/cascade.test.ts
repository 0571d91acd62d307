import { expect, test } from 'vitest';
import { read } from './helpers';

const RED = '#ff0000';
const LIME = '#00ff00';

/** The fill of the second circle in a group, with the style sheet after it. */
async function fillUnder(css: string, attributes = ''): Promise<unknown> {
  const [group] = await read(
    `<g class="outer" color="lime"><circle r="1"/><circle r="1" id="it" class="a b" lang="en-GB" ${attributes}/></g><style>${css}</style>`,
  );
  return group.children![1].style?.fill;
}

test.each([
  ['a rule beats an attribute', '.a { fill: lime }', 'fill="red"'],
  ['a style attribute beats a rule', '#it { fill: red }', 'style="fill:lime"'],
  ['!important beats a style attribute', 'circle { fill: lime !important }', 'style="fill:red"'],
  ['an id beats classes', '#it { fill: lime } .a.b { fill: red }', ''],
  ['the later of equals wins', '.b { fill: red } .a { fill: lime }', ''],
  ['an attribute beats what is inherited', 'g { fill: red !important }', 'fill="lime"'],
  ['a wrong value is passed over', '.a { fill: lime; fill: bad; fill: 123456; fill: rgb(1 }', ''],
  ['currentColor', '.a { fill: CurrentColor }', ''],
  ['inherit', 'g { fill: lime } .a { fill: inherit }', 'fill="red"'],
  ['variables', ':root { --b: var(--a); --a: lime } .a { fill: var(--b, red) }', ''],
  ['variables in a cycle', '.a { --a: var(--b); --b: var(--a); fill: var(--a, var(--c, lime)) }', ''],
  ['combinators', 'svg .outer > circle + .a { fill: lime } svg > .a { fill: red !important }', ''],
  ['attribute selectors', '[lang|=en] { fill: lime } [lang=en] { fill: red }', ''],
  ['pseudo-classes', ':nth-child(even):not(g) { fill: lime } #it:first-child, #it:hover { fill: red }', ''],
  ['media', '@media screen { .a { fill: lime } } @media print { .a { fill: red } }', ''],
  ['comments', '/* } */ .a { /* fill: red; */ fill: /* ; */ #0f0 }', ''],
  ['the light colour of two', '.a { fill: light-dark(rgb(0, 255, 0), red) }', ''],
  ['a missing paint server', '', 'fill="url(#nowhere) hsl(120, 100%, 50%)"'],
])('%s', async (_name, css, attributes) => {
  expect(await fillUnder(css, attributes)).toBe(LIME);
});

test('elements with the same attributes differ when their rules or parents do', async () => {
  const shapeTrees = await read(
    '<style>.x { fill: red }</style><circle r="1" class="x"/><circle r="1" class="y"/><g fill="lime"><circle r="1" class="y"/></g>',
  );
  expect([shapeTrees[0], shapeTrees[1], shapeTrees[2].children![0]].map(({ style }) => style?.fill)).toEqual([
    RED,
    '#000000',
    LIME,
  ]);
});

test('lengths follow the font and the viewport', async () => {
  const [{ style }] = await read(
    '<circle r="1" stroke="red" stroke-width="2em" style="font-size:50%" stroke-dasharray="10%,1pc"/>',
  );
  expect(style).toMatchObject({ strokeWidth: 16, dash: [expect.closeTo(10), 16] });
});

test('a stroke of no width is no stroke, and never a hairline', async () => {
  const [{ style }] = await read('<circle r="1" fill="none" stroke="red" stroke-width="0"/>');
  expect(style).toEqual({});
});

test.each([
  ['calc(1in - 2 * (1em + 4px) / 8)', 91],
  ['calc(2px + )', 7],
])('%s', async (value, strokeWidth) => {
  const [{ style }] = await read(`<circle r="1" stroke="red" stroke-width="7" style="stroke-width:${value}"/>`);
  expect(style).toMatchObject({ strokeWidth });
});
