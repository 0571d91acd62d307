import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FAMILIES, loadFace, PROBE } from '../../../../src/formats/pdf/write/text/font-files';
import { shapeSpan } from '../../../../src/formats/pdf/write/text/shaping';
import type { Font } from '../../../../src/model/kinds/text';
import { measureText } from '../../../../src/model/text/fonts';
import { colorAt, drawingOf, paintedBoxOf, pdfOf } from './reader';

const line = (text: string, attributes = ''): string =>
  `<text x="10" y="100" font-size="20" ${attributes}>${text}</text>`;
const fontsOf = (source: string): string[] =>
  [...source.matchAll(/\/FontName \/[A-Z]{6}\+(\S+)/g)].map(([, name]) => name);

describe('text is selectable, visible and in small embedded subsets', () => {
  it.each([
    ['Latin', 'Office (naïve) \\ 5 m²'],
    ['Greek and Cyrillic', 'Σχέδιο Чертёж'],
    ['Hebrew', 'תוכנית'],
    ['Arabic', 'مخطط'],
    ['Chinese and Japanese', '图纸とプラン'],
    ['Korean', '평면도'],
    ['Thai', 'แผนผัง'],
    ['Devanagari', 'चित्र'],
    ['symbols', '⌀12 → 3'],
  ])('%s', async (_, text) => {
    const pdf = await pdfOf(await drawingOf(line(text)));
    expect(pdf.text()).toBe(text);
    const painted = paintedBoxOf(await pdf.picture(200, 200));
    expect(painted.left).toEqual(expect.closeTo(12, -1));
    expect(painted.bottom).toEqual(expect.closeTo(101, -1.1));
    expect(fontsOf(pdf.source)).not.toEqual([]);
    expect(pdf.source.length).toBeLessThan(20_000);
    expect(pdf.warnings).toEqual([]);
  });
});

it('turns a script without a font into pixels, says so, and keeps it selectable', async () => {
  const pdf = await pdfOf(await drawingOf(line('Plan ཐུག')));
  expect(pdf.warnings).toEqual([expect.stringMatching(/text were turned into pixels.*\(1\)/)]);
  expect(pdf.text()).toBe('Plan ཐུག');
});

it('keeps stroked text selectable, once', async () => {
  const pdf = await pdfOf(await drawingOf(line('Hall', 'stroke="#f00" stroke-width="14" stroke-linejoin="round"')));
  expect(colorAt(await pdf.picture(200, 200), 20, 104)).toEqual([255, 0, 0]);
  expect(pdf.text()).toBe('Hall');
});

it('sets bold and italic in faces of their own', async () => {
  const { source } = await pdfOf(
    await drawingOf(line('a<tspan font-weight="bold">b</tspan><tspan font-style="italic">c</tspan>')),
  );
  expect(fontsOf(source)).toEqual([
    expect.any(String),
    expect.stringMatching(/Bold$/),
    expect.stringMatching(/Italic|Oblique/),
  ]);
});

it('draws a font that came inside the file with its own glyphs', async () => {
  // Its strokes are half as thick as those of any font that could stand in for it.
  const data = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans-ExtraLight.ttf', 'base64');
  const face = `<style>@font-face { font-family: Own; src: url(data:font/ttf;base64,${data}) }</style>`;
  const pdf = await pdfOf(await drawingOf(`${face}<text x="50" y="180" font-size="200" font-family="Own">I</text>`));
  const { left, right } = paintedBoxOf(await pdf.picture(200, 200));
  expect(right - left).toBeLessThanOrEqual(11);
  expect(pdf.text()).toBe('I');
});

describe('shaping', () => {
  const font: Font = { type: 'font', family: 'serif', size: 10 };
  const glyphsOf = async (text: string, more: Partial<Font> = {}) =>
    (await shapeSpan({ text, font: { ...font, ...more } })).flatMap(({ glyphs }) => glyphs);

  it('orders mixed directions as they are read, with brackets mirrored', async () => {
    expect((await glyphsOf('a אב (12) ג b')).map(({ text }) => text).join('')).toBe('a ג (12) בא b');
  });

  it('puts the end of a right-to-left sentence on the left', async () => {
    const runs = await shapeSpan({ text: 'אב ab!', font, rightToLeft: true });
    expect(runs.flatMap(({ glyphs }) => glyphs.map(({ text }) => text)).join('')).toBe('!ab בא');
  });

  it('joins Arabic letters', async () => {
    expect(new Set((await glyphsOf('ببب')).map(({ glyph }) => glyph.id)).size).toBe(3);
  });

  it('takes the room that the text has on the screen', async () => {
    const spaced = { ...font, letterSpacing: 3, wordSpacing: 7 };
    const [{ glyphs, width, face }] = await shapeSpan({ text: 'Main hall', font: spaced });
    const { x, glyph } = glyphs.at(-1)!;
    expect(x + (glyph.advanceWidth * width) / face.unitsPerEm + 3).toBeCloseTo(measureText('Main hall', spaced).width);
  });
});

it('knows the true widths of every family, and has its four faces', async () => {
  for (const { file, widths } of FAMILIES) {
    const face = await loadFace(file(false, false));
    expect(PROBE.map((text) => face.layout(text).advanceWidth / face.unitsPerEm)).toEqual(
      widths.map((width) => expect.closeTo(width, 3)),
    );
    const others = await Promise.all([file(true, false), file(false, true), file(true, true)].map(loadFace));
    expect(others.map(({ italicAngle }) => italicAngle !== 0)).toEqual([false, true, true]);
  }
});
