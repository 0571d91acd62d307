/** Writes a scene as the SVG file that Plumbdraw opens. */
import { appendFileSync, writeFileSync } from 'node:fs';
import { STROKE, SYMBOLS } from './generated.js';
import { makeScene } from './index.js';

/** One string could not hold the largest scenes. */
const PIECE_LENGTH = 1 << 20;

const ELEMENTS = {
  group: ({ children }) => `<g>${children.map(markupOf).join('\n')}</g>`,
  rect: ({ x, y, width, height, fill }) =>
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`,
  ellipse: ({ x, y, width, height, fill }) =>
    `<ellipse cx="${x + width / 2}" cy="${y + height / 2}" rx="${width / 2}" ry="${height / 2}" fill="${fill}"/>`,
  path: ({ d }) => `<path d="${d}" fill="none"/>`,
  text: ({ x, y, size, text }) => `<text x="${x}" y="${y}" font-size="${size}" stroke="none">${text}</text>`,
  use: ({ symbol, x, y, fill }) => `<use href="#mark${symbol}" x="${x}" y="${y}" fill="${fill}"/>`,
};

const markupOf = (node) => ELEMENTS['symbol' in node ? 'use' : node.kind](node);

const symbolMarkup = ({ points, width, height, radius }, i) =>
  points
    ? `<path id="mark${i}" d="M${points.join(' ')}z"/>`
    : `<rect id="mark${i}" width="${width}" height="${height}" rx="${radius}"/>`;

const GENERATED = {
  attributes: `xmlns="http://www.w3.org/2000/svg" stroke="${STROKE}"`,
  definitions: `<defs>${SYMBOLS.map(symbolMarkup).join('')}</defs>`,
  markupOf,
};

/** Each copy is the file's own markup, with all that the peers are spared, and with ids of its own. */
const copiesOf = ({ attributes, definitions, body }) => ({
  attributes,
  definitions,
  markupOf: ({ matrix }, i) => `<g transform="matrix(${matrix})">${body.replaceAll(' id="', ` id="c${i}-`)}</g>`,
});

export function writeScene(path, recipe) {
  const { width, height, nodes } = makeScene(recipe);
  const source = recipe.name === 'file' ? copiesOf(recipe.original.markup) : GENERATED;
  writeFileSync(path, `<svg ${source.attributes} width="${width}" height="${height}">${source.definitions}`);
  let piece = '';
  nodes.forEach((node, i) => {
    piece += `${source.markupOf(node, i)}\n`;
    if (piece.length < PIECE_LENGTH) return;
    appendFileSync(path, piece);
    piece = '';
  });
  appendFileSync(path, `${piece}</svg>`);
  return { width, height };
}
