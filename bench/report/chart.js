/** The README's bar chart: the even field at the two largest sizes. Its colours read on light and dark pages alike. */
import { labelOf, MEASURES } from './editors.js';
import { formatNumber, whole } from './format.js';

const TEXT_COLOR = '#737d8a';
const OWN_COLOR = '#3b82f6';
const PEER_COLOR = '#8b95a3';
const LABEL_WIDTH = 92;
const PANEL_WIDTH = 190;
const MAX_BAR_LENGTH = 112;
const LINE_HEIGHT = 21;

const duration = (ms) => (ms < 999.5 ? `${whole(ms)} ms` : `${formatNumber(ms / 1000)} s`);
const PANELS = [
  ['A frame of panning', MEASURES.pan, duration],
  ['Sharp after a zoom', MEASURES.sharp, duration],
  ['Opening', MEASURES.open, duration],
  ['Memory', MEASURES.memory, (size) => `${whole(size)} MB`],
];

const text = (x, y, words, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${words}</text>`;
const emphasis = (editor) => (editor === 'plumbdraw' ? `fill="${OWN_COLOR}" font-weight="700"` : '');

/** Bars are to scale within a panel. */
function panel([, valueOf, show], editors, x, top) {
  const longest = Math.max(...editors.map(([, results]) => valueOf(results) ?? 0));
  return editors.flatMap(([editor, results], i) => {
    const value = valueOf(results);
    const y = top + i * LINE_HEIGHT;
    if (!value) {
      return text(x, y, results.stopped ? 'no answer' : (results.skipped ?? '–'), 'font-style="italic"');
    }
    const length = Math.max(2, Math.round((MAX_BAR_LENGTH * value) / longest));
    const paint = editor === 'plumbdraw' ? `fill="${OWN_COLOR}"` : `fill="${PEER_COLOR}" fill-opacity="0.6"`;
    return [
      `<rect x="${x}" y="${y - 11}" width="${length}" height="13" rx="2" ${paint}/>`,
      text(x + length + 6, y, show(value), emphasis(editor)),
    ];
  });
}

export function chartOf(run) {
  const cases = run.cases.filter(({ scene }) => scene === 'field').slice(-2);
  if (cases.length === 0) throw new Error('The chart needs the scene "field".');
  const width = LABEL_WIDTH + PANELS.length * PANEL_WIDTH;
  const parts = [];
  let y = 16;
  for (const testCase of cases) {
    const editors = Object.entries(testCase.editors);
    parts.push(
      text(0, y, `${whole(testCase.size)} shapes`, 'font-size="15" font-weight="700"'),
      `<path d="M0 ${y + 8.5}H${width}" stroke="${PEER_COLOR}" stroke-opacity="0.4"/>`,
      ...PANELS.map(([title], i) => text(LABEL_WIDTH + i * PANEL_WIDTH, y + 27, title, 'font-weight="700"')),
      ...editors.map(([editor], i) => text(0, y + 50 + i * LINE_HEIGHT, labelOf(editor), emphasis(editor))),
      ...PANELS.flatMap((each, i) => panel(each, editors, LABEL_WIDTH + i * PANEL_WIDTH, y + 50)),
    );
    y += 66 + editors.length * LINE_HEIGHT;
  }
  parts.push(text(width, 16, 'All shapes in view. Shorter is better.', 'text-anchor="end"'));
  const size = `width="${width}" height="${y - 28}" viewBox="0 0 ${width} ${y - 28}"`;
  const font = 'font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} fill="${TEXT_COLOR}" role="img">
<title>Plumbdraw beside its peers</title>
${parts.join('\n')}
</svg>
`;
}
