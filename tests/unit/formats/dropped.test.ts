import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDrawing, writeDrawing } from '../../../src/formats';
import { Drawing } from '../../../src/model/drawing';
import { seeded } from '../support/seed';
import { dxfText } from './dxf/support';
import { EVERYTHING, svg } from './svg/helpers';

function fixture(path: string): string {
  return readFileSync(new URL(`../../fixtures/${path}`, import.meta.url), 'utf8');
}

/** All that is said before the file is overwritten. */
async function listOf(text: string): Promise<string[]> {
  const { warnings, dropped = [] } = await readDrawing(new Blob([text]), 'file');
  return [...warnings, ...dropped];
}

async function rewritten(text: string, format: string): Promise<string> {
  const { data } = await readDrawing(new Blob([text]), 'file');
  return (await writeDrawing(Drawing.from(data), format)).blob.text();
}

const SAMPLES = {
  svg: EVERYTHING,
  dxf: fixture('dxf/every-entity.dxf'),
  idraw: fixture('idraw/all-records.ps'),
};

/** Where something may be put, and what, with `@` for the marker. */
type Injection = readonly [after: RegExp, content: string];

const IN_START_TAG = /<[a-zA-Z][\w:]*(?=[\s/>])/g;
const IN_ELEMENT = /<[a-zA-Z][^<>]*[^/]>|<[a-z]>/g;
const IN_RECORD = /^ *0\r?\n(?!SECTION|EOF)[A-Z3]\w+\r?\n/gm;
const BEFORE_RECORD = /\n(?= *0\r?\n(?!EOF)[A-Z3][A-Z]\w+\r?\n)/g;
const BETWEEN_LINES = /^(End|%%EndComments|%%Trailer|%I t u|End %I eop)\n/gm;

const INJECTIONS: Record<keyof typeof SAMPLES, readonly Injection[]> = {
  svg: [
    ...[' @="1"', ' data-@="1"', ' aria-@="1"', ' inkscape:@="1"', ' xmlns:z="urn:z" z:@="1"', ' on@="1"'].map(
      (attribute) => [IN_START_TAG, attribute] as const,
    ),
    ...['id', 'class', 'systemLanguage', 'xml:lang', 'mask', 'pathLength'].map(
      (name) => [new RegExp(`<[a-zA-Z]+(?=[\\s/>])(?![^>]* ${name}=)`, 'g'), ` ${name}="@"`] as const,
    ),
    ...['@:1', '--@:1', 'fill:@', '/* @ */'].map(
      (style) => [/<[a-zA-Z]+(?=[\s/>])(?![^>]* style=)/g, ` style="${style}"`] as const,
    ),
    ...[
      '<!-- @ -->',
      '<?@ data?>',
      '<@/>',
      '<z:@ xmlns:z="urn:z"/>',
      '<title>@</title>',
      '<desc>@</desc>',
      '<metadata>@</metadata>',
      '<script>@()</script>',
      '<style>.@ { fill: red }</style>',
      '<style>/* @ */</style>',
      '<style>@font-face { font-family: @; src: local(a) }</style>',
      '<symbol id="@"/>',
      '<defs><path id="@" d="M0 0h1"/></defs>',
      '<rect id="@"/>',
      '<rect id="@" width="1" height="1" display="none"/>',
      '<switch><g/><text>@</text></switch>',
      '<a href="https://example.org/@"><circle r="1"/></a>',
      '@',
    ].map((content) => [IN_ELEMENT, content] as const),
  ],
  dxf: [
    [BEFORE_RECORD, '999\n@\n'],
    [BEFORE_RECORD, '0\n@\n'],
    [/^ *0\r?\n(LINE|CIRCLE|TEXT|INSERT|HATCH|LAYER|BLOCK|ENDBLK|LTYPE|ENDTAB|DICTIONARY|ENDSEC)\r?\n/gm, '309\n@\n'],
    [IN_RECORD, '1001\n@\n1000\ndata\n'],
    [/^HEADER\r?\n/gm, '9\n$@\n1\nvalue\n'],
    [/^ENDSEC\r?\n/gm, '0\nSECTION\n2\n@\n0\nENDSEC\n'],
    [/^BLOCKS\r?\n/gm, '0\nBLOCK\n2\n@\n0\nENDBLK\n'],
    [/^TABLES\r?\n/gm, '0\nLAYER\n2\n@\n'],
    [/^TABLES\r?\n/gm, '0\nLTYPE\n2\n@\n'],
    [/^TABLES\r?\n/gm, '0\nSTYLE\n2\n@\n'],
    [/^ENTITIES\r?\n/gm, '0\nTEXT\n67\n1\n1\n@\n'],
    [/^ENTITIES\r?\n/gm, '0\nTEXT\n1\n@\n'],
    [/^EOF\r?\n/gm, '@\n'],
  ],
  idraw: [
    ...['% @\n', '%%@: value\n', '/@ 1 def\n', '@\n', '(@) show\n'].map((line) => [BETWEEN_LINES, line] as const),
    [/^End\n/gm, '%I @ 1\n'],
    [/^End\n/gm, 'Begin %I @\nEnd\n'],
  ],
};

