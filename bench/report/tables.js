/** Turns a run into Markdown. */
import { format, resolveConfig } from 'prettier';
import { labelOf, MEASURES } from './editors.js';
import { formatNumber, megabytes, whole } from './format.js';
import { judgeSoak, TARGETS, targetText } from './targets.js';

const NONE = '–';
const MEASURE_TITLES = {
  pan: 'A frame of panning (mean, ms)',
  drag: 'A frame of dragging one shape (mean, ms)',
  sharp: 'Sharp after a zoom (ms)',
  open: 'Opening (ms)',
  memory: 'Memory (MB)',
};

const distinct = (values) => [...new Set(values)];
const table = (head, rows) =>
  [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function cellOf(verdict) {
  if (verdict?.met === undefined) return verdict?.text ?? NONE;
  return verdict.met ? `${verdict.text} ✓` : `**${verdict.text} ✗**`;
}

function setting(run) {
  const { machine, versions, cases } = run;
  const own = cases.map(({ editors }) => editors.plumbdraw).find((results) => results['idle-frame']);
  if (!own) return [];
  const peers = Object.entries(versions).map(([peer, version]) => `${labelOf(peer)} ${version}`);
  const verdicts = cases.flatMap((testCase) => TARGETS.map(({ judge }) => judge(testCase, run)?.met));
  const [met, missed] = [true, false].map((value) => verdicts.filter((verdict) => verdict === value).length);
  return [
    `One run on ${machine.cores} cores of an ${machine.processor} with ${whole(machine.memory / 2 ** 30)} GiB, in headless`,
    `Chromium ${own.browser.version} with pixi's ${own.browser.renderer} renderer.`,
    `Peers: ${peers.join(', ') || 'none'}. The scene \`file\` repeats \`${run.file}\`.`,
    `**${met} targets were met (✓) and ${missed} missed (✗).**`,
    '',
    `A *frame*, as a unit, is the display's own ${formatNumber(own['idle-frame'])} ms. The targets against peers are for \`field\`; on the other scenes the`,
    'target is to be ahead. *Growth* is the cost over that for a tenth of the shapes. [Method](#method) explains each row.',
  ].join('\n');
}

function targetTable(run, size) {
  const cases = run.cases.filter((testCase) => testCase.size === size);
  const rows = TARGETS.map((row) => [row, cases.map((testCase) => row.judge(testCase, run))])
    .filter(([, verdicts]) => verdicts.some(Boolean))
    .map(([row, verdicts]) => [row.label, row.unit ?? '', targetText(row, size), ...verdicts.map(cellOf)]);
  return [`### ${whole(size)} shapes`, table(['Work', 'Unit', 'Target', ...cases.map(({ scene }) => scene)], rows)];
}

/** An editor's value for one of `MEASURES`, or the reason why it has none. */
function editorCell(measure, results = {}) {
  const value = MEASURES[measure](results);
  if (value) return whole(value);
  const failure = results[measure]?.failed;
  if (failure) return failure.startsWith('no answer') ? failure : 'not measured';
  return results.stopped ?? results.skipped ?? NONE;
}

function editorTables({ cases, versions }) {
  const editors = ['plumbdraw', ...Object.keys(versions)];
  if (editors.length === 1) return [];
  const tables = Object.entries(MEASURE_TITLES).flatMap(([measure, title]) => {
    const rows = cases.map((testCase) => [
      testCase.scene,
      whole(testCase.size),
      ...editors.map((name) => editorCell(measure, testCase.editors[name])),
    ]);
    return [`#### ${title}`, table(['Scene', 'Shapes', ...editors.map(labelOf)], rows)];
  });
  return ['### Beside the peers', ...tables];
}

function soakTable({ soak }) {
  if (!soak?.samples.length) return [];
  const row = (label, key) => [label, ...soak.samples.map((sample) => megabytes(sample[key]))];
  const verdict = judgeSoak(soak);
  return [
    '### Memory over time',
    `Editing \`${soak.scene}\` at ${whole(soak.size)} shapes. History aside, the last sample over the first is ${cellOf(verdict)} (target ${verdict.target}).`,
    table(
      ['Minutes', ...soak.samples.map(({ minute }) => minute.toFixed(1))],
      [row('MB with history', 'withHistory'), row('MB without', 'withoutHistory')],
    ),
  ];
}

function failures({ cases, soak }) {
  const lines = cases.flatMap(({ scene, size, editors: { plumbdraw } }) =>
    Object.entries(plumbdraw)
      .filter(([row, own]) => row === 'stopped' || own.failed)
      .map(([row, own]) => `- \`${scene}\` at ${whole(size)}, ${row}: ${own.failed ?? own}`),
  );
  if (soak?.stopped) lines.push(`- The soak stopped: ${soak.stopped}`);
  return lines.length > 0 ? ['### Failures', lines.join('\n')] : [];
}

export async function tablesOf(run) {
  const sizes = distinct(run.cases.map(({ size }) => size)).reverse();
  const parts = [
    setting(run),
    sizes.map((size) => targetTable(run, size)),
    editorTables(run),
    soakTable(run),
    failures(run),
  ];
  return format(parts.flat(2).join('\n\n'), { ...(await resolveConfig('docs/performance.md')), parser: 'markdown' });
}
