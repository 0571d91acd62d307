import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { convert } from '../../../src/cli/convert';
import { CONVERT_OPTIONS } from '../../../src/cli/convert-options';
import { HELP } from '../../../src/cli/help';
import { info } from '../../../src/cli/info';
import { tell } from '../../../src/cli/terminal';
import { scratch } from './scratch';

const svg = (body: string): string => `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">${body}</svg>`;
const PLAN = svg('<g><rect x="10" y="20" width="30" height="40"/><circle cx="100" cy="50" r="5"/></g>');
const BLURRED = svg(
  '<filter id="a"><feGaussianBlur stdDeviation="1"/></filter><circle cx="50" cy="50" r="5" filter="url(#a)"/>',
);

let printed: { log: string[]; error: string[] };
beforeEach(() => {
  printed = { log: [], error: [] };
  for (const stream of ['log', 'error'] as const) {
    vi.spyOn(console, stream).mockImplementation((line: string) => {
      printed[stream].push(line);
    });
  }
});

describe('convert', () => {
  it('goes by the content of its input, and info reads the result', async () => {
    const path = scratch({ 'misnamed.dxf': PLAN });
    await convert([path('misnamed.dxf'), path('out.PLUMB')]);
    await info([path('out.PLUMB'), '--json']);
    const facts = { shapes: 2, bounds: { left: 10, top: 20, right: 105, bottom: 60 }, warnings: [] };
    expect(printed).toEqual({ log: [JSON.stringify(facts)], error: [] });
  });

  it.each([
    [[], [200, 100]],
    [
      ['--width', '50'],
      [50, 25],
    ],
    [['--height=300'], [600, 300]],
    [
      ['--scale', '1.5', '--background', 'white'],
      [300, 150],
    ],
  ])('sizes a PNG by %j', async (flags, size) => {
    const path = scratch({ 'in.svg': PLAN });
    await convert([path('in.svg'), path('out.png'), ...flags]);
    const png = readFileSync(path('out.png'));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(size);
  });

  it.each([
    [[], 1, '150 75'],
    [['--paper', 'letter', '--landscape', '--fit'], 1, '792 612'],
    [['--paper', 'Letter', '--tile', '3x2'], 6, '612 792'],
    [['--paper', 'Letter', '--scale', '8'], 2, '612 792'],
    [['--paper', 'Letter', '--scale', '8', '--overlap', '1in'], 3, '612 792'],
  ])('lays a PDF out by %j', async (flags, pages, size) => {
    const path = scratch({ 'in.svg': PLAN });
    await convert([path('in.svg'), path('out.pdf'), ...flags]);
    expect(readFileSync(path('out.pdf'), 'latin1').match(/(?<=MediaBox \[0 0 )[^\]]+/g)).toEqual(
      Array(pages).fill(size),
    );
  });

  it('compresses .svgz, and puts a background behind SVG', async () => {
    const path = scratch({ 'in.svg': PLAN });
    await convert([path('in.svg'), path('out.svgz'), '--background=teal']);
    expect(gunzipSync(readFileSync(path('out.svgz'))).toString()).toMatch(/<rect [^>]*fill="#008080"[^]*<circle/);
  });

  it('warns on standard error', async () => {
    const path = scratch({ 'in.svg': BLURRED });
    await convert([path('in.svg'), path('out.pdf')]);
    expect(printed).toEqual({ log: [], error: [expect.stringMatching(/^plumbdraw: warning: .*filter/)] });
  });

  it.each([
    ['in.svg', /Name two files/],
    ['gone.svg old.pdf', /gone\.svg: there is no such file/],
    ['bad.plumb old.pdf', /bad\.plumb: This is not a Plumbdraw drawing/],
    ['in.svg in.svg', /is the input itself/],
    ['in.svg out.doc', /End it with one of \.plumb \.svg/],
    ['in.svg nowhere/out.svg', /out\.svg: there is no such file or folder/],
    ['in.svg old.pdf --colour', /--colour is not an option/],
    ['in.svg old.pdf --width=9', /--width does not apply to PDF/],
    ['in.svg old.pdf --fit --tile=2x2', /either --fit or --tile/],
    ['in.svg old.pdf --paper --fit', /--paper needs a value/],
    ['in.svg old.pdf --fit=yes', /--fit takes no value/],
    ['in.svg old.pdf --tile=two', /--tile takes columns and rows/],
    ['in.svg old.pdf --paper=B9', /paper must be one of/],
    ['in.svg old.pdf --overlap=1ell', /--overlap takes a length/],
    ['in.svg old.pdf --scale=-1', /--scale takes a number above 0/],
    ['in.svg old.pdf --background=plaid', /background must be a CSS colour/],
  ])('refuses %s and changes no file', async (line, message) => {
    const files = { 'bad.plumb': 'words', 'in.svg': PLAN, 'old.pdf': 'old' };
    const path = scratch(files);
    await expect(convert(line.split(' ').map((word) => (word.startsWith('--') ? word : path(word))))).rejects.toThrow(
      message,
    );
    expect(Object.fromEntries(readdirSync(path()).map((name) => [name, readFileSync(path(name), 'utf8')]))).toEqual(
      files,
    );
  });
});

it('info speaks plainly without --json', async () => {
  await info([scratch({ 'in.svg': PLAN })('in.svg')]);
  expect(printed.log).toEqual(['Shapes  2', 'Page    200 × 100 px', 'Bounds  95 × 40 px at 10, 20']);
});

it('keeps a message on one line, whatever it quotes', () => {
  tell('a\n\x1b[2Jb');
  expect(printed.error).toEqual(['plumbdraw: a [2Jb']);
});

it('explains every flag in the help and the manual', () => {
  const manual = readFileSync('docs/command-line.md', 'utf8');
  for (const flag of Object.keys(CONVERT_OPTIONS)) {
    expect(HELP).toContain(`--${flag}`);
    expect(manual).toContain(`--${flag}`);
  }
});
