import { createCanvas, loadImage } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { difference } from '../../../../scripts/picture-difference.js';
import { writeDrawing } from '../../../../src/formats';
import { real } from '../../../../src/formats/pdf/syntax';
import type { Drawing } from '../../../../src/model/drawing';
import { colorAt, drawingOf, paintedBoxOf, pdfOf } from './reader';

async function pngOf(drawing: Drawing) {
  const { blob } = await writeDrawing(drawing, 'png', { width: 200, background: 'white' });
  const context = createCanvas(200, 200).getContext('2d');
  context.drawImage(await loadImage(await blob.arrayBuffer()), 0, 0);
  return context.getImageData(0, 0, 200, 200);
}

/** Red above half-clear blue, beside nothing. */
function imageFile(type: 'image/png' | 'image/jpeg'): Buffer {
  const context = createCanvas(160, 160).getContext('2d');
  for (const [row, fillStyle] of ['#f00', '#00f8'].entries()) {
    Object.assign(context, { fillStyle }).fillRect(0, 80 * row, 96, 80);
  }
  return context.canvas.toBuffer(type as 'image/png');
}

const image = (type: 'image/png' | 'image/jpeg'): string =>
  `<image x="20" y="20" width="160" height="160" href="data:${type};base64,${imageFile(type).toString('base64')}"/>`;

const STOPS =
  '<stop offset=".2" stop-color="red"/><stop offset=".6" stop-color="gold"/><stop offset=".6" stop-color="blue"/>';
const SQUARE = 'x="20" y="20" width="160" height="160"';
const ZIGZAG = 'points="20,170 60,40 100,150 180,30" fill="none" stroke="navy"';

const VECTOR_CASES = {
  'basic shapes': `<rect x="10" y="10" width="80" height="50" rx="20" fill="teal"/><line x2="200" y1="190" y2="120" stroke="red" stroke-width="6"/>
    <ellipse cx="140" cy="60" rx="50" ry="20" transform="rotate(30 140 60)" fill="purple"/>`,
  'fill rules':
    '<path fill-rule="evenodd" d="M10 10h80v80h-80zM30 30h40v40h-40z"/><path d="M110 110h80v80h-80zM130 130h40v40h-40z"/>',
  'caps and joins': `<polyline ${ZIGZAG} stroke-width="30" stroke-linecap="square" stroke-linejoin="round"/>`,
  'a mitre limit': `<polyline ${ZIGZAG} stroke-width="24" stroke-miterlimit="2.5"/>`,
  dashes: `<polyline ${ZIGZAG} stroke-width="10" stroke-dasharray="30 10 5" stroke-dashoffset="-12"/>`,
  'dashes without length': `<rect ${SQUARE} fill="none" stroke="red" stroke-width="20" stroke-dasharray="0 40" stroke-linecap="round"/>`,
  'a distorted pen': '<circle r="16" transform="matrix(4 1 0 2 100 100)" fill="none" stroke="green" stroke-width="8"/>',
  'a pen that does not scale':
    '<circle r="16" transform="matrix(4 1 0 2 100 100)" fill="none" stroke="green" stroke-width="8" vector-effect="non-scaling-stroke"/>',
  'paint order': `<rect ${SQUARE} fill="gold" stroke="blue" stroke-width="30" paint-order="stroke"/>`,
  opacity: `<g opacity=".5"><rect ${SQUARE} stroke="red" stroke-width="30"/></g><circle cx="60" cy="60" r="50" fill="#00f8"/><circle cx="150" cy="150" r="20"/>`,
  'a blend mode': `<rect ${SQUARE} fill="#eb6"/><circle cx="60" cy="60" r="58" fill="#4cd" style="mix-blend-mode:color-burn"/>`,
  'a linear gradient': `<linearGradient id="a" y2="1">${STOPS}</linearGradient><rect ${SQUARE} fill="none" stroke="url(#a)" stroke-width="30"/>`,
  'a reflected gradient': `<linearGradient id="a" x1=".4" x2=".7" spreadMethod="reflect">${STOPS}</linearGradient><rect ${SQUARE} fill="url(#a)"/>`,
  'a radial gradient': `<radialGradient id="a" fx=".3" r=".4" spreadMethod="repeat">${STOPS}</radialGradient><rect width="200" height="120" fill="url(#a)"/>`,
  'a fading gradient': `<linearGradient id="a"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity="0"/></linearGradient>
    <circle cx="100" cy="100" r="60" fill="green"/><rect ${SQUARE} fill="url(#a)" fill-opacity=".8"/>`,
  'a pattern': `<pattern id="a" x="5" width="40" height="50" patternUnits="userSpaceOnUse"><rect width="30" height="20" fill="green"/></pattern>
    <rect ${SQUARE} fill="url(#a)" fill-opacity=".6"/>`,
  'nested clips': `<clipPath id="a"><circle cx="80" cy="100" r="70"/></clipPath><clipPath id="b" clip-path="url(#a)"><rect x="60" width="140" height="140"/></clipPath>
    <rect ${SQUARE} clip-path="url(#b)"/><circle cx="180" cy="180" r="15"/>`,
  'a clip of outlines wound both ways': `<clipPath id="a"><path d="M0 0h120v120H0z"/><path d="M60 60v120h120V60z"/></clipPath><rect ${SQUARE} clip-path="url(#a)"/>`,
  'a mask': `<mask id="a"><circle cx="100" cy="100" r="90" fill="white"/><rect width="100" height="100" fill="gray"/></mask><rect ${SQUARE} fill="red" mask="url(#a)"/>`,
  markers: `<marker id="a" orient="auto" refY="2" markerWidth="5" markerHeight="4"><path d="M0 0l5 2-5 2z" fill="red"/></marker>
    <polyline ${ZIGZAG} stroke-width="6" marker-mid="url(#a)" marker-end="url(#a)"/>`,
  'hidden shapes': `<rect ${SQUARE} fill="red"/><g display="none"><circle r="120"/></g>`,
  'far-off coordinates': '<g transform="translate(-5000000 -7000000)"><path d="M5000020 7000020h160l-80 160z"/></g>',
};

