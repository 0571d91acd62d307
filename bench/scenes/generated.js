/** Seeded scenes of any size. Places and sizes are uneven, so that snapping has work to do. */

const PITCH = 40;
const COLORS = ['#8ab', '#db8', '#b8c', '#9c9', '#e99'];
export const STROKE = '#223';

export const SYMBOLS = [
  { kind: 'polygon', points: [0, 0, 24, 0, 24, 12, 12, 26, 0, 12] },
  { kind: 'rect', width: 26, height: 22, radius: 4 },
];

let seed = 1;

/** A number from 0 to `range`, in tenths, from the MINSTD generator. */
function random(range) {
  seed = (seed * 48271) % 2147483647;
  return Math.round((seed / 2147483647) * range * 10) / 10;
}

const color = () => COLORS[Math.floor(random(4.9))];

function plainShape(i, x, y, width, height) {
  return { kind: i % 2 ? 'ellipse' : 'rect', x, y, width, height, fill: color(), stroke: STROKE };
}

const curve = () =>
  `c${random(20)} ${random(30) - 15} ${random(20)} ${random(30) - 15} 15 ${Math.round(random(10)) - 5}`;

/** `shape` gives shape `i`, whose cell of a page `across` wide is at `x`, `y`. Groups of four nest `depth` deep. */
export const GENERATORS = {
  field: { shape: (i, x, y) => plainShape(i, x + random(8), y + random(8), 20 + random(10), 20 + random(10)) },
  overlap: {
    shape: (i, x, y, across) => plainShape(i, x, y, (across / 100) * (1 + random(3)), (across / 100) * (1 + random(3))),
  },
  curves: {
    shape: (i, x, y) =>
      i % 10 === 9
        ? { kind: 'text', x, y: y + 20, text: `Lot ${i}`, size: 14, fill: '#000' }
        : { kind: 'path', d: `M${x} ${y + 20}${Array.from({ length: 8 }, curve).join('')}`, stroke: STROKE },
  },
  groups: {
    depth: 4,
    shape(i, x, y) {
      const own = { symbol: i % 2, x: x + random(8), y: y + random(8), fill: color(), stroke: STROKE };
      return Object.assign(own, SYMBOLS[own.symbol]);
    },
  },
};

export function inGroupsOf(members, nodes) {
  return Array.from({ length: Math.ceil(nodes.length / members) }, (_, i) => ({
    kind: 'group',
    children: nodes.slice(i * members, (i + 1) * members),
  }));
}

export function generate(name, size) {
  seed = 1;
  const { shape, depth = 0 } = GENERATORS[name];
  const columns = Math.ceil(Math.sqrt(size * 2));
  const width = columns * PITCH;
  let nodes = Array.from({ length: size }, (_, i) =>
    shape(i, (i % columns) * PITCH, Math.floor(i / columns) * PITCH, width),
  );
  for (let level = 0; level < depth; level++) nodes = inGroupsOf(4, nodes);
  return { width, height: Math.ceil(size / columns) * PITCH, nodes };
}
