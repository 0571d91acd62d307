/**
 * Reads the real drawing that the scene `file` repeats. Plumbdraw's SVG export makes it plain first: no style sheets, and
 * nothing inherited. The nodes, which are for the peers, keep outlines, flat colours and plain text. Clips, masks,
 * filters, markers, dashes and opacity are left out, and gradients, patterns and images become grey.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';

const GRAY = '#999';

const numbersIn = (text) => text.match(/-?[\d.]+(e[-+]?\d+)?/g).map(Number);
const boxOf = ({ x = 0, y = 0, width, height }) => ({ x: +x, y: +y, width: +width, height: +height });
const oval = (cx, cy, rx, ry) => ({ kind: 'ellipse', x: cx - rx, y: cy - ry, width: 2 * rx, height: 2 * ry });
const textIn = (element) => element.children.map((child) => child.text ?? textIn(child)).join('');

function flatColor(paint) {
  if (paint === 'none') return undefined;
  return paint?.startsWith('url') ? GRAY : paint;
}

const GEOMETRIES = {
  rect: (attributes) => ({ kind: 'rect', ...boxOf(attributes), radius: attributes.rx && +attributes.rx }),
  image: (attributes) => ({ kind: 'rect', ...boxOf(attributes), fill: GRAY }),
  circle: ({ cx, cy, r }) => oval(cx, cy, r, r),
  ellipse: ({ cx, cy, rx, ry }) => oval(cx, cy, rx, ry),
  line: ({ x1, y1, x2, y2 }) => ({ kind: 'path', d: `M${x1} ${y1}L${x2} ${y2}` }),
  polyline: ({ points }) => ({ kind: 'path', d: `M${points}` }),
  polygon: ({ points }) => ({ kind: 'polygon', points: numbersIn(points) }),
  path: ({ d }) => ({ kind: 'path', d }),
  use: (attributes, _, byId) => ({
    kind: 'path',
    d: byId.get((attributes.href ?? attributes['xlink:href']).slice(1)).attributes.d,
  }),
  text(attributes, element) {
    const { x = 0, y = 0 } =
      'x' in attributes ? attributes : (element.children.find((child) => child.attributes?.x)?.attributes ?? {});
    return { kind: 'text', x: +x, y: +y, size: +attributes['font-size'], text: textIn(element) };
  },
};

export function readOriginal(file, folder) {
  const plain = join(folder, 'original.svg');
  execFileSync(process.execPath, ['dist/cli/plumbdraw.js', 'convert', file, plain], { stdio: 'pipe' });
  // Locked shapes could not be dragged.
  const text = readFileSync(plain, 'utf8').replaceAll(' sodipodi:insensitive="true"', '');
  const { root, byId } = parse(text);
  const [, , width, height] = numbersIn(root.attributes.viewBox);
  const nodes = nodesIn(root, byId);
  const shapes = countShapes(nodes);
  if (shapes === 0) throw new Error(`${file} has no shapes to repeat.`);

  const sources = (names) =>
    root.children
      .filter(({ name }) => names.includes(name))
      .map(({ start, end }) => text.slice(start, end))
      .join('\n');
  const namespaces = Object.entries(root.attributes).filter(([name]) => name.startsWith('xmlns'));
  const markup = {
    attributes: namespaces.map(([name, value]) => `${name}="${value}"`).join(' '),
    definitions: sources(['defs', 'style']),
    body: sources(['g', 'a', ...Object.keys(GEOMETRIES)]),
  };
  return { width, height, nodes, shapes, markup };
}

const countShapes = (nodes) => nodes.reduce((sum, { children }) => sum + (children ? countShapes(children) : 1), 0);

function nodesIn(parent, byId) {
  return parent.children.flatMap((element) => {
    const { name, attributes } = element;
    if (name === 'a') return nodesIn(element, byId);
    if ((name !== 'g' && !GEOMETRIES[name]) || attributes.display === 'none') return [];
    const values = attributes.transform && numbersIn(attributes.transform);
    const matrix = values?.length === 2 ? [1, 0, 0, 1, ...values] : values;
    if (name === 'g') return { kind: 'group', matrix, children: nodesIn(element, byId) };
    const look = {
      fill: flatColor(attributes.fill),
      stroke: flatColor(attributes.stroke),
      strokeWidth: +(attributes['stroke-width'] ?? 1),
    };
    return { matrix, ...look, ...GEOMETRIES[name](attributes, element, byId) };
  });
}

/** Elements are `{ name, attributes, children, start, end }`. */
function parse(text) {
  const parser = new SaxesParser();
  const open = [{ children: [] }];
  const byId = new Map();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], start: text.lastIndexOf('<', parser.position - 1) };
    byId.set(attributes.id, element);
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (content) => open.at(-1).children.push({ text: content }));
  parser.on('closetag', () => {
    open.pop().end = parser.position;
  });
  parser.write(text).close();
  return { root: open[0].children.find(({ name }) => name), byId };
}