describe.each(['svg', 'dxf', 'idraw'] as const)('%s', (format) => {
  test('a file of our own lists nothing', async () => {
    // The first rewrite of the DXF has a layer with nothing on it, which is not read back.
    const settled = format === 'dxf' ? await rewritten(SAMPLES.dxf, format) : SAMPLES[format];
    expect(await listOf(await rewritten(settled, format))).toEqual([]);
  });

  test('foreign content either survives a rewrite or is listed', { timeout: 0 }, async () => {
    const own = await rewritten(await rewritten(SAMPLES[format], format), format);
    const before = await listOf(own);
    const markers = fc.stringMatching(/^zq[a-z]{6}$/);
    const places = fc.noBias(fc.nat());
    const injections = fc.noBias(fc.constantFrom(...INJECTIONS[format]));
    const property = fc.asyncProperty(injections, places, markers, async ([after, content], choice, marker) => {
      const matches = [...own.matchAll(after)];
      const match = matches[choice % matches.length];
      const at = match.index + match[0].length;
      const text = own.slice(0, at) + content.replace(/@(?!font-face)/g, marker) + own.slice(at);
      const isListed = (await listOf(text)).some((sentence) => !before.includes(sentence));
      const isAccountedFor = isListed || (await rewritten(text, format)).includes(marker);
      expect(isAccountedFor, text.slice(Math.max(0, at - 80), at + 80)).toBe(true);
    });
    await fc.assert(property, seeded(1, 60));
  });
});

test('a plain hand-written SVG lists nothing', async () => {
  const text = `<?xml version="1.0"?>
    <svg xmlns="http://www.w3.org/2000/svg" version="1.1" viewBox="0 0 100 100">
      <title>Plan</title>
      <g id="rooms" fill="tan" transform="translate(1 2)">
        <rect class="room" width="50" height="20" rx="2" style="stroke: black; stroke-width: 2"/>
        <a href="https://example.org"><circle cx="5" cy="5" r="4"/></a>
      </g>
      <path d="M0 0h5v5z"/><polygon points="0,0 5,5 0,5"/><text x="1" y="9">Hall <tspan fill="red">A</tspan></text>
    </svg>`;
  expect(await listOf(text)).toEqual([]);
});

test.each(['svg', 'dxf', 'idraw'])('dashes, holes and arrowheads in our own %s list nothing', async (format) => {
  const body = `<marker id="m" orient="auto-start-reverse"><path d="M0 0l3 1l-3 1z"/></marker>
    <polyline points="9,9 50,9 50,50" fill="none" stroke="red" stroke-dasharray="4 2" marker-start="url(#m)" marker-end="url(#m)"/>
    <path d="M0 0h9v9h-9zM2 2v4h4v-4z"/><path d="M9 9C20 0 30 40 9 30z" fill="none" stroke="blue"/>`;
  expect(await listOf(await rewritten(svg(body), format))).toEqual([]);
});

test('a long path that our own SVG stores once lists nothing', async () => {
  const path = `<path id="p" d="M0 0${'l1 1 1-1'.repeat(1000)}"/>`;
  const own = await rewritten(svg(path + '<use href="#p"/>'.repeat(4)), 'svg');
  expect(own).toContain('<use');
  expect(await listOf(own)).toEqual([]);
});

test('an attribute is listed however many come before it', async () => {
  const many = Array.from({ length: 40 }, (_, i) => `data-a${i}="1"`).join(' ');
  expect(await listOf(svg(`<circle ${many} r="1" odd="1"/>`))).toEqual([
    'Attributes that Plumbdraw does not keep are left out: odd (1).',
  ]);
});

test.each([
  ['rich.svg', [/^Comments/, /^Style sheet rules.*\(3\)/, /draw\.io/, /path-effect/, /<symbol>/, /^Translations/]],
  ['layouts.dxf', [/^Skipped 2 sheets in paper space: "A-101", "A-102"/, /version changes from 2018 to 2007/]],
  ['six-kinds.dxf', [/1 sheet/, /XLINE/, /RAY/, /dimensions \(1\), multi-line texts \(1\)/, /header variables/]],
  ['frozen.dxf', [/frozen/]],
  ['structure.dxf', [/^Hidden attributes.*\(3\)/, /follow the insert/, /wipeouts/, /settings of polylines/]],
])('the losses of %s are listed', async (name, kinds) => {
  const list = await listOf(fixture(`faults/save/${name}`));
  expect(list).toEqual(expect.arrayContaining(kinds.map((kind) => expect.stringMatching(kind))));
});

test('sheets in paper space are a warning on opening', async () => {
  const { warnings } = await readDrawing(new Blob([fixture('faults/save/layouts.dxf')]), 'layouts.dxf');
  expect(warnings).toEqual(['Skipped 2 sheets in paper space: "A-101", "A-102".']);
});

describe('the draw order of a DXF file', () => {
  const REORDERED = 'Entities are stacked layer by layer, so their draw order across layers changes.';
  const line = (layer: string): string => `LINE 8=${layer} 11=1 21=1`;

  test('is listed when sorting into layers changes it', async () => {
    const text = dxfText({ entities: `${line('A')} ${line('B')} ${line('A')}` });
    const { warnings, dropped } = await readDrawing(new Blob([text]), 'plan.dxf');
    expect(dropped).toContain(REORDERED);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['each layer is in one run', `${line('B')} ${line('B')} ${line('A')}`],
    ['only an entity that draws nothing is out of place', `TEXT 8=A ${line('B')} ${line('A')}`],
  ])('is not listed when %s', async (_, entities) => {
    expect(await listOf(dxfText({ entities }))).not.toContain(REORDERED);
  });

  test('is not listed for a file of our own, until another program has saved it', async () => {
    const stroke = '<path d="M0 0h9" stroke="red"/>';
    const own = await rewritten(
      svg(`${stroke}<g inkscape:groupmode="layer" inkscape:label="A">${stroke}</g>${stroke}`),
      'dxf',
    );
    expect(await listOf(own)).toEqual([]);
    expect(await listOf(own.replace('HEADER\n', 'HEADER\n9\n$LTSCALE\n40\n1\n'))).toContain(REORDERED);
  });
});
