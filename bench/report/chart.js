/** The README's bar chart: the even field at the two largest sizes. Its colours read on light and dark pages alike. */
import { labelOf, MEASURES } from './editors.js';
import { shapeTree, whole } from './format.js';

const INK = '#737d8a';
const OWN = '#3b82f6';
const PEER = '#8b95a3';
const LABELS = 92;
const PANEL = 190;
const LONGEST = 112;
const LINE = 21;

const duration = (ms) => (ms < 999.5 ? `${whole(ms)} ms` : `${shapeTree(ms / 1000)} s`);
const PANELS = [
  ['A frame of panning', MEASURES.pan, duration],
  ['Sharp after a zoom', MEASURES.sharp, duration],
  ['Opening', MEASURES.open, duration],
  ['Memory', MEASURES.memory, (size) => `${whole(size)} MB`],
];

const text = (x, y, words, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${words}</text>`;
const emphasis = (editor) => (editor === 'plumbdraw' ? `fill="${OWN}" font-weight="700"` : '');

/** Bars are to scale within a panel. */
function panel([, valueOf, show], editors, x, top) {
  const longest = Math.max(...editors.map(([, shapeTrees]) => valueOf(shapeTrees) ?? 0));
  return editors.flatMap(([editor, shapeTrees], i) => {
    const value = valueOf(shapeTrees);
    const y = top + i * LINE;
    if (!value) {
      return text(x, y, shapeTrees.stopped ? 'no answer' : (shapeTrees.skipped ?? '–'), 'font-style="italic"');
    }
    const length = Math.max(2, Math.round((LONGEST * value) / longest));
    const paint = editor === 'plumbdraw' ? `fill="${OWN}"` : `fill="${PEER}" fill-opacity="0.6"`;
    return [
      `<rect x="${x}" y="${y - 11}" width="${length}" height="13" rx="2" ${paint}/>`,
      text(x + length + 6, y, show(value), emphasis(editor)),
    ];
  });
}

export function chartOf(run) {
  const cases = run.cases.filter(({ scene }) => scene === 'field').slice(-2);
  if (cases.length === 0) throw new Error('The chart needs the scene "field".');
  const width = LABELS + PANELS.length * PANEL;
  const parts = [];
  let y = 16;
  for (const one of cases) {
    const editors = Object.entries(one.editors);
    parts.push(
      text(0, y, `${whole(one.size)} shapes`, 'font-size="15" font-weight="700"'),
      `<path d="M0 ${y + 8.5}H${width}" stroke="${PEER}" stroke-opacity="0.4"/>`,
      ...PANELS.map(([title], i) => text(LABELS + i * PANEL, y + 27, title, 'font-weight="700"')),
      ...editors.map(([editor], i) => text(0, y + 50 + i * LINE, labelOf(editor), emphasis(editor))),
      ...PANELS.flatMap((each, i) => panel(each, editors, LABELS + i * PANEL, y + 50)),
    );
    y += 66 + editors.length * LINE;
  }
  parts.push(text(width, 16, 'All shapes in view. Shorter is better.', 'text-anchor="end"'));
  const size = `width="${width}" height="${y - 28}" viewBox="0 0 ${width} ${y - 28}"`;
  const font = 'font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} fill="${INK}" role="img">
<title>Plumbdraw beside its peers</title>
${parts.join('\n')}
</svg>
`;
}