describe('the PDF looks as the PNG does', () => {
  it.each(Object.entries(VECTOR_CASES))('%s, in vectors', async (_, body) => {
    const drawing = await drawingOf(body);
    const pdf = await pdfOf(drawing);
    const picture = await pdf.picture(200, 200);
    expect(paintedBoxOf(picture).left).toBeLessThan(200);
    expect(difference(picture, await pngOf(drawing))).toBeLessThan(0.03);
    expect(pdf.source).not.toContain('/Image');
    expect(pdf.warnings).toEqual([]);
  });

  it.each(['image/png', 'image/jpeg'] as const)('%s', async (type) => {
    const drawing = await drawingOf(`<circle cx="100" cy="100" r="95" fill="gold"/>${image(type)}`);
    const pdf = await pdfOf(drawing);
    expect(difference(await pdf.picture(200, 200), await pngOf(drawing))).toBeLessThan(0.03);
    expect(pdf.source.includes(imageFile(type).toString('latin1'))).toBe(type === 'image/jpeg');
  });

  it('a filter, as pixels with a notice, its text still selectable', async () => {
    const drawing = await drawingOf(`<filter id="a"><feOffset dx="12"/><feGaussianBlur stdDeviation="4"/></filter>
      <g filter="url(#a)" opacity=".7"><rect ${SQUARE}/><text x="40" y="90">Shadow</text></g>`);
    const pdf = await pdfOf(drawing);
    expect(difference(await pdf.picture(200, 200), await pngOf(drawing))).toBeLessThan(0.03);
    expect(pdf.warnings).toEqual([expect.stringMatching(/filter effects were turned into pixels.*\(1\)/)]);
    expect(pdf.text()).toBe('Shadow');
  });
});

it('leaves out the fill of a bare line, which readers would show', async () => {
  const pdf = await pdfOf(await drawingOf('<path d="M10 100h180"/>'));
  expect(colorAt(await pdf.picture(200, 200), 100, 100)).toEqual([255, 255, 255]);
});

it('stores an image once, however often it is used', async () => {
  const { source } = await pdfOf(await drawingOf(image('image/jpeg').repeat(3)));
  expect(source.match(/DCTDecode/g)).toHaveLength(1);
});

it('writes numbers without exponents', () => {
  expect([1.5e-9, -0, 1 / 3, 1e30, NaN].map(real)).toEqual([
    '0.0000000015000000',
    '0',
    '0.33333333',
    '2000000000',
    '0',
  ]);
});
