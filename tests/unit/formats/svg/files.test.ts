import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../src/base/errors';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { EVERYTHING, exported, open, svg } from './helpers';

describe('as really saved', () => {
  const plain = svg('\n<text id="é" y="20" fill="red">Größe ½</text>\n');
  const declared = (encoding: string): string => `<?xml version="1.0" encoding="${encoding}"?>\n${plain}`;
  const utf16 = (text: string): Buffer<ArrayBuffer> => Buffer.from(text, 'utf16le');

  test.each<[string, BlobPart, string?]>([
    ['UTF-8 with a mark', `\ufeff${declared('UTF-8')}`],
    ['UTF-16', utf16(`\ufeff${declared('UTF-16')}`)],
    ['big-endian UTF-16', utf16(`\ufeff${declared('UTF-16')}`).swap16()],
    ['UTF-16 with no mark and a stale declaration', utf16(declared('UTF-8'))],
    ['Latin-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
    ['Windows line ends', plain.replaceAll('\n', '\r\n')],
    ['a blank line before the declaration', `\n${declared('UTF-8')}`],
    ['gzip', new Uint8Array(gzipSync(plain)), 'PLAN.SVGZ'],
    ['no extension', declared('UTF-8'), 'download'],
    ['no namespace', plain.replace(/ xmlns="[^"]*"/, '')],
    ['a prefix', plain.replace('xmlns=', 'xmlns:s=').replace(/<(\/?)/g, '<$1s:')],
    [
      'entities',
      `<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY half "&#189;"><!ENTITY size "Größe &half;">
      <!ENTITY label '<text id="é" y="20" fill="red">&size;</text>'>]><svg xmlns="&ns;">&label;</svg>`,
    ],
  ])('%s', async (_name, content, name) => {
    const { shapeTrees, warnings } = await open(content, name);
    expect(shapeTrees).toEqual((await open(plain)).shapeTrees);
    expect(JSON.stringify(shapeTrees)).toContain('Größe ½');
    expect(warnings).toEqual([]);
  });

  test('characters that straddle two pieces of a long file survive, and progress only rises', async () => {
    const title = '€'.repeat(800_000);
    const reports: number[] = [];
    const { data } = await readDrawing(new Blob([svg(`<title>${title}</title>`)]), 'long.svg', (done) =>
      reports.push(done),
    );
    expect(data.page.title === title).toBe(true);
    expect(reports).toEqual(reports.toSorted((a, b) => a - b));
    expect(new Set(reports).size).toBeGreaterThan(3);
  });

  test('an undeclared legacy encoding is pointed out', async () => {
    expect((await open(Buffer.from(plain, 'latin1'))).warnings).toEqual([expect.stringContaining('not valid UTF-8')]);
  });
});

describe('refused with an error that names the cause', () => {
  const levels = (count: number, level: (n: number) => string): string =>
    Array.from({ length: count }, (_, n) => level(n)).join('');
  const laughs = (first: string): string =>
    `<!DOCTYPE svg [<!ENTITY e0 "${first}">${levels(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}]>${svg('<text>&e12;</text>')}`;

  test.each<[string, BlobPart, RegExp]>([
    ['malformed XML', svg('\n<g>\n  <rect></g>'), /line 3, column 12: <\/g> does not match <rect>/],
    ['a file cut short', svg('<g/>').slice(0, -6), /<svg> is still open when the file ends/],
    ['another kind of XML', '<html></html>', /first element is <html>/],
    ['an unknown encoding', `<?xml version="1.0" encoding="klingon"?>${svg('')}`, /"klingon"/],
    ['damaged gzip', new Uint8Array(gzipSync(EVERYTHING).subarray(0, 300)), /damaged or cut short/],
    ['a gzip bomb', new Uint8Array(gzipSync(svg(' '.repeat(60e6)))), /compression ratio/],
    ['an entity bomb', laughs('ha'), /expansion of entities/],
    ['an entity in itself', `<!DOCTYPE svg [<!ENTITY a "x&a;">]>${svg('<text>&a;</text>')}`, /nested entities/],
    ['deep nesting', svg('<g>'.repeat(5000)), /depth of nested/],
    [
      'a use bomb',
      svg(`<circle id="u0" r="1"/>${levels(12, (n) => `<g id="u${n + 1}">${`<use href="#u${n}"/>`.repeat(10)}</g>`)}`),
      /copies that <use> makes/,
    ],
    [
      'copies that all copy each other',
      svg(levels(14, (n) => `<g id="u${n}">${levels(14, (m) => `<use href="#u${m}"/>`)}</g>`)),
      /circular references/,
    ],
    [
      'a marker bomb',
      svg(
        `${levels(12, (n) => `<marker id="m${n}"><path d="M0 0${'h1'.repeat(20)}" marker-mid="url(#m${n + 1})"/></marker>`)}<path d="M0 0h1h1" marker-mid="url(#m0)"/>`,
      ),
      /shapes in clips, masks, patterns and markers/,
    ],
    ['blurs inside blurs', svg(`${'<g filter="blur(1px)">'.repeat(40)}${'</g>'.repeat(40)}`), /filters inside filters/],
    [
      'a variable bomb',
      svg(`<g style="--v0:x;${levels(40, (n) => `--v${n + 1}:var(--v${n})var(--v${n});`)}"/>`),
      /length of a CSS value/,
    ],
    [
      'a selector that backtracks',
      svg(`<style>a ${'g '.repeat(30)}{fill:red}</style>${'<g>'.repeat(80)}${'</g>'.repeat(80)}`),
      /matching CSS selectors/,
    ],
    [
      'a huge image',
      svg(`<image href="data:image/gif;base64,${btoa('GIF89a\xff\xff\xff\xff')}"/>`),
      /pixels in an image/,
    ],
    ['a far coordinate', svg('<rect x="1e999" width="1" height="1"/>'), /coordinate/],
    [
      'transforms that overflow together',
      svg('<g transform="scale(1e9)"><circle r="1" transform="scale(1e9)"/></g>'),
      /coordinate/,
    ],
    [
      'a far coordinate in a definition',
      svg('<clipPath id="c"><circle r="1e30"/></clipPath><circle r="1" clip-path="url(#c)"/>'),
      /coordinate/,
    ],
  ])('%s', async (_name, content, message) => {
    const error = await open(content).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect((error as Error).message).toMatch(message);
  });
});

test('cycles are cut, and the rest is drawn', async () => {
  const { drawing, warnings } = await open(
    svg(`<g id="g"><circle r="1" fill="url(#p)" clip-path="url(#c)"/><use href="#g"/></g>
    <pattern id="p" width="1" height="1"><circle r="1" fill="url(#p)"/></pattern>
    <clipPath id="c" clip-path="url(#c)"><circle r="1"/></clipPath>`),
  );
  expect(drawing.count).toBe(1);
  expect(warnings).toEqual(['3 circular references were ignored.']);
});

test('a mutated file gives a clear error, or a drawing that can be painted, saved and exported', async () => {
  const tokens = EVERYTHING.split(/(?<=")|(?=")/);
  const odd = [
    '',
    '0',
    '-1',
    '1e11',
    '1e-300',
    '1e400',
    'NaN',
    '100%',
    'none',
    'inherit',
    'url(#p)',
    'url(#f)',
    '#s',
    'constructor',
    'scale(0)',
    '<',
    '&',
    '\0',
  ];
  const place = fc.nat(tokens.length - 1);

  const values = tokens.flatMap((_, at) => (at % 4 === 2 ? at : []));
  const value = fc.oneof(fc.constantFrom(...odd), fc.constantFrom(...values.map((at) => tokens[at])));
  const edit = fc.tuple(
    fc.oneof({ arbitrary: fc.constantFrom(...values), weight: 9 }, { arbitrary: place, weight: 1 }),
    value,
  );
  let opened = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
      const result = await open(edits.reduce((parts, [at, text]) => parts.with(at, text), tokens).join('')).catch(
        (error: unknown) => {
          if (!(error instanceof InputError)) throw error;
        },
      );
      if (!result) return;
      opened++;
      await writeDrawing(result.drawing, 'png', { width: 40, height: 40 });
      await open((await writeDrawing(result.drawing, 'plumb')).blob, 'saved.plumb');
      await open(await exported(result.drawing));
    }),
    { seed: 6, numRuns: 100 },
  );
  expect(opened).toBeGreaterThan(30);
});
